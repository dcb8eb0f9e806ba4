//! Lazy patterns and pattern bindings, which are matched only when a variable of theirs is needed.
//!
//! Each variable is bound to a *selection*, a match that returns just its part. When `~(a, b)`
//! meets `p`, they are `a = case p of { (x, _) -> x }` and `b = case p of { (_, y) -> y }`.

use super::pattern::{Demand, Pattern};
use super::row::Row;
use crate::lower::Lowering;
use crate::lower::draft::Bindings;
use crate::resolve::Constructor;
use crate::resolve::tree::{Local, LocalId};
use crate::syntax::ast::Name;
use crate::term::{Binding, ConId, Const, Culprit, Form, Op, TermId, VarId, deep};

/// Up to this many variables each match the whole pattern themselves, which takes the fewest steps.
/// More share one match, so that the code stays linear in the size of the pattern.
const FEW_VARIABLES: usize = 8;

impl Lowering<'_> {
    /// Binds each variable of a pattern to its part of `subject`. They must have been declared.
    pub(in crate::lower) fn bind_lazily(&mut self, pattern: Pattern, subject: VarId) -> Bindings {
        let mut bindings = Bindings::new();
        let mut pending = vec![(pattern, subject)];
        while let Some((mut pattern, subject)) = pending.pop() {
            pending.extend(self.detach_lazy_parts(&mut pattern));
            let locals: Vec<_> = pattern.variables().into_iter().cloned().collect();
            let declared: Vec<_> = locals.iter().map(|local| self.locals[&local.id]).collect();
            let selections = if locals.len() <= FEW_VARIABLES {
                locals.iter().map(|local| self.selection(&pattern, subject, local)).collect()
            } else {
                self.shared_selections(pattern, subject, &locals, &mut bindings)
            };
            for ((local, var), term) in locals.iter().zip(declared).zip(selections) {
                // Inside its selection, the local has stood for a subject of that match.
                self.locals.insert(local.id, var);
                bindings.push(Binding { var, term });
            }
        }
        bindings
    }

    /// A term that matches the pattern and returns nothing of use, for a bang to evaluate.
    pub(in crate::lower) fn match_only(&mut self, pattern: &Pattern, subject: VarId) -> TermId {
        if matches!(pattern.demand, Demand::Nothing | Demand::Lazy(_)) {
            return self.draft.mention(subject, pattern.span);
        }
        self.after_match(narrowed(pattern, None), subject, |this| {
            this.draft.constant(Const::Con(ConId::UNIT), pattern.span)
        })
    }

    /// Replaces each outermost `~p` inside a pattern by a new variable. Returns each `p` with that
    /// variable, against which it is to be matched lazily in its turn.
    fn detach_lazy_parts<'t>(&mut self, pattern: &mut Pattern<'t>) -> Vec<(Pattern<'t>, VarId)> {
        let mut detached = Vec::new();
        let mut pending = vec![pattern];
        while let Some(Pattern { names, demand, span, .. }) = pending.pop() {
            if let Some(inner) = demand.take_lazy() {
                let var = self.invent("lazy", *span);
                let id = LocalId(u32::MAX - self.invented_locals);
                self.invented_locals += 1;
                self.locals.insert(id, var);
                names.push(Local { id, name: Name { text: "lazy".into(), span: *span } });
                detached.push((inner, var));
            } else if let Demand::Constructor(_, fields) = demand {
                pending.extend(fields);
            } else if let Demand::View(_, inner) = demand {
                pending.push(inner);
            }
        }
        detached
    }

    fn selection(&mut self, pattern: &Pattern, subject: VarId, local: &Local) -> TermId {
        self.after_match(narrowed(pattern, Some(local.id)), subject, |this| this.part(local))
    }

    /// Selections that share one match. That returns a tuple of all the parts, and is added to
    /// `bindings`; each selection takes its field of the tuple.
    fn shared_selections(
        &mut self,
        pattern: Pattern,
        subject: VarId,
        locals: &[Local],
        bindings: &mut Bindings,
    ) -> Vec<TermId> {
        let tuple = self.constructor(Constructor::Tuple(locals.len()));
        let span = pattern.span;
        let term = self.after_match(pattern, subject, |this| {
            let fields = locals.iter().map(|local| this.part(local)).collect();
            this.construct(tuple, fields, span)
        });
        let var = self.invent("matched", span);
        bindings.push(Binding { var, term });
        let select = |(position, local): (usize, &Local)| {
            let span = local.name.span;
            let position = self.draft.constant(Const::int(position), span);
            let field = Form::Op(Op::Field, self.draft.mention(var, span), position);
            self.draft.add(field, span)
        };
        locals.iter().enumerate().map(select).collect()
    }

    /// The part of the value that a pattern's variable has just been matched with.
    fn part(&mut self, local: &Local) -> TermId {
        self.draft.mention(self.locals[&local.id], local.name.span)
    }

    /// Matches `subject` against the pattern, and then goes on with the term that `outcome` makes.
    fn after_match(
        &mut self,
        pattern: Pattern,
        subject: VarId,
        outcome: impl FnOnce(&mut Lowering) -> TermId,
    ) -> TermId {
        let span = pattern.span;
        let mut row = Row::new([(subject, pattern)], outcome);
        row.is_selection = true;
        self.or_stuck(Culprit::Pattern(span), span, |this| this.match_rows(vec![row]))
    }
}

/// A copy of a pattern with all of its tests, but with no lazy part and no variable except
/// `needed`.
fn narrowed<'t>(pattern: &Pattern<'t>, needed: Option<LocalId>) -> Pattern<'t> {
    let demand = match &pattern.demand {
        Demand::Nothing | Demand::Lazy(_) => Demand::Nothing,
        Demand::Literal(constant) => Demand::Literal(constant.clone()),
        Demand::View(view, inner) => {
            Demand::View(*view, Box::new(deep(|| narrowed(inner, needed))))
        }
        Demand::Constructor(con, fields) => {
            let fields = deep(|| fields.iter().map(|field| narrowed(field, needed)).collect());
            Demand::Constructor(*con, fields)
        }
    };
    let names = pattern.names.iter().filter(|local| Some(local.id) == needed).cloned().collect();
    Pattern { names, demand, ..*pattern }
}
