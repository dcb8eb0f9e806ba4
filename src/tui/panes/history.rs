//! The rules that led to this step, and those that follow it.

use ratatui::text::Span;

use super::{Row, Scene, Sheet, Target, binder_of};
use crate::debugger::HistoryRow;
use crate::machine::{Effect, RuleKind};
use crate::term::Name;
use crate::tui::config::Role;

pub(super) fn sheet(scene: Scene<'_>) -> Sheet<'static> {
    let (now, reductions_only) = (scene.debugger.position().step, scene.choices.reductions_only);
    let history = scene.debugger.history(scene.reach, reductions_only);
    let past = history.partition_point(|entry| entry.step <= now);
    let digits = history.last().map_or(1, |last| last.step.to_string().len());
    let labels = scene.debugger.machine().rules().iter().map(|rule| rule.label.len());
    let label_width = labels.max().unwrap_or(0);
    let margin = |step: u64, is_current| {
        let number = scene.ink.span(Role::Faint, format!("{step:>digits$} "));
        vec![scene.ink.pointer(is_current), number]
    };

    let mut rows = Vec::new();
    if past < scene.reach {
        let spans = [margin(0, past == 0), vec![scene.ink.span(Role::Faint, "start")]].concat();
        rows.push(marked(&scene, spans, Target::default().at_step(0)));
    }
    let anchor = (rows.len() + past).saturating_sub(1);
    for (index, entry) in history.iter().enumerate() {
        let mut spans =
            [margin(entry.step, index + 1 == past), words(&scene, entry, label_width)].concat();
        if index >= past {
            spans.iter_mut().for_each(|span| span.style = scene.ink.style(Role::Faint));
        }
        let target =
            Target::at(entry.event.site).at_step(entry.step).about(binder_of(&entry.event));
        rows.push(marked(&scene, spans, target));
    }
    Sheet::of(rows, anchor).growing().subtitle(if reductions_only { "without F and B" } else { "" })
}

fn marked(scene: &Scene<'_>, spans: Vec<Span<'static>>, target: Target) -> Row {
    let mark = scene.debugger.marks().iter().find(|(_, step)| Some(**step) == target.step);
    let note = mark.map(|(name, _)| format!("◆ {name}")).unwrap_or_default();
    Row::new(spans).note(scene.ink.span(Role::Mark, note)).leading_to(target)
}

fn words(scene: &Scene<'_>, entry: &HistoryRow, label_width: usize) -> Vec<Span<'static>> {
    const MOST_NAMES: usize = 12;
    let (ink, rule) = (scene.ink, entry.event.rule);
    let role = match rule.kind {
        RuleKind::Refocus | RuleKind::Rebuild => Role::Text,
        RuleKind::Need => Role::Evaluating,
        RuleKind::Reduce | RuleKind::Print => Role::Success,
    };
    let about = |verb, names: &[Name]| {
        let names = names.iter().take(MOST_NAMES);
        let listed = names.flat_map(|&name| [Span::raw(", "), scene.name(name)]).skip(1);
        [ink.span(Role::Keyword, verb)].into_iter().chain(listed).collect()
    };
    let subject = match &entry.event.effect {
        Effect::Need { name, .. } => about("need ", &[*name]),
        Effect::Update { name, .. } => about("update ", &[*name]),
        Effect::Bind(names) if !names.is_empty() => about("bind ", names),
        Effect::Bind(_) | Effect::None => ink.flat(&entry.subject),
    };
    [vec![ink.span(role, format!("{:label_width$} ", rule.label))], subject].concat()
}
