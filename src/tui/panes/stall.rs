//! The answer to `stall`: the demands that lead to the cycle, and under them the cycle as a ring.
//! Each link has a row of words and a row of source.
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

use super::content::{Content, Row, RowTarget};
use super::input::PaneInput;
use crate::machine::{Demand, Stall};
use crate::report::counted;
use crate::term::{self, Name};
use crate::tui::config::StyleKey;
use crate::tui::text::SourceLines;

const ROWS_PER_LINK: usize = 2;
/// About how many columns the labels and the ring take, before the text of a row.
const MARGIN: usize = 18;

/// One link of the chain: the binder `by` has waited for `demand` since `step`.
struct Link<'s> {
    by: Name,
    demand: &'s Demand,
    step: Option<u64>,
    /// The link's position in the cycle, or `None` if it belongs to the lead-in.
    on_ring: Option<usize>,
    /// The link is the first of the lead-in or of the cycle, and carries its label.
    is_first: bool,
    /// The link is the last, which needs the start of the cycle again.
    closes: bool,
}

pub(super) fn content<'a>(
    input: PaneInput<'a>,
    stall: &'a Stall,
    found_at: u64,
    needed_at: &'a [u64],
) -> Content<'a> {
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
    let row = move |input: &PaneInput<'_>, row: usize| {
        let link = link(row / ROWS_PER_LINK);
        let spans = if row.is_multiple_of(ROWS_PER_LINK) {
            words(input, &link)
        } else {
            quote(input, &link)
        };
        Row::new(spans).target(RowTarget::at(link.demand.site).step(link.step).binder(link.by))
    };
    let rows = move |wanted: Range<usize>| wanted.map(|index| row(&input, index)).collect();
    // The anchor is the middle of a short ring, so that the whole ring is in view.
    let anchor = (lead_in + stall.cycle.len().min(3) / 2) * ROWS_PER_LINK;
    let subtitle =
        format!("at step {found_at}, a cycle of {}", counted(stall.cycle.len() as u64, "binder"));
    Content::lazy(links * ROWS_PER_LINK, anchor, rows).subtitle(subtitle)
}

/// The first row of a link, which says who needs whom.
fn words(input: &PaneInput<'_>, link: &Link<'_>) -> Vec<Span<'static>> {
    let styler = input.styler;
    let (label, ring, style_key) = match (link.on_ring, link.is_first) {
        (None, true) => ("lead-in", "", StyleKey::Title),
        (None, false) => ("", "", StyleKey::Title),
        (Some(_), true) => ("cycle", "╭─▶", StyleKey::Error),
        (Some(_), false) => ("", "│", StyleKey::Error),
    };
    let name = styler.verbatim(style_key, input.program.spell(link.by));
    let sentence = input.reporter().link(link.by, link.demand, link.closes);
    let sentence = styler.report_style(false).message_line(&sentence);
    let mut rest = sentence.strip_prefix(name.content.as_ref()).unwrap_or(&sentence).to_owned();
    // The ring already shows that the binder is being evaluated, so a narrow pane drops those
    // words.
    if MARGIN + name.width() + rest.len() > input.size.width {
        rest = rest.replace(", which is still being evaluated,", " again,");
    }
    vec![
        styler.pointer(link.step == Some(input.debugger.position().step)),
        styler.span(StyleKey::Faint, format!("{label:8}")),
        styler.span(StyleKey::Error, format!("{ring:4}")),
        name.clone(),
        styler.verbatim(StyleKey::Text, rest),
    ]
}

/// The second row of a link: the source of the demand, shifted if need be so that it is in view.
fn quote(input: &PaneInput<'_>, link: &Link<'_>) -> Vec<Span<'static>> {
    let (styler, site) = (input.styler, link.demand.site);
    let (style_key, ring) = match link.on_ring {
        None => (StyleKey::Faint, "    ▼"),
        Some(_) if link.closes => (StyleKey::Error, "╰───╯"),
        Some(_) => (StyleKey::Error, "│   ▼"),
    };
    let mut spans = vec![styler.span(style_key, format!("{:9}{ring}", ""))];
    if site != term::Span::NOWHERE {
        let sources = &input.program.sources;
        let (file, line) = (sources.file(site.file), sources.line(site));
        let place = styler.span(StyleKey::Faint, format!(" {:>3} │ ", input.line_label(site)));
        let room = input.size.width.saturating_sub(MARGIN + place.width());
        spans.push(place);
        spans.extend(SourceLines::new(styler, file, line, Some(site.bytes())).next_line(room));
    }
    spans
}
