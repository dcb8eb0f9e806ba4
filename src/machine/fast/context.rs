//! The context as rows, in the paper's structure: a cont lists the binder being evaluated, its
//! chain, its other bindings, and then, indented, the context that it has captured.

use rustc_hash::FxHashMap;

use super::Machine;
use super::reify::LINE;
use super::spine::{Group, Layer, Plugging};
use super::stack::Frame;
use super::word::BinderId;
use crate::machine::{BinderState, ContextRow, Extent, Role, RowKind};
use crate::term::{Class, Expr, Gap, Span, Text};

/// A row whose term is not written until it is known to be shown.
struct Draft {
    kind: RowKind,
    /// What stands before the binder's name or the term.
    lead: &'static str,
    term: Option<Expr>,
    role: Option<Role>,
    depth: usize,
    site: Span,
}

/// A cont whose hole has been passed, on the way out, and whose group is yet to come.
struct OpenCont {
    /// The binder being evaluated, then those that wait.
    chain: Vec<BinderId>,
    /// Where the rows of what it has captured begin.
    first_row: usize,
}

struct Listing<'m> {
    machine: &'m Machine,
    plugging: Plugging<'m>,
    /// The most rows for the idle bindings of a group, so that they leave room for what waits.
    side_rows: usize,
    open: FxHashMap<BinderId, OpenCont>,
    /// Innermost first.
    drafts: Vec<Draft>,
}

impl Machine {
    pub(super) fn context_rows(&self, extent: Extent) -> Vec<ContextRow> {
        let spine = self.spine(extent, |_| LINE);
        let plugging = Plugging::new(&spine.reader, Expr::gap(Gap::Hole));
        let side_rows = match extent {
            Extent::Whole => usize::MAX,
            Extent::Near { rows, .. } => {
                rows.saturating_sub(2 * spine.layers.len()).max(rows.div_ceil(4))
            }
        };
        let (open, drafts) = Default::default();
        let mut listing = Listing { machine: self, plugging, side_rows, open, drafts };
        for layer in &spine.layers {
            match layer {
                Layer::Frame(frame) => listing.frame(frame, &spine.reader),
                Layer::Group(group) => listing.group(group),
            }
        }
        match spine.frames_left_out {
            0 if !spine.is_partial => {}
            0 => listing.fold("", Role::OlderBindings),
            count => listing.fold("", Role::OuterFrames(count)),
        }

        for &field in self.printer.pending().take(side_rows) {
            let (name, term) =
                (self.name(field), spine.reader.word(self.state.heap[field].content));
            listing.push(
                RowKind::Pending(name),
                "print ",
                Some(term),
                Some(Role::YetToPrint),
                self.origin(field),
            );
        }
        listing.drafts.into_iter().rev().map(|draft| self.written(draft)).collect()
    }

    fn written(&self, draft: Draft) -> ContextRow {
        let program = &self.code.program;
        let mut text = Text::default();
        text.token(Class::Keyword, draft.lead);
        if let RowKind::Binder(name, _) | RowKind::Pending(name) = draft.kind {
            text.append(&program.write(&Expr::var(name))).token(Class::Operator, " = ");
        }
        text.append(&program.write(&draft.term.unwrap_or_else(|| Expr::gap(Gap::Folded))));
        ContextRow {
            kind: draft.kind,
            text,
            role: draft.role,
            depth: draft.depth,
            site: draft.site,
        }
    }
}

impl Listing<'_> {
    fn push(
        &mut self,
        kind: RowKind,
        lead: &'static str,
        term: Option<Expr>,
        role: Option<Role>,
        site: Span,
    ) {
        self.drafts.push(Draft { kind, lead, term, role, depth: self.open.len(), site });
    }

    fn fold(&mut self, lead: &'static str, role: Role) {
        self.push(RowKind::Folded, lead, None, Some(role), Span::NOWHERE);
    }

    fn frame(&mut self, frame: &Frame, reader: &super::reify::Reader<'_>) {
        self.plugging.frame(frame);
        let site = self.machine.frame_site(frame);
        let Some(binder) = frame.demanded() else {
            let term = reader.plug(frame, Expr::gap(Gap::Hole));
            return self.push(
                RowKind::Frame,
                "",
                Some(term),
                Some(Role::Hole(self.machine.forcer_of(frame))),
                site,
            );
        };
        let first_row = self.drafts.len();
        let root = self.machine.state.heap.group(binder);
        let cont = self.open.entry(root).or_insert(OpenCont { chain: Vec::new(), first_row });
        cont.chain.push(binder);
        // The frames since the previous link of the chain are shown as this binder's term.
        self.drafts.truncate(cont.first_row);
        let role = Some(Role::WaitsFor(self.machine.name(binder)));
        self.push(RowKind::Frame, "in ", Some(self.plugging.term.clone()), role, site);
    }

    fn group(&mut self, group: &Group) {
        let chain = self.open.remove(&group.root).map(|cont| cont.chain).unwrap_or_default();
        const CONTINUED: &str = "       ";

        let in_chain: rustc_hash::FxHashSet<_> = chain.iter().collect();
        let others: Vec<_> = group.members.iter().filter(|it| !in_chain.contains(it)).collect();
        let left_out = others.len().saturating_sub(self.side_rows);
        if group.has_more || left_out > 0 {
            self.fold(CONTINUED, Role::MoreBindings);
        }
        let members: Vec<_> =
            chain.iter().chain(others.into_iter().skip(left_out)).copied().collect();
        for (position, &binder) in members.iter().enumerate().rev() {
            let (state, term, role) = match position {
                _ if position >= chain.len() => {
                    (self.machine.binder_state(binder), self.plugging.bound_term(binder), None)
                }
                0 => (BinderState::Evaluating, Expr::gap(Gap::Hole), Some(Role::BeingEvaluated)),
                _ => {
                    let role = Some(Role::WaitsFor(self.machine.name(chain[position - 1])));
                    (BinderState::Evaluating, self.plugging.bound_term(binder), role)
                }
            };
            let lead = if position == 0 { "letrec " } else { CONTINUED };
            let kind = RowKind::Binder(self.machine.name(binder), state);
            self.push(kind, lead, Some(term), role, self.machine.origin(binder));
        }
        self.plugging.group(group, |_| false);
    }
}
