//! The whole configuration as one term.

use super::{Row, Scene, Sheet, Subject, Target, focus_site};

pub(super) fn sheet(scene: &Scene<'_>) -> Sheet<'static> {
    let term = scene.debugger.machine().term(scene.extent());
    let lines = scene.ink.lay_out(&term, scene.width);
    let focus = lines.iter().position(|line| line.opens_focus);
    let span = focus_site(scene.debugger);
    let rows = lines.into_iter().map(|line| {
        let span = span.filter(|_| line.opens_focus);
        let subject = line.variable.map(Subject::Word);
        Row::new(line.line).leading_to(Target { span, subject, ..Target::default() })
    });
    Sheet::of(rows.collect(), focus.unwrap_or(0)).growing()
}
