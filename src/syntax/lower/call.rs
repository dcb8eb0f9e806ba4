//! Calls. A built-in or a constructor with all of its arguments is a core form; with fewer, it is
//! eta-expanded.

use super::builtin::Builtin;
use super::data::Label;
use super::undeclared::Given;
use super::{Bindings, Lowering};
use crate::syntax::ast::{Expr, Link, Name, Shape};
use crate::syntax::fault::Result;
use crate::syntax::library;
use crate::term::{Binding, ConId, Const, Form, Op, Origin, Span, Term, TermId, VarId, deep};

pub(super) enum Callee {
    Variable(VarId),
    Constant(Const),
    Term(TermId),
    Builtin(Builtin),
    Constructor(ConId),
    Selector(Label),
}

/// A lowered argument, and its span with any brackets around it.
#[derive(Clone, Copy)]
pub(super) struct Operand {
    pub term: TermId,
    pub extent: Span,
}

/// The arguments of a call. Those that a section leaves out become parameters.
pub(super) type Arguments = Vec<Option<Operand>>;

impl Lowering<'_> {
    pub(super) fn operand(&mut self, expr: &Expr) -> Result<Operand> {
        Ok(Operand { term: self.expression(expr)?, extent: expr.extent })
    }

    pub(super) fn arguments<'e>(
        &mut self,
        given: impl IntoIterator<Item = Option<&'e Expr>>,
    ) -> Result<Arguments> {
        given.into_iter().map(|expr| expr.map(|expr| self.operand(expr)).transpose()).collect()
    }

    /// `after_dollar` is a last argument: what follows the `$` of `f a $ b`.
    pub(super) fn apply(
        &mut self,
        function: &Expr,
        given: &[Expr],
        after_dollar: Option<&[Link]>,
        span: Span,
    ) -> Result<TermId> {
        let count = given.len() + usize::from(after_dollar.is_some());
        let callee = match &*function.shape {
            Shape::Variable(name) | Shape::Constructor(name) => self.callee(name, count)?,
            Shape::TupleConstructor(arity) => Callee::Constructor(self.tuple(*arity)),
            _ => Callee::Term(self.expression(function)?),
        };
        let mut arguments = self.arguments(given.iter().map(Some))?;
        if let Some(links @ [first, ..]) = after_dollar {
            let extent = first.span().to(span);
            arguments.push(Some(Operand { term: deep(|| self.chain(links, extent))?, extent }));
        }
        function.variable().map_or(Ok(()), |name| self.check_monad(name, &arguments))?;
        Ok(self.call(callee, function.span, arguments, span))
    }

    pub(super) fn call_operator(
        &mut self,
        operator: &Name,
        given: Arguments,
        span: Span,
    ) -> Result<TermId> {
        let callee = self.callee(operator, given.len())?;
        self.check_monad(operator, &given)?;
        Ok(self.call(callee, operator.span, given, span))
    }

    fn callee(&mut self, name: &Name, arguments: usize) -> Result<Callee> {
        match name.is_constructor() {
            true => self.constructor(name, Given::Arguments(arguments)).map(Callee::Constructor),
            false => self.resolve(name, arguments > 0),
        }
    }

    /// Calls the library's own definition, however the user shadows its name.
    pub(super) fn call_library(&mut self, name: &str, given: Arguments, span: Span) -> TermId {
        let callee = Callee::Variable(self.link(name));
        self.call(callee, span, given, span)
    }

    /// `at` is where the callee is written, and `span` the whole call.
    pub(super) fn call(
        &mut self,
        callee: Callee,
        at: Span,
        given: Arguments,
        span: Span,
    ) -> TermId {
        let arity = self.arity(&callee).max(self.arity_if_partial(&callee));
        if given.len() >= arity && given.iter().all(Option::is_some) {
            return self.saturated(
                callee,
                at,
                &given.into_iter().flatten().collect::<Vec<_>>(),
                span,
            );
        }
        let (mut shared, mut parameters, mut operands) = (Vec::new(), Vec::new(), Vec::new());
        for position in 0..arity.max(given.len()) {
            let stem = self.parameter_stem(&callee, position);
            let term = match given.get(position).copied().flatten() {
                Some(operand) => self.share(operand.term, &stem, &mut shared),
                None => {
                    let parameter = self.invent(&stem, at);
                    parameters.push(parameter);
                    self.draft.mention(parameter, at)
                }
            };
            operands.push(Operand { term, extent: span });
        }
        let body = self.saturated(callee, at, &operands, span);
        let function = self.draft.lambdas(&parameters, body, span);
        self.draft.lets(shared, function, span)
    }

    /// An atomic term for `term`, which may be repeated or put under a λ without repeating work.
    pub(super) fn share(&mut self, term: TermId, stem: &str, shared: &mut Bindings) -> TermId {
        if self.draft.is_atomic(term) {
            return term;
        }
        let span = self.draft.span(term);
        let var = self.invent(stem, span);
        shared.push(Binding { var, term });
        self.draft.mention(var, span)
    }

    fn arity(&self, callee: &Callee) -> usize {
        match callee {
            Callee::Builtin(builtin) => builtin.parameters().len(),
            Callee::Constructor(con) => self.program[*con].fields.len(),
            Callee::Selector(_) => 1,
            _ => 0,
        }
    }

    /// A library function that can fail is eta-expanded too, so that when it does fail in
    /// `map head rows`, there is a call at the user's `head` to blame.
    fn arity_if_partial(&self, callee: &Callee) -> usize {
        match *callee {
            Callee::Variable(var)
                if !self.place.in_library && self.program[var].origin == Origin::Library =>
            {
                library::partial_arity(&self.program.symbols[self.program[var].symbol])
            }
            _ => 0,
        }
    }

    pub(super) fn parameter_stem(&self, callee: &Callee, position: usize) -> String {
        let named = match callee {
            Callee::Builtin(builtin) => builtin.parameters().get(position).copied(),
            Callee::Constructor(con) => {
                self.program[*con].fields.get(position).map(|&field| &self.program.symbols[field])
            }
            Callee::Selector(_) => Some("record"),
            _ if self.arity_if_partial(callee) == 1 => None,
            _ => ["left", "right"].get(position).copied(),
        };
        named.unwrap_or("arg").to_owned()
    }

    fn saturated(&mut self, callee: Callee, at: Span, operands: &[Operand], span: Span) -> TermId {
        let (own, further) = operands.split_at(self.arity(&callee));
        let up_to = |operand: &Operand| {
            span.to(if at.end > operand.extent.end { at } else { operand.extent })
        };
        let own_span = if further.is_empty() { span } else { own.last().map_or(at, up_to) };
        let terms: Vec<_> = own.iter().map(|operand| operand.term).collect();
        let function = match callee {
            Callee::Variable(var) => self.draft.mention(var, at),
            Callee::Constant(constant) => self.draft.constant(constant, at),
            Callee::Term(term) => term,
            Callee::Constructor(con) => self.construct(con, terms, own_span),
            Callee::Selector(label) => self.select(&label, terms[0], own_span),
            Callee::Builtin(builtin) => {
                let form = self.builtin_form(builtin, &terms, at);
                self.draft.add(form, own_span)
            }
        };
        further.iter().fold(function, |function, argument| {
            self.draft.add(Form::App(function, argument.term), up_to(argument))
        })
    }

    fn builtin_form(&mut self, builtin: Builtin, operands: &[TermId], at: Span) -> Term {
        let (first, last) = (operands[0], operands[operands.len() - 1]);
        match builtin {
            Builtin::Cons => self.cell_form(ConId::CONS, vec![first, last]),
            Builtin::Select(side) => Form::Select(side, first),
            Builtin::Prim(prim) => Form::Prim(prim, first),
            Builtin::Op(op) => Form::Op(op, first, last),
            Builtin::Seq => Form::Seq(first, last),
            Builtin::Error => Form::Error(first),
            Builtin::And => Form::If(first, last, self.draft.constant(Const::bool(false), at)),
            Builtin::Or => Form::If(first, self.draft.constant(Const::bool(true), at), last),
        }
    }

    pub(super) fn negate(&mut self, sign: Span, operand: Operand) -> Operand {
        let extent = sign.to(operand.extent);
        let form = match &self.draft[operand.term] {
            Form::Const(Const::Int(n)) => Form::Const(Const::int(-&**n)),
            _ => Form::Op(Op::Sub, self.draft.constant(Const::int(0), sign), operand.term),
        };
        Operand { term: self.draft.add(form, extent), extent }
    }
}
