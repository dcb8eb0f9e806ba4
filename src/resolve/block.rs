//! Resolves blocks of definitions, and the clauses of functions and of `case`.

use rustc_hash::FxHashMap;

use super::Resolver;
use super::errors::MAX_ERRORS;
use super::scope::{check_distinct, defined_twice};
use super::tree::{
    Block, Body, Branch, Clause, Definition, ExprKind, Function, Local, NamedFunction, Pattern,
    Qualifier, Reference, Signature, Variable,
};
use crate::syntax::ast::{self, Declaration, Fixity, Name};
use crate::syntax::error::{Result, SourceError, counted, quote};
use crate::term::{deep, nearest};

/// A definition whose left side has been resolved, but not yet its right side.
enum Pending<'b> {
    /// A variable or a function, with its equations.
    Function(Local, Vec<&'b ast::Clause>),
    Pattern(Pattern, &'b ast::Clause),
}

impl Pending<'_> {
    fn locals(&self) -> Vec<&Local> {
        match self {
            Pending::Function(local, _) => vec![local],
            Pending::Pattern(pattern, _) => pattern.locals(),
        }
    }
}

impl Resolver<'_> {
    /// Resolves a block, and leaves its variables in scope for whatever the block stands around.
    pub(super) fn block(&mut self, block: &ast::Block) -> Result<Block> {
        if block.declarations.is_empty() {
            return Ok(Block::default());
        }
        let pending = self.gather(block)?;
        let locals: Vec<_> = pending.iter().flat_map(Pending::locals).collect();
        let signatures = self.signatures(block, &locals).into_iter().collect::<Result<Vec<_>>>()?;
        check_left_sides(&pending, block.is_sequential)?;

        let fixities = block.fixities();
        let fixity =
            |local: &Local| fixities.get(&local.name.text).copied().unwrap_or(Fixity::DEFAULT);
        let outer_lets = self.scope.being_defined.len();
        if block.is_sequential {
            self.scope.being_defined.extend(locals.iter().map(|local| local.name.clone()));
        } else {
            locals.iter().for_each(|local| self.scope.enter(local, fixity(local)));
        }
        let watched = self.uses.watch(pending.iter().map(Pending::locals), &signatures);
        let mut definitions = Vec::new();
        for (position, next) in pending.into_iter().enumerate() {
            let entered_after: Vec<Local> = if block.is_sequential {
                next.locals().into_iter().cloned().collect()
            } else {
                Vec::new()
            };
            self.uses.enter(watched, position);
            definitions.push(deep(|| self.definition(next))?);
            entered_after.iter().for_each(|local| self.scope.enter(local, fixity(local)));
        }
        self.scope.being_defined.truncate(outer_lets);
        let groups = self.uses.groups(watched);
        let ast::Block { is_sequential, span, .. } = *block;
        Ok(Block { definitions, signatures, groups, is_sequential, span })
    }

    /// Resolves the definitions of one of the user's modules, and adds them to the module's names
    /// and to the end of `into`. A definition that has an error is left out, and the error noted.
    pub(super) fn top_level(&mut self, block: &ast::Block, into: &mut Block) -> Result<()> {
        let pending = self.gather(block)?;
        let locals: Vec<_> = pending.iter().flat_map(Pending::locals).collect();
        let signatures = self.signatures(block, &locals).into_iter();
        let signatures: Vec<_> = signatures.filter_map(|next| self.errors.note(next)).collect();
        check_left_sides(&pending, false)?;
        for local in locals {
            let variable = Reference::Variable(Variable::Local(local.id));
            self.environment.declare_value(self.module, &local.name, variable)?;
        }
        let watched = self.uses.watch(pending.iter().map(Pending::locals), &signatures);
        let first = into.definitions.len();
        for (position, next) in pending.into_iter().enumerate() {
            self.uses.enter(watched, position);
            into.definitions.extend(self.recovering(|this| this.definition(next)));
        }
        let shift = |group: Vec<usize>| group.into_iter().map(|at| first + at).collect();
        into.groups.extend(self.uses.groups(watched).into_iter().map(shift));
        into.signatures.extend(signatures);
        into.span = block.span;
        Ok(())
    }

    /// Resolves each of a block's signatures, for those of its names that are among the `locals`.
    fn signatures(&self, block: &ast::Block, locals: &[&Local]) -> Vec<Result<Signature>> {
        let mut unsigned: FxHashMap<_, _> =
            locals.iter().map(|local| (&local.name.text, Some(local.id))).collect();
        let resolve = |signature: &ast::Signature<Name>| {
            let mut variables = Vec::new();
            for name in &signature.variables {
                let complaint = match unsigned.get_mut(&name.text).map(Option::take) {
                    Some(Some(id)) => {
                        variables.push(id);
                        continue;
                    }
                    _ if !self.is_typed() => continue,
                    Some(None) => "has two signatures",
                    None => "has a signature but no definition",
                };
                let defined = locals.iter().map(|local| &*local.name.text);
                let similar = nearest(&name.text, defined.filter(|other| **other != *name.text));
                let error =
                    SourceError::at(name.span, format!("{} {complaint}", quote(&name.text)));
                return Err(error.with_suggestion(similar));
            }
            Ok(Signature { variables, declared_type: self.annotation(&signature.declared_type)? })
        };
        let (mut resolved, mut failures) = (Vec::new(), 0);
        for next in block.signatures().map(resolve) {
            failures += usize::from(next.is_err());
            resolved.push(next);
            if failures == MAX_ERRORS {
                break;
            }
        }
        resolved
    }

    /// Gathers the adjacent equations of each function into one definition.
    fn gather<'b>(&mut self, block: &'b ast::Block) -> Result<Vec<Pending<'b>>> {
        let mut pending = Vec::new();
        for declaration in &block.declarations {
            match (declaration, pending.last_mut()) {
                (Declaration::Equation(name, clause), Some(Pending::Function(last, clauses)))
                    if last.name.text == name.text && !clauses[0].patterns.is_empty() =>
                {
                    clauses.push(clause);
                }
                (Declaration::Equation(name, clause), _) => {
                    pending
                        .push(Pending::Function(self.environment.new_local(name)?, vec![clause]));
                }
                (Declaration::Pattern(pattern, clause), _) => {
                    pending.push(Pending::Pattern(self.whole_pattern(pattern)?, clause));
                    self.check_not_capitalized(pattern)?;
                }
                _ => {}
            }
        }
        Ok(pending)
    }

    fn definition(&mut self, pending: Pending) -> Result<Definition> {
        match pending {
            Pending::Function(local, clauses) => {
                Ok(Definition::Function(local.id, self.named_function(local.name, &clauses)?))
            }
            Pending::Pattern(pattern, clause) => {
                Ok(Definition::Pattern(pattern, self.clause(clause, Vec::new())?))
            }
        }
    }

    /// Resolves the equations that a block has for a method, or for a definition of the library.
    pub(super) fn equations(
        &mut self,
        equations: &[(&Name, &ast::Clause)],
    ) -> Result<Option<NamedFunction>> {
        let [(name, first), rest @ ..] = equations else { return Ok(None) };
        if let Some((second, _)) = rest.first().filter(|_| first.patterns.is_empty()) {
            return Err(defined_twice(second, name.span));
        }
        let clauses: Vec<_> = equations.iter().map(|&(_, clause)| clause).collect();
        self.named_function((*name).clone(), &clauses).map(Some)
    }

    fn named_function(&mut self, name: Name, clauses: &[&ast::Clause]) -> Result<NamedFunction> {
        let span = clauses[0].span.to(clauses[clauses.len() - 1].span);
        Ok(NamedFunction { name, function: self.function(clauses)?, span })
    }

    pub(super) fn lambda(&mut self, clauses: &[ast::Clause]) -> Result<ExprKind> {
        let function = self.function(&clauses.iter().collect::<Vec<_>>())?;
        if let [only] = clauses {
            only.patterns.iter().try_for_each(|pattern| self.check_not_capitalized(pattern))?;
        }
        Ok(ExprKind::Lambda(function))
    }

    fn function(&mut self, clauses: &[&ast::Clause]) -> Result<Function> {
        if let [only] = clauses
            && self.is_need()
            && let Some(names) = plain_parameters(only)
        {
            return self.plain_function(&names, &only.body);
        }
        let arity = clauses[0].patterns.len();
        if let Some(other) = clauses.iter().find(|clause| clause.patterns.len() != arity) {
            let message =
                format!("this equation has {}", counted(other.patterns.len(), "parameter"));
            let label = format!("the first has {arity}");
            return Err(SourceError::at(other.span, message).with_label(clauses[0].span, label));
        }
        self.clauses(clauses).map(Function::Clauses)
    }

    fn plain_function(&mut self, names: &[&Name], body: &ast::Body) -> Result<Function> {
        let parameters: Vec<_> =
            names.iter().map(|name| self.environment.new_local(name)).collect::<Result<_>>()?;
        let outside = self.scope.mark();
        self.scope.enter_all(&parameters);
        let body = self.body(body)?;
        self.scope.return_to(outside);
        Ok(Function::Plain(parameters, body))
    }

    /// Resolves the patterns of all the clauses, and then their bodies.
    pub(super) fn clauses(&mut self, clauses: &[&ast::Clause]) -> Result<Vec<Clause>> {
        let rows: Vec<_> =
            clauses.iter().map(|clause| self.row(&clause.patterns)).collect::<Result<_>>()?;
        for patterns in &rows {
            check_distinct(patterns.iter().flat_map(Pattern::locals))?;
        }
        clauses.iter().zip(rows).map(|(clause, patterns)| self.clause(clause, patterns)).collect()
    }

    /// Resolves a clause's body in the scope of its `patterns`, which are already resolved.
    fn clause(&mut self, clause: &ast::Clause, patterns: Vec<Pattern>) -> Result<Clause> {
        let outside = self.scope.mark();
        self.scope.enter_all(patterns.iter().flat_map(Pattern::locals));
        let body = self.body(&clause.body)?;
        self.scope.return_to(outside);
        Ok(Clause { patterns, body, span: clause.span })
    }

    /// Resolves the `where` and the results. The caller takes the `where` out of scope again.
    fn body(&mut self, body: &ast::Body) -> Result<Body> {
        let where_block = self.block(&body.where_block)?;
        let branches =
            body.branches.iter().map(|branch| self.branch(branch)).collect::<Result<_>>()?;
        Ok(Body { branches, where_block })
    }

    pub(super) fn branch(&mut self, branch: &ast::Branch) -> Result<Branch> {
        let outside = self.scope.mark();
        let guards = branch.guards.iter().map(|guard| self.guard(guard)).collect::<Result<_>>()?;
        let result = self.expression(&branch.result)?;
        self.scope.return_to(outside);
        Ok(Branch { guards, result, span: branch.span })
    }

    fn guard(&mut self, guard: &ast::Statement) -> Result<Qualifier> {
        if let ast::Statement::Expression(test) = guard
            && test.as_variable().is_some_and(|name| self.is_library_name(name, "otherwise"))
        {
            return Ok(Qualifier::Otherwise);
        }
        self.qualifier(guard)
    }
}

/// The names of a clause's parameters, if every one of its patterns is just a variable.
fn plain_parameters(clause: &ast::Clause) -> Option<Vec<&Name>> {
    let names = clause.patterns.iter().map(|pattern| match &*pattern.kind {
        ast::PatternKind::Variable(name) => Some(name),
        _ => None,
    });
    names.collect()
}

/// Refuses a variable that a block defines twice. In a sequential block a later definition may
/// hide an earlier one.
fn check_left_sides(pending: &[Pending], is_sequential: bool) -> Result<()> {
    for definition in pending {
        if let Pending::Pattern(pattern, _) = definition {
            check_distinct(pattern.locals())?;
        }
    }
    if is_sequential { Ok(()) } else { check_distinct(pending.iter().flat_map(Pending::locals)) }
}
