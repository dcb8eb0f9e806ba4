//! Resolves blocks of definitions, and the clauses of functions and of `case`.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Resolver;
use super::library::partial_arity;
use super::scope::check_distinct;
use super::tree::{
    Block, Body, Branch, Clause, Definition, ExprKind, Function, LibraryDefinition, Local, LocalId,
    NamedFunction, Pattern, Qualifier,
};
use crate::syntax::ast::{self, Declaration, Fixity, Name, Signature};
use crate::syntax::error::{Result, SourceError, counted};
use crate::term::deep;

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
        let mut resolved = Block {
            definitions: Vec::new(),
            signatures: signatures(block, &locals),
            is_sequential: block.is_sequential,
            span: block.span,
        };
        for signature in &resolved.signatures {
            self.globals.user.check_type(&signature.declared_type)?;
        }
        for definition in &pending {
            if let Pending::Pattern(pattern, _) = definition {
                check_distinct(pattern.locals())?;
            }
        }

        let fixities = fixities(block);
        let fixity =
            |local: &Local| fixities.get(&local.name.text).copied().unwrap_or(Fixity::DEFAULT);
        let outer_lets = self.scope.being_defined.len();
        if block.is_sequential {
            self.scope.being_defined.extend(locals.iter().map(|local| local.name.clone()));
        } else {
            check_distinct(locals.iter().copied())?;
            locals.iter().for_each(|local| self.scope.enter(local, fixity(local)));
        }
        for next in pending {
            let entered_after: Vec<Local> = if block.is_sequential {
                next.locals().into_iter().cloned().collect()
            } else {
                Vec::new()
            };
            resolved.definitions.push(deep(|| self.definition(next))?);
            entered_after.iter().for_each(|local| self.scope.enter(local, fixity(local)));
        }
        self.scope.being_defined.truncate(outer_lets);
        Ok(resolved)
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
                    pending.push(Pending::Function(self.scope.new_local(name)?, vec![clause]));
                }
                (Declaration::Pattern(pattern, clause), _) => {
                    pending.push(Pending::Pattern(self.pattern(pattern)?, clause));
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

    /// Parses and resolves a definition of the library.
    pub(super) fn library_definition(&mut self, name: &str) -> Result<LibraryDefinition> {
        let parsed = self.library.equations(name)?;
        let [Pending::Function(local, clauses)] = &self.gather(&parsed)?[..] else {
            let message = "a definition of the library is in several pieces";
            return Err(SourceError::at(parsed.span, message));
        };
        let equations = self.named_function(local.name.clone(), clauses)?;
        Ok(LibraryDefinition { equations, partial_arity: partial_arity(name) })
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
            names.iter().map(|name| self.scope.new_local(name)).collect::<Result<_>>()?;
        let outside = self.scope.mark();
        self.scope.enter_all(&parameters);
        let body = self.body(body)?;
        self.scope.return_to(outside);
        Ok(Function::Plain(parameters, body))
    }

    /// Resolves the patterns of all the clauses, and then their bodies.
    pub(super) fn clauses(&mut self, clauses: &[&ast::Clause]) -> Result<Vec<Clause>> {
        let rows: Vec<_> =
            clauses.iter().map(|clause| self.patterns(&clause.patterns)).collect::<Result<_>>()?;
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

    fn branch(&mut self, branch: &ast::Branch) -> Result<Branch> {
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

/// A block's signatures, each for those of its names that are among the block's `locals`.
fn signatures(block: &ast::Block, locals: &[&Local]) -> Vec<Signature<LocalId>> {
    let ids: FxHashMap<_, _> = locals.iter().map(|local| (&local.name.text, local.id)).collect();
    let mut signatures = Vec::new();
    for declaration in &block.declarations {
        if let Declaration::Signature(Signature { variables, declared_type }) = declaration {
            let variables =
                variables.iter().filter_map(|name| ids.get(&name.text).copied()).collect();
            signatures.push(Signature { variables, declared_type: Rc::clone(declared_type) });
        }
    }
    signatures
}

/// The fixities that a block declares, by the operator's name.
fn fixities(block: &ast::Block) -> FxHashMap<&Rc<str>, Fixity> {
    let mut fixities = FxHashMap::default();
    for declaration in &block.declarations {
        if let Declaration::Fixity(fixity, names) = declaration {
            fixities.extend(names.iter().map(|name| (&name.text, *fixity)));
        }
    }
    fixities
}
