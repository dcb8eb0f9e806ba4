//! The rows of the context in words.

use crate::machine::{ContextRow, Forcer, Role, RowKind};
use crate::report::{Line, Reporter, Tone};

impl Reporter<'_> {
    /// Words a row of `show context`, indented by the conts that have captured it.
    pub(super) fn context_row(&self, row: &ContextRow) -> Line {
        const DEEPEST: usize = 20;
        let indent = "  ".repeat(row.depth.min(DEEPEST));
        let note =
            row.role.as_ref().map(|role| format!("  -- {}", self.role(role))).unwrap_or_default();
        let line =
            self.line(format!("{indent}{}{note}", self.style.term(&row.text))).span(row.site);
        match row.kind {
            RowKind::Binder(name, _) | RowKind::Pending(name) => line.name(name),
            RowKind::Folded => line.tone(Tone::Faint),
            RowKind::Frame => line,
        }
    }

    /// Says in a few words what part a row plays: `left operand`, `waits for tax`.
    pub(crate) fn role(&self, role: &Role) -> String {
        match role {
            Role::Hole(forcer) => hole(*forcer).into(),
            Role::BeingEvaluated => "being evaluated".into(),
            Role::WaitsFor(name) => format!("waits for {}", self.spell(*name)),
            Role::YetToPrint => "yet to print".into(),
            Role::MoreBindings => "more bindings".into(),
            Role::OlderBindings => "older bindings".into(),
            Role::OuterFrames(count) => format!("{count} outer frames"),
            Role::Prompt => "prompt".into(),
            Role::RedexPrompt => "the redex prompt".into(),
            Role::GhostFrames(1) => "a ghost frame".into(),
            Role::GhostFrames(count) => format!("{count} ghost frames"),
            Role::HoldsSuspension => "holds the suspension".into(),
            Role::PromptOf(name, term) => {
                format!("{} = {}", self.spell(*name), self.style.term(term))
            }
        }
    }
}

/// Says what the value in a frame's hole is to that frame.
fn hole(forcer: Forcer) -> &'static str {
    match forcer {
        Forcer::Application => "function",
        Forcer::Select(_) => "pair",
        Forcer::Prim(_) => "operand",
        Forcer::LeftOperand(_) => "left operand",
        Forcer::RightOperand(_) => "right operand",
        Forcer::If => "condition",
        Forcer::Seq => "forced by seq",
        Forcer::Case => "scrutinee",
        Forcer::Result | Forcer::Printer | Forcer::Library(_) => "result",
    }
}
