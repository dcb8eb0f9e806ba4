//! Blocks of definitions: `let`, `letrec`, `where`, and the top level.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::matching::lazy_variables;
use super::pattern::Pattern;
use super::{Bindings, Lowering};
use crate::syntax::ast::{Block, Clause, Declaration, Fixity, Name};
use crate::syntax::fault::{Fault, Result, quote};
use crate::term::{Binding, Form, Span, TermId, VarId};

enum Definition<'b> {
    /// A variable, or a function with its equations.
    Named(&'b Name, Vec<&'b Clause>),
    Pattern(Pattern, &'b Clause),
}

impl Definition<'_> {
    fn names(&self) -> Result<Vec<&Name>> {
        match self {
            Definition::Named(name, _) => Ok(vec![name]),
            Definition::Pattern(pattern, _) => lazy_variables(pattern),
        }
    }
}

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
        let Defined { bindings, forced } = crate::term::deep(|| self.define(block))?;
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
        let names = definitions.iter().map(Definition::names).collect::<Result<Vec<_>>>()?;
        names.iter().flatten().try_for_each(|name| check_unqualified(name))?;
        let variables: Vec<Vec<_>> = names
            .iter()
            .map(|names| names.iter().map(|name| self.variable(name)).collect())
            .collect();
        let fixities = fixities(block);
        let enter = |this: &mut Self, position: usize| {
            for (name, &var) in names[position].iter().zip(&variables[position]) {
                let fixity = fixities.get(&name.text).copied().unwrap_or(Fixity::DEFAULT);
                this.scope.enter(&name.text, var, fixity);
            }
        };

        let outer = self.being_defined.len();
        if block.sequential {
            self.being_defined.extend(names.iter().flatten().copied().cloned());
        } else {
            check_distinct(names.iter().flatten().copied())?;
            (0..definitions.len()).for_each(|position| enter(self, position));
        }
        let mut defined = Defined::default();
        for (position, definition) in definitions.iter().enumerate() {
            self.definition(definition, &variables[position], &mut defined)?;
            if block.sequential {
                enter(self, position);
            }
        }
        self.being_defined.truncate(outer);
        Ok(defined)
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
        definition: &Definition,
        variables: &[VarId],
        into: &mut Defined,
    ) -> Result<()> {
        match definition {
            Definition::Named(name, clauses) => {
                let term = self.named_definition(variables[0], name, clauses)?;
                into.bindings.push(Binding { var: variables[0], term });
                Ok(())
            }
            Definition::Pattern(pattern, clause) => {
                self.pattern_binding(pattern, clause, variables, into)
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
        pattern: &Pattern,
        clause: &Clause,
        variables: &[VarId],
        into: &mut Defined,
    ) -> Result<()> {
        let term = self.or_stuck("no guard holds", clause.span, |this| this.body(&clause.body))?;
        let whole = match pattern.names.is_empty() {
            true => self.invent("pattern", pattern.span),
            false => variables[0],
        };
        into.bindings.push(Binding { var: whole, term });
        for (name, &var) in pattern.variables().zip(variables).filter(|(_, var)| **var != whole) {
            let term = self.selection(pattern, whole, Some(name))?;
            into.bindings.push(Binding { var, term });
        }
        match pattern.demand {
            _ if !pattern.is_forced => {}
            super::pattern::Demand::Nothing => {
                into.forced.push(self.draft.mention(whole, pattern.span))
            }
            _ => into.forced.push(self.selection(pattern, whole, None)?),
        }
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

pub(super) fn check_distinct<'n>(names: impl IntoIterator<Item = &'n Name>) -> Result<()> {
    let mut seen = FxHashMap::default();
    for name in names {
        if let Some(first) = seen.insert(&name.text, name.span) {
            let message = format!("{} is defined twice", quote(&name.text));
            return Err(Fault::at(name.span, message).also(first, "first defined here"));
        }
    }
    Ok(())
}

pub(super) fn check_unqualified(name: &Name) -> Result<()> {
    match name.split() {
        (None, _) => Ok(()),
        _ => Err(Fault::at(name.span, "a qualified name cannot be defined")),
    }
}
