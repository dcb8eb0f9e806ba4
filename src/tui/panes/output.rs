//! What the program has printed up to this step.

use super::{Row, Scene, Sheet};
use crate::report::counted;
use crate::tui::config::Role;
use crate::tui::text::wrap;

pub(super) fn sheet(scene: &Scene<'_>) -> Sheet<'static> {
    let output = scene.debugger.output();
    let output = output.strip_suffix('\n').unwrap_or(output);
    // One line may be the whole output, so the part that is read is bounded in bytes.
    let unread = output.len().saturating_sub(2 * scene.reach * scene.width.max(1));
    let start = (unread..output.len()).find(|&at| output.is_char_boundary(at)).unwrap_or(0);
    let lines: Vec<_> = output[start..].rsplit('\n').take(scene.reach).collect();
    let is_whole = start == 0 && lines.len() < scene.reach;

    let mut rows = Vec::new();
    for line in lines.iter().rev() {
        let line = scene.ink.program_text(line);
        rows.extend(wrap(line, scene.width, 0).into_iter().map(Row::new));
    }
    if !is_whole {
        rows.insert(0, Row::new(scene.ink.span(Role::Faint, "…")));
    }
    let last = rows.len().saturating_sub(1);
    let size = if is_whole { String::new() } else { counted(output.len() as u64, "byte") };
    Sheet::of(rows, last).growing().subtitle(size)
}
