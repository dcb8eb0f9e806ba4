//! Lowers blocks of definitions: `let`, `letrec`, `where`, and the top level.
//!
//! An overloaded definition is lowered last, once for each copy that the rest has asked for.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Lowering;
use super::draft::Bindings;
use super::matching::{Demand, Pattern};
use super::specialize::Target;
use crate::resolve::tree::{Block, Clause, Definition, LocalId, NamedFunction};
use crate::term::{Binding, Culprit, Fault, SourceForm, Span, TermId, VarId, deep};

/// The definitions of a block, while it is being lowered.
#[derive(Default)]
pub(super) struct Definitions<'b> {
    /// The bindings so far, each with the position of its definition in the block.
    bindings: Vec<(usize, Binding<VarId, TermId>)>,
    /// The terms that the block's bang patterns evaluate before its body.
    forced: Vec<TermId>,
    overloaded: FxHashMap<LocalId, (usize, &'b NamedFunction)>,
    signed: FxHashSet<LocalId>,
}

/// A definition whose variables have been made, and whose right side is still to be lowered.
enum PendingDefinition<'b> {
    Function(VarId, &'b NamedFunction),
    Pattern(Pattern<'b>, &'b Clause),
    Overloaded,
}

impl Lowering<'_> {
    /// Lowers a block around the term that `body` makes.
    pub(super) fn with_block(
        &mut self,
        block: &Block,
        span: Span,
        body: impl FnOnce(&mut Self) -> TermId,
    ) -> TermId {
        if block.definitions.is_empty() {
            return body(self);
        }
        let mut definitions = self.open_block(block);
        deep(|| self.define(block, &mut definitions));
        let body = body(self);
        deep(|| {
            self.make_copies(&mut definitions);
            self.keep_unused_definitions(block);
            self.make_copies(&mut definitions);
        });
        let body = self.draft.seqs(std::mem::take(&mut definitions.forced), body, span);
        let bindings = self.close_block(definitions);
        if block.is_sequential {
            self.draft.lets(bindings, body, span)
        } else {
            self.draft.letrec(bindings, body, span)
        }
    }

    /// Starts a block, whose overloaded definitions can then be asked for.
    pub(super) fn open_block<'b>(&mut self, block: &'b Block) -> Definitions<'b> {
        let mut definitions = Definitions::default();
        self.copies.open_block();
        for (position, definition) in block.definitions.iter().enumerate() {
            if let Definition::Function(id, equations) = definition
                && self.checker.elaboration.parameters_of(*id).is_some()
            {
                self.copies.declare(*id, equations, &self.enclosing);
                definitions.overloaded.insert(*id, (position, equations));
            }
        }
        definitions.signed =
            block.signatures.iter().flat_map(|it| &it.variables).copied().collect();
        definitions
    }

    /// Ends a block, and returns its bindings in the order of the source.
    pub(super) fn close_block(&mut self, mut definitions: Definitions) -> Bindings {
        self.copies.close_block();
        definitions.bindings.sort_by_key(|(position, _)| *position);
        definitions.bindings.into_iter().map(|(_, binding)| binding).collect()
    }

    /// Lowers the definitions that are not overloaded. It makes all their variables before any right
    /// side, which may use any of them.
    pub(super) fn define(&mut self, block: &Block, into: &mut Definitions) {
        let declared: Vec<_> = block.definitions.iter().map(|next| self.left_side(next)).collect();
        for (position, definition) in declared.into_iter().enumerate() {
            let bindings = match definition {
                PendingDefinition::Function(var, equations) => {
                    vec![Binding { var, term: self.named_function(var, equations) }]
                }
                PendingDefinition::Pattern(pattern, clause) => {
                    self.pattern_binding(pattern, clause, &mut into.forced)
                }
                PendingDefinition::Overloaded => Bindings::new(),
            };
            into.bindings.extend(bindings.into_iter().map(|binding| (position, binding)));
        }
    }

    /// Makes the copies that have been asked for of the innermost open block's definitions.
    pub(super) fn make_copies(&mut self, into: &mut Definitions) {
        while let Some(request) = self.copies.next_in_block() {
            if let Target::Local(id) = request.target
                && let Some(&(position, equations)) = into.overloaded.get(&id)
            {
                let term = self.local_copy(&request, id, equations, into.signed.contains(&id));
                into.bindings.push((position, Binding { var: request.var, term }));
            }
        }
    }

    /// Asks for a copy of each overloaded definition of the user's that has none.
    pub(super) fn keep_unused_definitions(&mut self, block: &Block) {
        for definition in
            block.definitions.iter().filter(|_| !self.enclosing.in_library).collect::<Vec<_>>()
        {
            if let Definition::Function(id, _) = definition
                && let Some(parameters) = self.checker.elaboration.parameters_of(*id)
            {
                self.keep_unused(Target::Local(*id), parameters.len());
            }
        }
    }

    fn left_side<'b>(&mut self, definition: &'b Definition) -> PendingDefinition<'b> {
        match definition {
            Definition::Function(id, _)
                if self.checker.elaboration.parameters_of(*id).is_some() =>
            {
                PendingDefinition::Overloaded
            }
            Definition::Function(id, equations) => {
                let var = self.named_variable(&equations.name);
                self.locals.insert(*id, var);
                if self.is_main(*id) {
                    self.main_action = equations.function.sole_result().map(|it| it.span);
                }
                PendingDefinition::Function(var, equations)
            }
            Definition::Pattern(pattern, clause) => {
                let pattern = self.pattern(pattern);
                self.declare_variables_of(&pattern);
                PendingDefinition::Pattern(pattern, clause)
            }
        }
    }

    /// The term that `var` is bound to, given the equations that define it.
    pub(super) fn named_function(&mut self, var: VarId, equations: &NamedFunction) -> TermId {
        let count = equations.function.parameter_count();
        self.draft[var].parameters = count as u32;
        self.inside(self.enclosing.inside(var, &equations.name.text), |this| {
            this.stemming_from(SourceForm::Definition, equations.span, |this| {
                this.with_loop(var, count, |this| this.equations(var, equations))
            })
        })
    }

    /// In `(q, r) = e`, one variable is bound to `e`, and `q` and `r` each select their part of it
    /// when they are needed. In `!x = e`, that one variable is `x` itself.
    fn pattern_binding(
        &mut self,
        mut pattern: Pattern,
        clause: &Clause,
        forced: &mut Vec<TermId>,
    ) -> Bindings {
        let term =
            self.or_stuck(Culprit::Guards, clause.span, |this| this.alternative_body(clause));
        self.note_culprit(pattern.span, Fault::Match, Culprit::Pattern(pattern.span), clause.span);
        let has_no_parts = matches!(pattern.demand, Demand::Nothing);
        let whole = match pattern.names.pop_if(|_| has_no_parts) {
            Some(local) => self.locals[&local.id],
            None => self.invent("pattern", pattern.span),
        };
        if pattern.is_forced {
            forced.push(self.match_only(&pattern, whole));
        }
        let mut bindings = vec![Binding { var: whole, term }];
        bindings.extend(self.bind_lazily(pattern, whole));
        bindings
    }
}
