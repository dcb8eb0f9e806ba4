//! Resolves `mdo` and `rec`, whose statements may use the variables of later ones.
//!
//! Statements that depend on each other in this way are a knot, which becomes one statement:
//!
//! ```text
//! (a, b) <- mfix (\ ~(a, b) -> do { statements; return (a, b) })
//! ```
//!
//! A `rec` is one knot. An `mdo` has the shortest knots that will do, as in GHC, because `mfix`
//! can change what the statements in it mean.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Resolver;
use super::data::Constructor;
use super::scope::check_distinct;
use super::tree::{
    Block, Body, Branch, Clause, DoBlock, Expr, ExprKind, Function, Local, LocalId, Pattern,
    PatternKind, Reference, Statement, Variable,
};
use crate::syntax::ast::{self, ChainItem, Declaration, Name};
use crate::syntax::error::{Result, SourceError};
use crate::term::{ConId, Const, Span};

/// A part of a `do` block. A knot can be tied only when the rest of the block has been resolved,
/// since that shows which of its variables are needed outside it.
pub(super) enum Part {
    Plain(Statement),
    Knot(Knot),
}

pub(super) struct Knot {
    statements: Vec<Statement>,
    variables: Vec<KnotVariable>,
    span: Span,
}

/// The three variables that one name of a knot stands for.
struct KnotVariable {
    /// The parameter, which the name means up to the statement that binds it.
    early: Local,
    /// The variable that its statement binds.
    own: LocalId,
    /// The part of the result, which the name means after the knot.
    late: Local,
}

impl Resolver<'_> {
    /// Resolves the statements of a `rec`, and leaves their variables in scope.
    pub(super) fn rec_block(&mut self, written: &[ast::Statement], span: Span) -> Result<Part> {
        let written = flattened(written);
        let early = self.enter_early(&written)?;
        let statements = written.iter().map(|next| self.statement(next)).collect::<Result<_>>()?;
        self.knot(statements, &early, span)
    }

    /// Resolves all but the last of the statements of an `mdo`, and leaves their variables in scope.
    pub(super) fn segments(&mut self, written: &[ast::Statement], span: Span) -> Result<Vec<Part>> {
        let written = flattened(written);
        let early = self.enter_early(&written)?;
        let mut bound_at = FxHashMap::default();
        for (position, locals) in early.iter().enumerate() {
            bound_at.extend(locals.iter().map(|local| (local.id, position)));
        }
        let (mut parts, mut open) = (Vec::new(), Vec::new());
        // This is the last statement that the open knot must take in, if a knot is open.
        let mut reach = None;
        for (position, next) in written.iter().enumerate() {
            let before = self.uses.count();
            let statement = self.statement(next)?;
            let used = self.uses.since(before).iter().filter_map(|id| bound_at.get(id).copied());
            reach = reach.max(used.max());
            let Some(last) = reach else {
                parts.push(Part::Plain(statement));
                continue;
            };
            open.push(statement);
            if position == last {
                let own = &early[position + 1 - open.len()..=position];
                parts.push(self.knot(std::mem::take(&mut open), own, span)?);
                reach = None;
            }
        }
        Ok(parts)
    }

    /// Brings into scope a variable for each name that the statements will bind, by statement.
    fn enter_early(&mut self, written: &[&ast::Statement]) -> Result<Vec<Vec<Local>>> {
        let mut early = Vec::new();
        for statement in written {
            let names = self.bound_by(statement)?;
            let locals = names.iter().map(|name| self.environment.new_local(name));
            early.push(locals.collect::<Result<Vec<_>>>()?);
        }
        check_distinct(early.iter().flatten())?;
        self.scope.enter_all(early.iter().flatten());
        Ok(early)
    }

    /// Ends a knot, after which its names mean the parts of its result.
    fn knot(
        &mut self,
        statements: Vec<Statement>,
        early: &[Vec<Local>],
        span: Span,
    ) -> Result<Part> {
        let mut variables = Vec::new();
        for early in early.iter().flatten().cloned() {
            let Some(own) = self.scope.find(&early.name.text) else { continue };
            let late = self.environment.new_local(&early.name)?;
            self.scope.enter(&late, own.fixity);
            variables.push(KnotVariable { early, own: own.id, late });
        }
        Ok(Part::Knot(Knot { statements, variables, span }))
    }

    /// Makes the statements of a block of its parts. The block's uses of variables start at `first_use`.
    pub(super) fn tie_knots(&self, parts: Vec<Part>, first_use: usize) -> Result<Vec<Statement>> {
        let mut used = FxHashSet::default();
        if parts.iter().any(|part| matches!(part, Part::Knot(_))) {
            used.extend(self.uses.since(first_use).iter().copied());
        }
        let statement = |part| match part {
            Part::Plain(statement) => Ok(statement),
            Part::Knot(knot) => self.tie(knot, &used),
        };
        parts.into_iter().map(statement).collect()
    }

    /// Only the variables that have to go through `mfix` do so, and the others stay polymorphic.
    fn tie(&self, knot: Knot, used: &FxHashSet<LocalId>) -> Result<Statement> {
        let Knot { statements, mut variables, span } = knot;
        variables.retain(|it| used.contains(&it.early.id) || used.contains(&it.late.id));
        let call = |name, argument| {
            let missing = || SourceError::at(span, format!("byneed's library lacks `{name}`"));
            let function = ExprKind::Reference(self.environment.known(name).ok_or_else(missing)?);
            Result::Ok(Expr::new(ExprKind::Apply(Expr::new(function, span), vec![argument]), span))
        };
        let last = call("return", tuple(&variables, span))?;
        let result = Expr::new(ExprKind::Do(DoBlock { statements, last }), span);
        let early = tuple_pattern(variables.iter().map(|it| it.early.clone()), span);
        let clause = Clause {
            patterns: vec![Pattern::new(PatternKind::Lazy(early), span)],
            body: Body {
                branches: vec![Branch { guards: Vec::new(), result, span }],
                where_block: Block::default(),
            },
            span,
        };
        let function = Expr::new(ExprKind::Lambda(Function::Clauses(vec![clause])), span);
        let pattern = tuple_pattern(variables.into_iter().map(|it| it.late), span);
        Ok(Statement::Bind { pattern, source: call("mfix", function)? })
    }

    /// The names that a statement binds, as far as its syntax tree and the records' labels tell.
    fn bound_by(&mut self, statement: &ast::Statement) -> Result<Vec<Name>> {
        let mut names = Vec::<Name>::new();
        match statement {
            ast::Statement::Bind { pattern, .. } => self.add_variables(pattern, &mut names)?,
            ast::Statement::Let(block) => {
                for declaration in &block.declarations {
                    match declaration {
                        Declaration::Pattern(pattern, _) => {
                            self.add_variables(pattern, &mut names)?
                        }
                        Declaration::Equation(name, _)
                            if names.last().is_none_or(|last| last.text != name.text) =>
                        {
                            names.push(name.clone());
                        }
                        _ => {}
                    }
                }
            }
            ast::Statement::Expression(_) | ast::Statement::Rec(..) => {}
        }
        Ok(names)
    }

    fn add_variables(&mut self, pattern: &ast::Pattern, names: &mut Vec<Name>) -> Result<()> {
        use ast::PatternKind::*;
        let mut pending = vec![pattern];
        while let Some(next) = pending.pop() {
            match &*next.kind {
                Wildcard | Constant(_) | Fraction(_) | String(_) => {}
                Variable(name) => names.push(name.clone()),
                As(name, inner) => {
                    names.push(name.clone());
                    pending.push(inner);
                }
                Lazy(inner) | Bang(inner) | View(_, inner) => pending.push(inner),
                Annotated(annotated) => pending.push(&annotated.inner),
                List(parts) | Tuple(parts) | Constructor(_, parts) | Cell(_, parts) => {
                    pending.extend(parts.iter().rev());
                }
                Chain(items) => pending.extend(items.iter().rev().filter_map(|item| match item {
                    ChainItem::Operand(operand) => Some(operand),
                    _ => None,
                })),
                Record(head, fields, dots) => {
                    let constructor = self.head_constructor(head, 0)?;
                    let given = self.labelled(constructor, fields, |_, _| Ok(()))?;
                    let omitted = self.omitted_fields(constructor, &given, *dots)?;
                    names.extend(omitted.into_iter().map(|(_, label)| label));
                    pending.extend(fields.iter().rev().map(|(_, field)| field));
                }
            }
        }
        Ok(())
    }
}

/// The statements, with those of each inner `rec` in its place: it adds nothing to the outer one.
fn flattened(written: &[ast::Statement]) -> Vec<&ast::Statement> {
    let (mut flat, mut pending) = (Vec::new(), Vec::from_iter(written.iter().rev()));
    while let Some(next) = pending.pop() {
        match next {
            ast::Statement::Rec(inner, _) => pending.extend(inner.iter().rev()),
            _ => flat.push(next),
        }
    }
    flat
}

/// What a knot returns: `()`, its one variable, or a tuple of them.
fn tuple(variables: &[KnotVariable], span: Span) -> Expr {
    let own = |it: &KnotVariable| {
        let reference = Reference::Variable(Variable::Local(it.own));
        Expr::new(ExprKind::Reference(reference), it.early.name.span)
    };
    match variables {
        [] => Expr::new(ExprKind::Constant(Const::Con(ConId::UNIT)), span),
        [only] => own(only),
        _ => Expr::new(ExprKind::Tuple(variables.iter().map(own).map(Some).collect()), span),
    }
}

fn tuple_pattern(locals: impl Iterator<Item = Local>, span: Span) -> Pattern {
    let variable = |local: Local| {
        let span = local.name.span;
        Pattern::new(PatternKind::Variable(local), span)
    };
    let mut parts: Vec<_> = locals.map(variable).collect();
    match parts.len() {
        0 | 1 => parts.pop().unwrap_or_else(|| Pattern::new(PatternKind::Wildcard, span)),
        arity => Pattern::new(PatternKind::Constructor(Constructor::Tuple(arity), parts), span),
    }
}
