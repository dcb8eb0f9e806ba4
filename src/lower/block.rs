//! Lowers blocks of definitions: `let`, `letrec`, `where`, and the top level.

use super::Lowering;
use super::draft::Bindings;
use super::matching::{Demand, Pattern};
use crate::resolve::tree::{Block, Clause, Definition, NamedFunction};
use crate::term::{Binding, Span, TermId, VarId, deep};

/// The lowered definitions of a block.
#[derive(Default)]
pub(super) struct Definitions {
    pub bindings: Bindings,
    /// The terms that the block's bang patterns evaluate before its body.
    forced: Vec<TermId>,
}

/// A definition whose variables have been made, and whose right side is still to be lowered.
enum PendingDefinition<'b> {
    Function(VarId, &'b NamedFunction),
    Pattern(Pattern, &'b Clause),
}

impl Lowering<'_> {
    /// Lowers a block around the term that `body` makes.
    pub(super) fn with_block(
        &mut self,
        block: &Block,
        span: Span,
        body: impl FnOnce(&mut Self) -> TermId,
    ) -> TermId {
        let Definitions { bindings, forced } = deep(|| self.definitions(block));
        let body = body(self);
        let body = self.draft.seqs(forced, body, span);
        if block.is_sequential {
            self.draft.lets(bindings, body, span)
        } else {
            self.draft.letrec(bindings, body, span)
        }
    }

    /// Makes all the variables before it lowers any right side, which may use any of them.
    pub(super) fn definitions(&mut self, block: &Block) -> Definitions {
        let declared: Vec<_> = block.definitions.iter().map(|next| self.left_side(next)).collect();
        let mut lowered = Definitions::default();
        for definition in declared {
            match definition {
                PendingDefinition::Function(var, equations) => {
                    lowered
                        .bindings
                        .push(Binding { var, term: self.named_function(var, equations) });
                }
                PendingDefinition::Pattern(pattern, clause) => {
                    self.pattern_binding(pattern, clause, &mut lowered)
                }
            }
        }
        lowered
    }

    fn left_side<'b>(&mut self, definition: &'b Definition) -> PendingDefinition<'b> {
        match definition {
            Definition::Function(id, equations) => {
                let var = self.named_variable(&equations.name);
                self.locals[id.index()] = var;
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
        self.draft[var].parameters = equations.function.parameter_count() as u32;
        let inside = self.enclosing.inside(var, &equations.name.text);
        let outside = std::mem::replace(&mut self.enclosing, inside);
        let term = self.equations(var, equations);
        self.enclosing = outside;
        term
    }

    /// In `(q, r) = e`, one variable is bound to `e`, and `q` and `r` each select their part of it
    /// when they are needed. In `!x = e`, that one variable is `x` itself.
    fn pattern_binding(&mut self, mut pattern: Pattern, clause: &Clause, into: &mut Definitions) {
        let term =
            self.or_stuck("no guard holds", clause.span, |this| this.alternative_body(clause));
        let has_no_parts = matches!(pattern.demand, Demand::Nothing);
        let whole = match pattern.names.pop_if(|_| has_no_parts) {
            Some(local) => self.locals[local.id.index()],
            None => self.invent("pattern", pattern.span),
        };
        into.bindings.push(Binding { var: whole, term });
        if pattern.is_forced {
            into.forced.push(self.match_only(&pattern, whole));
        }
        into.bindings.extend(self.bind_lazily(pattern, whole));
    }
}
