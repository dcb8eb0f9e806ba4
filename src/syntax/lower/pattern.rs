//! Patterns, made from the expressions that the parser reads them as.

use super::Lowering;
use super::scope::check_unqualified;
use super::undeclared::Given;
use crate::syntax::ast::{Expr, Fixity, Name, Shape};
use crate::syntax::fault::{Fault, Result, quote};
use crate::syntax::fixity::{Fold, resolve};
use crate::term::{ConId, Const, Span, deep};

pub(super) struct Pattern {
    /// The variables for the whole value: the `x` of `x`, `x@p` or `!x`.
    pub names: Vec<Name>,
    pub is_forced: bool,
    pub demand: Demand,
    pub span: Span,
}

#[derive(Default)]
pub(super) enum Demand {
    #[default]
    Nothing,
    Literal(Const),
    Constructor(ConId, Vec<Pattern>),
    Lazy(Box<Pattern>),
}

impl Demand {
    /// The pattern under a `~`, which leaves no demand behind.
    pub(super) fn take_lazy(&mut self) -> Option<Pattern> {
        match std::mem::take(self) {
            Demand::Lazy(inner) => Some(*inner),
            eager => {
                *self = eager;
                None
            }
        }
    }
}

impl Drop for Pattern {
    fn drop(&mut self) {
        deep(|| self.demand = Demand::Nothing);
    }
}

impl Pattern {
    fn new(demand: Demand, span: Span) -> Self {
        Pattern { names: Vec::new(), is_forced: false, demand, span }
    }

    pub(super) fn is_wildcard(&self) -> bool {
        self.names.is_empty() && !self.is_forced && matches!(self.demand, Demand::Nothing)
    }

    /// Whether matching it evaluates nothing.
    fn is_idle(&self) -> bool {
        !self.is_forced && matches!(self.demand, Demand::Nothing | Demand::Lazy(_))
    }

    fn parts(&self) -> &[Pattern] {
        match &self.demand {
            Demand::Constructor(_, fields) => fields,
            Demand::Lazy(inner) => std::slice::from_ref(inner),
            _ => &[],
        }
    }

    /// Itself and the patterns inside it, left to right.
    fn walk(&self) -> impl Iterator<Item = &Pattern> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            pending.pop().inspect(|pattern| pending.extend(pattern.parts().iter().rev()))
        })
    }

    pub(super) fn variables(&self) -> impl Iterator<Item = &Name> {
        self.walk().flat_map(|pattern| &pattern.names)
    }
}

impl Lowering<'_> {
    pub(super) fn pattern(&mut self, expr: &Expr) -> Result<Pattern> {
        deep(|| self.pattern_of_shape(expr))
    }

    pub(super) fn patterns(&mut self, exprs: &[Expr]) -> Result<Vec<Pattern>> {
        exprs.iter().map(|expr| self.pattern(expr)).collect()
    }

    fn pattern_of_shape(&mut self, expr: &Expr) -> Result<Pattern> {
        let span = expr.span;
        match &*expr.shape {
            Shape::Wildcard => Ok(Pattern::new(Demand::Nothing, span)),
            Shape::Variable(name) => named(name, Pattern::new(Demand::Nothing, span)),
            Shape::As(name, inner) => named(name, self.pattern(inner)?),
            Shape::Bang(inner) => {
                let mut pattern = self.pattern(inner)?;
                (pattern.is_forced, pattern.span) = (true, span);
                Ok(pattern)
            }
            Shape::Lazy(inner) => Ok(lazy(self.pattern(inner)?, span)),
            Shape::Constant(Const::Con(con)) => self.constructed(*con, Vec::new(), span),
            Shape::Constant(literal) => Ok(Pattern::new(Demand::Literal(literal.clone()), span)),
            Shape::String(string) => {
                let letter = |letter| Pattern::new(Demand::Literal(Const::Char(letter)), span);
                Ok(list(string.chars().map(letter).collect(), span))
            }
            Shape::List(elements) => Ok(list(self.patterns(elements)?, span)),
            Shape::Tuple(components) if components.iter().all(Option::is_some) => {
                let fields = components.iter().flatten().map(|component| self.pattern(component));
                let fields = fields.collect::<Result<_>>()?;
                Ok(Pattern::new(Demand::Constructor(self.tuple(components.len()), fields), span))
            }
            Shape::Constructor(_) => self.applied(Some(expr), &[], span),
            Shape::Apply(head, fields) => self.applied(Some(head), fields, span),
            Shape::Cell(head, fields) => self.applied(head.as_ref(), fields, span),
            Shape::Record(head, fields) => self.labelled(head, fields, span),
            Shape::Chain(links) => resolve(links, span, self),
            Shape::Annotated(inner, annotation) => {
                self.check_type(annotation)?;
                self.pattern(inner)
            }
            _ => Err(Fault::at(span, "expected a pattern, found an expression")),
        }
    }

    fn applied(&mut self, head: Option<&Expr>, fields: &[Expr], span: Span) -> Result<Pattern> {
        let con = head.map_or(Ok(ConId::CONS), |head| self.constructor_of(head, fields.len()))?;
        let fields = self.patterns(fields)?;
        self.constructed(con, fields, span)
    }

    fn labelled(&mut self, head: &Expr, given: &[(Name, Expr)], span: Span) -> Result<Pattern> {
        let con = self.constructor_of(head, 0)?;
        let fields = self.by_position(con, given)?.into_iter().map(|field| match field {
            Some(field) => self.pattern(field),
            None => Ok(Pattern::new(Demand::Nothing, span)),
        });
        let fields = fields.collect::<Result<_>>()?;
        self.constructed(con, fields, span)
    }

    /// A newtype's constructor is needed only when its field is.
    fn constructed(&mut self, con: ConId, fields: Vec<Pattern>, span: Span) -> Result<Pattern> {
        self.check_arity(con, fields.len(), span)?;
        let is_idle = self.types.newtypes.contains(&con) && fields.iter().all(Pattern::is_idle);
        let pattern = Pattern::new(Demand::Constructor(con, fields), span);
        Ok(if is_idle { lazy(pattern, span) } else { pattern })
    }
}

fn named(name: &Name, mut pattern: Pattern) -> Result<Pattern> {
    check_unqualified(name)?;
    pattern.names.push(name.clone());
    Ok(pattern)
}

fn lazy(pattern: Pattern, span: Span) -> Pattern {
    if pattern.is_idle() { pattern } else { Pattern::new(Demand::Lazy(Box::new(pattern)), span) }
}

fn list(elements: Vec<Pattern>, span: Span) -> Pattern {
    let cell = |con, fields| Pattern::new(Demand::Constructor(con, fields), span);
    elements
        .into_iter()
        .rfold(cell(ConId::NIL, Vec::new()), |tl, hd| cell(ConId::CONS, vec![hd, tl]))
}

impl Fold<Pattern> for Lowering<'_> {
    fn fixity(&self, operator: &Name) -> Fixity {
        self.global_fixity(operator)
    }

    fn operand(&mut self, operand: &Expr) -> Result<Pattern> {
        self.pattern(operand)
    }

    fn binary(&mut self, left: Pattern, operator: &Name, right: Pattern) -> Result<Pattern> {
        if !operator.is_constructor() {
            let message = format!("{} cannot stand in a pattern", quote(&operator.text));
            return Err(Fault::at(operator.span, message).help("only constructors can be matched"));
        }
        let (con, span) = (self.constructor(operator, Given::Fields(2))?, left.span.to(right.span));
        self.constructed(con, vec![left, right], span)
    }

    fn negation(&mut self, sign: Span, operand: Pattern) -> Result<Pattern> {
        match &operand.demand {
            Demand::Literal(Const::Int(n)) if operand.names.is_empty() => {
                Ok(Pattern::new(Demand::Literal(Const::int(-&**n)), sign.to(operand.span)))
            }
            _ => Err(Fault::at(sign, "in a pattern only a number can be negated")),
        }
    }
}
