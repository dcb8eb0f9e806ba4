//! The context as rows, in the paper's structure.
//!
//! The rows are made from the inside out. A cont lists the binder being evaluated, then its chain,
//! then its other bindings, and last, indented, the context that it has captured.

use rustc_hash::{FxHashMap, FxHashSet};

use super::names::Binders;
use super::plug::Plugger;
use super::spine::{Group, Layer};
use crate::machine::fast::driver::Machine;
use crate::machine::fast::memory::stack::Frame;
use crate::machine::fast::reify::{NODES_PER_LINE, Reifier};
use crate::machine::fast::word::BinderId;
use crate::machine::{BinderState, ContextRow, Extent, Interrupted, Role, RowKind, Ticker};
use crate::term::{Expr, Gap, Span, Text, TokenClass};

/// A row whose term is not write_row until it is known to be shown.
struct PendingRow {
    kind: RowKind,
    /// The keyword that stands before the binder's name or the term.
    lead: &'static str,
    term: Option<Expr>,
    role: Option<Role>,
    depth: usize,
    site: Span,
}

/// A cont whose hole has been passed on the way out, and whose group is yet to come.
struct OpenCont {
    /// The binder being evaluated, and then those that wait for it.
    chain: Vec<BinderId>,
    /// The first of the rows that the cont has captured.
    first_row: usize,
}

/// Makes the rows as it is given the layers of the context, from the inside out.
struct RowBuilder<'m> {
    machine: &'m Machine,
    plugger: Plugger<'m>,
    /// How many bindings of a group that are not under evaluation get a row, so that they leave
    /// room for those that are.
    max_idle_rows: usize,
    /// The open conts, by the root of their group.
    open: FxHashMap<BinderId, OpenCont>,
    /// The rows so far, innermost first.
    rows: Vec<PendingRow>,
}

impl Machine {
    /// Makes the rows of the context, outermost first.
    pub(crate) fn context_rows(
        &self,
        extent: Extent,
        ticker: &mut Ticker<'_>,
    ) -> Result<Vec<ContextRow>, Interrupted> {
        let spine = self.spine(extent, |_| NODES_PER_LINE, ticker)?;
        let plugger = Plugger::new(&spine.reifier, Expr::gap(Gap::Hole));
        let max_idle_rows = match extent {
            Extent::Whole => usize::MAX,
            Extent::Near { rows, .. } => {
                rows.saturating_sub(2 * spine.layers.len()).max(rows.div_ceil(4))
            }
        };
        let (open, rows) = Default::default();
        let mut builder = RowBuilder { machine: self, plugger, max_idle_rows, open, rows };
        for layer in &spine.layers {
            match layer {
                Layer::Frame(frame) => builder.frame(frame, &spine.reifier),
                Layer::Group(group) => builder.group(group, ticker)?,
            }
            ticker.tick()?;
        }
        match spine.frames_left_out {
            0 if !spine.is_partial => {}
            0 => builder.fold("", Role::OlderBindings),
            count => builder.fold("", Role::OuterFrames(count)),
        }

        for &field in self.printer.pending().take(max_idle_rows) {
            let (name, term) =
                (self.name(field), spine.reifier.word(self.state.heap[field].content));
            builder.push(
                RowKind::Pending(name),
                "print ",
                Some(term),
                Some(Role::YetToPrint),
                self.origin(field),
            );
        }
        let rows = builder.rows.into_iter().rev();
        rows.map(|row| ticker.tick().map(|()| self.write_row(row))).collect()
    }

    fn write_row(&self, row: PendingRow) -> ContextRow {
        let program = &self.code.program;
        let mut text = Text::default();
        text.token(TokenClass::Keyword, row.lead);
        if let RowKind::Binder(name, _) | RowKind::Pending(name) = row.kind {
            text.append(&program.write(&Expr::var(name))).token(TokenClass::Operator, " = ");
        }
        text.append(&program.write(&row.term.unwrap_or_else(|| Expr::gap(Gap::Folded))));
        ContextRow { kind: row.kind, text, role: row.role, depth: row.depth, site: row.site }
    }
}

impl RowBuilder<'_> {
    fn push(
        &mut self,
        kind: RowKind,
        lead: &'static str,
        term: Option<Expr>,
        role: Option<Role>,
        site: Span,
    ) {
        self.rows.push(PendingRow { kind, lead, term, role, depth: self.open.len(), site });
    }

    /// Adds a `…` for rows that are left out.
    fn fold(&mut self, lead: &'static str, role: Role) {
        self.push(RowKind::Folded, lead, None, Some(role), Span::NOWHERE);
    }

    /// Adds the row of a frame. A demand opens the cont of its binder's group, or extends its
    /// chain.
    fn frame(&mut self, frame: &Frame, reifier: &Reifier<'_>) {
        self.plugger.frame(frame);
        let site = self.machine.frame_site(frame);
        let Some(binder) = frame.demanded() else {
            let term = reifier.plug(frame, Expr::gap(Gap::Hole));
            return self.push(
                RowKind::Frame,
                "",
                Some(term),
                Some(Role::Hole(self.machine.forcer_of(frame))),
                site,
            );
        };
        let first_row = self.rows.len();
        let root = self.machine.state.heap.group(binder);
        let cont = self.open.entry(root).or_insert(OpenCont { chain: Vec::new(), first_row });
        cont.chain.push(binder);
        // The frames since the previous link of the chain are shown as this binder's term.
        self.rows.truncate(cont.first_row);
        let role = Some(Role::WaitsFor(self.machine.name(binder)));
        self.push(RowKind::Frame, "in ", Some(self.plugger.term.clone()), role, site);
    }

    /// Adds the rows of a `letrec` frame, which closes its cont if it is one.
    fn group(&mut self, group: &Group, ticker: &mut Ticker<'_>) -> Result<(), Interrupted> {
        let chain = self.open.remove(&group.oldest).map(|cont| cont.chain).unwrap_or_default();
        const CONTINUED: &str = "       ";

        let in_chain: FxHashSet<_> = chain.iter().collect();
        let others: Vec<_> = group.members.iter().filter(|it| !in_chain.contains(it)).collect();
        let left_out = others.len().saturating_sub(self.max_idle_rows);
        if group.has_more || left_out > 0 {
            self.fold(CONTINUED, Role::MoreBindings);
        }
        let members: Vec<_> =
            chain.iter().chain(others.into_iter().skip(left_out)).copied().collect();
        for (position, &binder) in members.iter().enumerate().rev() {
            let (state, term, role) = match position {
                _ if position >= chain.len() => {
                    (self.machine.binder_state(binder), self.plugger.bound_term(binder), None)
                }
                0 => (BinderState::Evaluating, Expr::gap(Gap::Hole), Some(Role::BeingEvaluated)),
                _ => {
                    let role = Some(Role::WaitsFor(self.machine.name(chain[position - 1])));
                    (BinderState::Evaluating, self.plugger.bound_term(binder), role)
                }
            };
            let lead = if position == 0 { "letrec " } else { CONTINUED };
            let kind = RowKind::Binder(self.machine.name(binder), state);
            self.push(kind, lead, Some(term), role, self.machine.origin(binder));
            ticker.tick()?;
        }
        self.plugger.group(group, |_| false, ticker)
    }
}
