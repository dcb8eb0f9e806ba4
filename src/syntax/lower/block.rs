//! Blocks of definitions: `let`, `letrec`, `where`, and the top level.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::lazy::Variables;
use super::pattern::{Demand, Pattern};
use super::scope::{check_distinct, check_unqualified};
use super::{Bindings, Lowering};
use crate::syntax::ast::{Block, Clause, Declaration, Fixity, Name};
use crate::syntax::fault::{Fault, Result};
use crate::term::{Binding, Form, Span, TermId, VarId, deep};

enum Definition<'b> {
    /// A variable, or a function with its equations.
    Named(&'b Name, Vec<&'b Clause>),
    Pattern(Pattern, &'b Clause),
}

impl Definition<'_> {
    fn names(&self) -> Vec<&Name> {
        match self {
            Definition::Named(name, _) => vec![name],
            Definition::Pattern(pattern, _) => pattern.variables().collect(),
        }
    }
}

/// The names that one definition binds, with their variables.
type Declared = Vec<(Name, VarId)>;

/// A lowered block, whose variables are in scope.
#[derive(Default)]
pub(super) struct Defined {
    pub bindings: Bindings,
    /// What its bang patterns evaluate before the body.
    forced: Vec<TermId>,
}

impl Lowering<'_> {
    pub(super) fn with_block(
        &mut self,
        block: &Block,
        span: Span,
        body: impl FnOnce(&mut Self) -> Result<TermId>,
    ) -> Result<TermId> {
        if block.declarations.is_empty() {
            return body(self);
        }
        let mark = self.scope.mark();
        let Defined { bindings, forced } = deep(|| self.define(block))?;
        let body = body(self)?;
        self.scope.return_to(mark);
        let body =
            forced.into_iter().rfold(body, |rest, x| self.draft.add(Form::Seq(x, rest), span));
        Ok(match block.sequential {
            true => self.draft.lets(bindings, body, span),
            false => self.draft.letrec(bindings, body, span),
        })
    }

    /// Lowers a block's definitions, and leaves them in scope.
    pub(super) fn define(&mut self, block: &Block) -> Result<Defined> {
        let definitions = self.definitions(block)?;
        let declare = |definition: &Definition| self.declare(definition.names());
        let declared = definitions.iter().map(declare).collect::<Result<Vec<_>>>()?;
        let names = declared.iter().flatten().map(|(name, _)| name);
        let fixities = fixities(block);
        let enter = |this: &mut Self, declared: &Declared| {
            for (name, var) in declared {
                let fixity = fixities.get(&name.text).copied().unwrap_or(Fixity::DEFAULT);
                this.scope.enter(&name.text, *var, fixity);
            }
        };

        let outer = self.being_defined.len();
        if block.sequential {
            self.being_defined.extend(names.cloned());
        } else {
            check_distinct(names)?;
            declared.iter().for_each(|declared| enter(self, declared));
        }
        let mut defined = Defined::default();
        for (definition, declared) in definitions.into_iter().zip(&declared) {
            self.definition(definition, declared, &mut defined)?;
            if block.sequential {
                enter(self, declared);
            }
        }
        self.being_defined.truncate(outer);
        Ok(defined)
    }

    fn declare(&mut self, names: Vec<&Name>) -> Result<Declared> {
        check_distinct(names.iter().copied())?;
        names.iter().try_for_each(|name| check_unqualified(name))?;
        Ok(names.into_iter().map(|name| (name.clone(), self.variable(name))).collect())
    }

    /// Gathers each function's equations.
    fn definitions<'b>(&mut self, block: &'b Block) -> Result<Vec<Definition<'b>>> {
        let mut definitions = Vec::new();
        for declaration in &block.declarations {
            match (declaration, definitions.last_mut()) {
                (Declaration::Equation(name, clause), Some(Definition::Named(last, clauses)))
                    if last.text == name.text && !clauses[0].patterns.is_empty() =>
                {
                    clauses.push(clause);
                }
                (Declaration::Equation(name, clause), _) => {
                    definitions.push(Definition::Named(name, vec![clause]));
                }
                (Declaration::Pattern(pattern, clause), _) => {
                    definitions.push(Definition::Pattern(self.pattern(pattern)?, clause));
                    self.check_not_capitalized(pattern)?;
                }
                (Declaration::Signature(signature), _) if !self.place.in_library => {
                    self.check_type(signature)?;
                }
                _ => {}
            }
        }
        Ok(definitions)
    }

    fn definition(
        &mut self,
        definition: Definition,
        declared: &Declared,
        into: &mut Defined,
    ) -> Result<()> {
        match definition {
            Definition::Named(name, clauses) => {
                let (_, var) = declared[0];
                into.bindings
                    .push(Binding { var, term: self.named_definition(var, name, &clauses)? });
                Ok(())
            }
            Definition::Pattern(pattern, clause) => {
                let variables = declared.iter().map(|(name, var)| (name.text.clone(), *var));
                self.pattern_binding(pattern, clause, variables.collect(), into)
            }
        }
    }

    fn named_definition(&mut self, var: VarId, name: &Name, clauses: &[&Clause]) -> Result<TermId> {
        let variable = self.program.variable_mut(var);
        (variable.span, variable.parameters) = (name.span, clauses[0].patterns.len() as u32);
        let inside = self.place.inside(var, &name.text);
        let outside = std::mem::replace(&mut self.place, inside);
        let span = clauses[0].span.to(clauses[clauses.len() - 1].span);
        let term = self.function(Some(name), clauses, span);
        self.place = outside;
        term
    }

    pub(super) fn library_definition(&mut self, var: VarId, equations: &Block) -> Result<TermId> {
        match &self.definitions(equations)?[..] {
            [Definition::Named(name, clauses)] => self.named_definition(var, name, clauses),
            _ => Err(Fault::at(equations.span, "a definition of the library is in several pieces")),
        }
    }

    /// The value gets one binder, and each variable of the pattern selects its part when needed.
    fn pattern_binding(
        &mut self,
        mut pattern: Pattern,
        clause: &Clause,
        variables: Variables,
        into: &mut Defined,
    ) -> Result<()> {
        let term =
            self.or_stuck("no guard holds", clause.span, |this| this.alternative_body(clause))?;
        let is_plain = matches!(pattern.demand, Demand::Nothing);
        let whole = match pattern.names.pop_if(|_| is_plain) {
            Some(name) => variables[&name.text],
            None => self.invent("pattern", pattern.span),
        };
        into.bindings.push(Binding { var: whole, term });
        if pattern.is_forced {
            into.forced.push(self.bare_match(&pattern, whole)?);
        }
        into.bindings.extend(self.bind_lazily(pattern, whole, variables)?);
        Ok(())
    }
}

fn fixities(block: &Block) -> FxHashMap<&Rc<str>, Fixity> {
    let mut fixities = FxHashMap::default();
    for declaration in &block.declarations {
        if let Declaration::Fixity(fixity, names) = declaration {
            fixities.extend(names.iter().map(|name| (&name.text, *fixity)));
        }
    }
    fixities
}
