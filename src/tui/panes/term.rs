//! The Term pane: the whole configuration as one term, folded where it is far from the focus.

use super::content::{Content, NameRef, Row, RowTarget};
use super::focus::focus_site;
use super::input::PaneInput;

pub(super) fn content(input: PaneInput<'_>) -> Content<'_> {
    let term = input.debugger.machine().term(input.extent());
    let lines = input.styler.lay_out(&term, input.size.width);
    let focus_row = lines.iter().position(|line| line.opens_focus);
    let site = focus_site(input.debugger);
    let rows = lines.into_iter().map(|line| {
        let span = if line.opens_focus { site } else { None };
        let name = line.variable.map(NameRef::Word);
        Row::new(line.line).target(RowTarget { span, name, ..RowTarget::default() })
    });
    Content::of(rows.collect(), focus_row.unwrap_or(0)).partial()
}
