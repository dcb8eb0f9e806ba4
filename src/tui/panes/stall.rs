//! A stall: the lead-in, and under it the cycle as a ring, each link with its source.
//!
//! ```text
//! lead-in     bill needs total, the left operand of +
//!              │  1 bill = «total» + 5
//! cycle    ╭─▶ total needs tax, the right operand of +
//!          │   ▼  2 total = price + «tax»
//!          │   tax needs total, which is still being evaluated
//!          ╰───╯  4 tax = rate * «total»
//! ```

use std::ops::Range;

use ratatui::text::Span;

use super::{Row, Scene, Sheet, Target};
use crate::machine::{Demand, Stall};
use crate::report::counted;
use crate::term::{self, Name};
use crate::tui::config::Role;
use crate::tui::text::SourceLines;

const ROWS_A_LINK: usize = 2;
const MARGIN: usize = 18;

/// The binder `by` waits for `demand`, since `step`.
struct Link<'s> {
    by: Name,
    demand: &'s Demand,
    step: Option<u64>,
    /// From the start of the cycle; `None` in the lead-in.
    on_ring: Option<usize>,
    is_first: bool,
    closes: bool,
}

pub(super) fn sheet<'a>(
    scene: Scene<'a>,
    stall: &'a Stall,
    found_at: u64,
    needed_at: &'a [u64],
) -> Sheet<'a> {
    let (lead_in, links) = (stall.lead_in.len(), stall.lead_in.len() + stall.cycle.len());
    let demand = move |index: usize| match index.checked_sub(lead_in) {
        None => &stall.lead_in[index],
        Some(on_ring) => stall.cycle.get(on_ring).unwrap_or(&stall.closing),
    };
    let link = move |index: usize| {
        let (on_ring, closes) = (index.checked_sub(lead_in), index + 1 == links);
        let step = if closes { Some(found_at) } else { needed_at.get(index + 1).copied() };
        let is_first = index == 0 || on_ring == Some(0);
        Link { by: demand(index).name, demand: demand(index + 1), step, on_ring, is_first, closes }
    };
    let row = move |scene: &Scene<'_>, row: usize| {
        let link = link(row / ROWS_A_LINK);
        let spans =
            if row.is_multiple_of(ROWS_A_LINK) { words(scene, &link) } else { quote(scene, &link) };
        Row::new(spans).leading_to(Target::at(link.demand.site).at_step(link.step).about(link.by))
    };
    let rows = move |wanted: Range<usize>| wanted.map(|index| row(&scene, index)).collect();
    // The middle of a short ring, so that the whole of it is in view.
    let anchor = (lead_in + stall.cycle.len().min(3) / 2) * ROWS_A_LINK;
    let subtitle =
        format!("at step {found_at}, a cycle of {}", counted(stall.cycle.len() as u64, "binder"));
    Sheet::lazy(links * ROWS_A_LINK, anchor, rows).subtitle(subtitle)
}

fn words(scene: &Scene<'_>, link: &Link<'_>) -> Vec<Span<'static>> {
    let ink = scene.ink;
    let (label, ring, role) = match (link.on_ring, link.is_first) {
        (None, true) => ("lead-in", "", Role::Title),
        (None, false) => ("", "", Role::Title),
        (Some(_), true) => ("cycle", "╭─▶", Role::Error),
        (Some(_), false) => ("", "│", Role::Error),
    };
    let name = ink.span(role, scene.program.spell(link.by));
    let sentence = scene.reporter().link(link.by, link.demand, link.closes);
    let sentence = ink.span(Role::Text, sentence).content;
    let mut rest = sentence.strip_prefix(name.content.as_ref()).unwrap_or(&sentence).to_owned();
    // Where room is short, the ring itself says this.
    if MARGIN + name.width() + rest.len() > scene.width {
        rest = rest.replace(", which is still being evaluated,", " again,");
    }
    vec![
        ink.pointer(link.step == Some(scene.debugger.position().step)),
        ink.span(Role::Faint, format!("{label:8}")),
        ink.span(Role::Error, format!("{ring:4}")),
        name.clone(),
        ink.span(Role::Text, rest),
    ]
}

fn quote(scene: &Scene<'_>, link: &Link<'_>) -> Vec<Span<'static>> {
    let (ink, site) = (scene.ink, link.demand.site);
    let (role, ring) = match link.on_ring {
        None => (Role::Faint, "    ▼"),
        Some(_) if link.closes => (Role::Error, "╰───╯"),
        Some(_) => (Role::Error, "│   ▼"),
    };
    let mut spans = vec![ink.span(role, format!("{:9}{ring}", ""))];
    if site != term::Span::NOWHERE {
        let sources = &scene.program.sources;
        let (file, line) = (sources.file(site.file), sources.line(site));
        let place = ink.span(Role::Faint, format!(" {:>3} │ ", scene.line_label(site)));
        let room = scene.width.saturating_sub(MARGIN + place.width());
        spans.push(place);
        spans.extend(SourceLines::new(ink, file, line, Some(site.bytes())).next_line(room));
    }
    spans
}
