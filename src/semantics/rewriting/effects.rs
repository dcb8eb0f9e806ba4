//! What the letrec machine's rules for references, arrays and exceptions contract to.
//!
//! Their equations are in `machine::Rule`. A value in the store may name binders, and the need
//! rules find those only while they are in the hole's own context. That holds for every action that
//! runs in its turn. An action that `unsafePerformIO` has put inside an older binder can read the
//! name of one that is in a suspended context, and then this machine is stuck.

use num_traits::ToPrimitive;

use super::contraction::{self, Body, Contractum};
use super::{Context, Frame, Hole, StrictFrame};
use crate::machine::{Cause, Outcome, Rule, Semantics};
use crate::semantics::common::globals::Globals;
use crate::term::{Binding, ConId, Const, Expr, Fault, Form, Location, Name, Op, Prim, Span, deep};

impl StrictFrame {
    /// Contracts the redex of a primitive that looks at the store, or at the `context` around it.
    /// Returns `None` for any other redex, and for operands that do not fit.
    pub(super) fn perform(
        &self,
        value: &Expr,
        context: &Context,
        globals: &mut Globals,
    ) -> Option<(Rule, Expr)> {
        let store = &mut globals.store;
        let element = || location(value).is_none().then(|| value.clone());
        let (rule, constant) = match &self.hole {
            Hole::Prim(Prim::Read) => return Some((Rule::DRead, store.read(location(value)?)?)),
            Hole::Prim(Prim::Copy) => (Rule::DCopy, Const::Location(store.copy(location(value)?)?)),
            Hole::Right(Op::New, len) => {
                let Form::Const(Const::Int(len)) = len.form() else { return None };
                (Rule::DNew, Const::Location(store.allocate(len.to_u32()?, element()?)))
            }
            Hole::Right(Op::Write, target) => {
                store.write(location(target)?, element()?)?;
                (Rule::DWrite, Const::Con(ConId::UNIT))
            }
            Hole::Prim(Prim::Try) => (Rule::DTry, Const::Con(ConId::NIL)),
            Hole::Prim(Prim::IsHandled) => (Rule::DAsk, Const::bool(context.has_handler())),
            _ => return None,
        };
        Some((rule, Expr::at(Form::Const(constant), self.site)))
    }

    /// Contracts this frame with `error detail` in its hole. A handler makes a pair of the fault's
    /// number and the detail, and any other frame is dropped.
    pub(super) fn pass_on(
        &self,
        failure: &Expr,
        fault: Fault,
        detail: &Expr,
        globals: &mut Globals,
    ) -> (Rule, Contractum) {
        if !self.is_handler() {
            return (Rule::DDrop, Body::Term(failure.clone()).into());
        }
        let code = globals.program.caught_code(fault, failure.span);
        let terms = [Expr::new(Form::Const(code)), detail.clone()];
        let fields = globals.program.caught_fields.into_iter().zip(terms);
        let fields: Vec<_> =
            fields.map(|(var, term)| Binding { var: Name::source(var), term }).collect();
        (Rule::DCatch, contraction::construct(ConId::CONS, &fields, self.site, globals))
    }

    fn is_handler(&self) -> bool {
        matches!(self.hole, Hole::Prim(Prim::Try))
    }
}

impl Context {
    /// Whether a handler is waiting: in this context, or in one that a cont has suspended.
    pub(super) fn has_handler(&self) -> bool {
        self.iter().any(|frame| match &**frame {
            Frame::Strict(strict) => strict.is_handler(),
            Frame::Cont(cont) => cont.waiting().any(|(_, context)| deep(|| context.has_handler())),
            _ => false,
        })
    }
}

/// Gives the `error` that D.fail turns a stuck redex into, if a handler can catch its cause.
pub(super) fn as_error(cause: &Cause, site: Span) -> Option<Expr> {
    let fault = match cause {
        Cause::NoMatch(_) => Fault::NoAlternative,
        Cause::Undefined(undefined) => undefined.fault()?,
        _ => return None,
    };
    Some(Expr::of_fault(fault, site))
}

/// Whether a run of the literal machine has ended at the name of a suspended binder.
pub(crate) fn is_out_of_reach(run: &dyn Semantics) -> bool {
    matches!(run.outcome(), Some(Outcome::Stuck(stuck)) if stuck.cause == Cause::UnboundVariable)
}

fn location(value: &Expr) -> Option<Location> {
    if let Form::Const(Const::Location(location)) = value.form() { Some(*location) } else { None }
}
