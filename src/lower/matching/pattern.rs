//! Patterns in the simple form that the match compiler works on.
//!
//! Lists, strings, records and annotations are gone. What is left of any pattern is the names that
//! it gives to the whole value, whether it has a bang, and one demand on the value.

use crate::lower::Lowering;
use crate::lower::number::Literal;
use crate::resolve::Constructor;
use crate::resolve::tree::{self, Local, PatternKind};
use crate::term::{ConId, Const, Span, deep};
use crate::types::DictionaryId;

pub(in crate::lower) struct Pattern<'t> {
    /// The variables for the whole value, from the inside out: `y` and `x` for `x@y`.
    pub names: Vec<Local>,
    /// Whether the value is evaluated even if the demand does not need that, as in `!x`.
    pub is_forced: bool,
    pub demand: Demand<'t>,
    /// The dictionary that the value is, if the pattern is for a field in which a constructor keeps one.
    pub dictionary: Option<DictionaryId>,
    pub span: Span,
}

/// What a value must be like to match.
#[derive(Default)]
pub(in crate::lower) enum Demand<'t> {
    #[default]
    Nothing,
    Literal(Const),
    Constructor(ConId, Vec<Pattern<'t>>),
    /// `~p`: any value matches, and is tested against `p` only when a variable of `p` is needed.
    Lazy(Box<Pattern<'t>>),
    /// The result of a function of the value must match the inner pattern.
    View(View<'t>, Box<Pattern<'t>>),
}

/// A function that a pattern applies to its value.
#[derive(Clone, Copy)]
pub(in crate::lower) enum View<'t> {
    Written(&'t tree::Expr),
    /// The test for equality with the number of this pattern, which is of no basic type.
    Number(&'t tree::Pattern, Literal<'t>),
}

impl<'t> Demand<'t> {
    /// Takes the pattern out of a lazy demand, and leaves no demand behind.
    pub(super) fn take_lazy(&mut self) -> Option<Pattern<'t>> {
        match std::mem::take(self) {
            Demand::Lazy(inner) => Some(*inner),
            eager => {
                *self = eager;
                None
            }
        }
    }
}

/// A pattern may be deeper than the stack, so it is dropped on a stack that grows.
impl Drop for Pattern<'_> {
    fn drop(&mut self) {
        deep(|| self.demand = Demand::Nothing);
    }
}

impl<'t> Pattern<'t> {
    fn new(demand: Demand<'t>, span: Span) -> Self {
        Pattern { names: Vec::new(), is_forced: false, demand, dictionary: None, span }
    }

    /// The pattern `[a, b]`, as `a : b : []`.
    fn list(elements: Vec<Self>, span: Span) -> Self {
        let cell = |con, fields| Pattern::new(Demand::Constructor(con, fields), span);
        let nil = cell(ConId::NIL, Vec::new());
        elements.into_iter().rfold(nil, |tail, head| cell(ConId::CONS, vec![head, tail]))
    }

    fn named(mut self, local: &Local) -> Self {
        self.names.push(local.clone());
        self
    }

    fn forced(mut self, span: Span) -> Self {
        self.is_forced = true;
        self.span = span;
        self
    }

    fn lazy(self, span: Span) -> Self {
        if self.is_irrefutable() { self } else { Pattern::new(Demand::Lazy(Box::new(self)), span) }
    }

    pub(super) fn is_wildcard(&self) -> bool {
        self.names.is_empty()
            && self.dictionary.is_none()
            && !self.is_forced
            && matches!(self.demand, Demand::Nothing)
    }

    /// Whether it matches every value, and evaluates nothing to find that out.
    fn is_irrefutable(&self) -> bool {
        !self.is_forced && matches!(self.demand, Demand::Nothing | Demand::Lazy(_))
    }

    /// The variables of the pattern and of the patterns inside it, from left to right.
    pub(super) fn variables(&self) -> Vec<&Local> {
        let mut variables = Vec::new();
        let mut pending = vec![self];
        while let Some(pattern) = pending.pop() {
            variables.extend(&pattern.names);
            match &pattern.demand {
                Demand::Constructor(_, fields) => pending.extend(fields.iter().rev()),
                Demand::Lazy(inner) | Demand::View(_, inner) => pending.push(inner),
                Demand::Nothing | Demand::Literal(_) => {}
            }
        }
        variables
    }
}

impl Lowering<'_> {
    pub(in crate::lower) fn pattern<'t>(&mut self, pattern: &'t tree::Pattern) -> Pattern<'t> {
        deep(|| self.simplify(pattern))
    }

    pub(in crate::lower) fn patterns<'t>(
        &mut self,
        patterns: &'t [tree::Pattern],
    ) -> Vec<Pattern<'t>> {
        patterns.iter().map(|pattern| self.pattern(pattern)).collect()
    }

    pub(in crate::lower) fn declare_variables_of(&mut self, pattern: &Pattern) {
        for local in pattern.variables() {
            self.declare(local);
        }
    }

    fn simplify<'t>(&mut self, pattern: &'t tree::Pattern) -> Pattern<'t> {
        let span = pattern.span;
        let wildcard = || Pattern::new(Demand::Nothing, span);
        let literal = |constant| Pattern::new(Demand::Literal(constant), span);
        match &*pattern.kind {
            PatternKind::Wildcard => wildcard(),
            PatternKind::Variable(local) => wildcard().named(local),
            PatternKind::As(local, inner) => self.pattern(inner).named(local),
            PatternKind::Bang(inner) => self.pattern(inner).forced(span),
            PatternKind::Lazy(inner) => self.pattern(inner).lazy(span),
            PatternKind::Constant(Const::Con(con)) => {
                Pattern::new(Demand::Constructor(*con, Vec::new()), span)
            }
            PatternKind::Constant(Const::Int(n)) => self.number_pattern(pattern, Literal::Whole(n)),
            PatternKind::Fraction(fraction) => {
                self.number_pattern(pattern, Literal::Fraction(fraction))
            }
            PatternKind::View(view, inner) => {
                Pattern::new(Demand::View(View::Written(view), Box::new(self.pattern(inner))), span)
            }
            PatternKind::Constant(constant) => literal(constant.clone()),
            PatternKind::String(text) => {
                Pattern::list(text.chars().map(Const::Char).map(literal).collect(), span)
            }
            PatternKind::List(elements) => Pattern::list(self.patterns(elements), span),
            PatternKind::Constructor(constructor, fields) => {
                let fields = self.patterns(fields);
                self.constructor_pattern(pattern, *constructor, fields, span)
            }
            PatternKind::Infix(constructor, operands) => {
                let fields = self.patterns(operands);
                let span = fields[0].span.to(fields[1].span);
                self.constructor_pattern(pattern, *constructor, fields, span)
            }
            PatternKind::Record(constructor, given) => {
                let con = self.constructor(*constructor);
                let given = self.in_field_order(con, given.iter().map(|(at, field)| (*at, field)));
                let fields = given
                    .into_iter()
                    .map(|field| field.map_or_else(wildcard, |field| self.pattern(field)));
                let fields = fields.collect();
                self.constructor_pattern(pattern, *constructor, fields, span)
            }
            PatternKind::Annotated(annotated) => self.pattern(&annotated.inner),
        }
    }

    fn number_pattern<'t>(
        &mut self,
        whole: &'t tree::Pattern,
        literal: Literal<'t>,
    ) -> Pattern<'t> {
        let dictionaries = self.passed(whole);
        let demand = match self.basic_constant(literal, dictionaries.first()) {
            Some(constant) => Demand::Literal(constant),
            None => {
                let holds = Pattern::new(Demand::Constructor(ConId::TRUE, Vec::new()), whole.span);
                Demand::View(View::Number(whole, literal), Box::new(holds))
            }
        };
        Pattern::new(demand, whole.span)
    }

    /// A newtype's constructor does not exist at run time in Haskell, so its pattern evaluates the
    /// value only if the pattern for its field does.
    fn constructor_pattern<'t>(
        &mut self,
        whole: &tree::Pattern,
        constructor: Constructor,
        mut fields: Vec<Pattern<'t>>,
        span: Span,
    ) -> Pattern<'t> {
        let con = self.constructor(constructor);
        if self.constructors.is_erased(con) {
            return fields.swap_remove(0);
        }
        let kept = self.checker.elaboration.taken(whole);
        fields.truncate(self.program[con].fields.len() - kept.len());
        for &dictionary in kept.iter() {
            let mut field = Pattern::new(Demand::Nothing, span);
            field.dictionary = Some(dictionary);
            fields.push(field);
        }
        let is_lazy =
            self.constructors.is_newtype(con) && fields.iter().all(Pattern::is_irrefutable);
        let pattern = Pattern::new(Demand::Constructor(con, fields), span);
        if is_lazy { pattern.lazy(span) } else { pattern }
    }
}
