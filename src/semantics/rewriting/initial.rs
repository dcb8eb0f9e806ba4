//! The initial abstract machine of §3.2, which moves one frame at a time, and whose reduce rules
//! are the calculus's own.

use std::rc::Rc;

use super::context::{Cont, Needed, Plug};
use super::machine::failure;
use super::notation::Notation;
use super::notion::{Notions, go_right, go_under};
use super::rules::initial as rule;
use super::view::{Picture, as_binder, value_of};
use super::{Context, Dialect, Frame, Strict, rules};
use crate::machine::{Demand, Forcer, Phase, Request, RuleInfo};
use crate::semantics::ledger::Ledger;
use crate::semantics::system::{Halt, Step, System, Value};
use crate::term::{Expr, Form, Name, Span, Text};

#[derive(Clone)]
pub(crate) struct Initial {
    context: Context,
    focus: Focus,
}

#[derive(Clone)]
enum Focus {
    Refocus(Expr),
    /// With an answer, which is a term here.
    Rebuild(Expr),
    /// With the frames that it has passed, the outermost on top.
    Need(Context, Demand),
    /// `let`, or a constructor with its arguments.
    Reduce(Expr),
    /// A frame with an answer in its hole.
    Return(Rc<Frame>, Expr),
    Done(Expr),
}

type Stepped = Result<Step<Initial>, Halt>;

impl Initial {
    pub(crate) fn new(program: Expr) -> Self {
        Initial { context: Context::default(), focus: Focus::Refocus(program) }
    }

    fn go(
        &self,
        rule: &'static RuleInfo,
        site: Span,
        context: &Context,
        focus: Focus,
    ) -> Step<Self> {
        Step::new(rule, site, Initial { context: context.clone(), focus })
    }

    fn refocus(&self, term: &Expr) -> Stepped {
        let stay = |rule, focus| Ok(self.go(rule, term.span, &self.context, focus));
        match term.form() {
            Form::Var(name) => {
                let demand = self.context.demand(*name, term.span);
                stay(rule::F1, Focus::Need(Context::default(), demand))
            }
            form if form.is_value() => stay(rule::F2, Focus::Rebuild(term.clone())),
            Form::Let(..) | Form::Con(..) => stay(rule::F_REDEX, Focus::Reduce(term.clone())),
            form => {
                let (strict, subterm) = Strict::split(term).ok_or_else(|| failure(term))?;
                let rule = if matches!(form, Form::App(..)) { rule::F3 } else { rule::F_STRICT };
                let context = self.context.with(Frame::Strict(strict));
                Ok(self.go(rule, term.span, &context, Focus::Refocus(subterm)))
            }
        }
    }

    fn rebuild(&self, answer: &Expr, ledger: &Ledger) -> Step<Self> {
        let Some((frame, outer)) = self.context.pop() else {
            return self.go(rule::B1, answer.span, &self.context, Focus::Done(answer.clone()));
        };
        let redex = Focus::Return(frame.clone(), answer.clone());
        match &**frame {
            Frame::Strict(strict) if strict.forcer() == Forcer::Application => {
                self.go(rule::B2, strict.site, outer, redex)
            }
            Frame::Strict(strict) => self.go(rule::B_STRICT, strict.site, outer, redex),
            Frame::Cont(_) => self.go(rule::B4, answer.span, outer, redex),
            binder => {
                let larger =
                    Plug { dialect: Dialect::Lambda, ledger }.frame(binder, answer.clone());
                self.go(rule::B3, answer.span, outer, Focus::Rebuild(larger))
            }
        }
    }

    fn need(&self, passed: &Context, demand: Demand) -> Stepped {
        let (frame, outer) = self.context.pop().ok_or(Halt::Stall(demand))?;
        match frame.bindings() {
            [binding] if binding.var == demand.name => {
                let needed = Needed { demand, forced: !binding.term.form().is_value() };
                let context =
                    outer.with(Frame::Cont(Cont::new(needed, Vec::new(), reversed(passed))));
                let step =
                    self.go(rule::N1, demand.site, &context, Focus::Refocus(binding.term.clone()));
                Ok(step.needing(demand.name, needed.forced))
            }
            _ => {
                let passed = passed.with(frame.clone());
                Ok(self.go(rule::N2, demand.site, outer, Focus::Need(passed, demand)))
            }
        }
    }

    fn reduce(&self, frame: &Frame, answer: &Expr, ledger: &mut Ledger) -> Stepped {
        let site = if let Frame::Strict(strict) = frame { strict.site } else { answer.span };
        if let Some((context, body)) = go_under(&self.context, frame, answer, ledger) {
            return Ok(self.go(rule::D4, site, &context, Focus::Refocus(body)));
        }
        if let Some((context, right)) = go_right(&self.context, frame, answer) {
            return Ok(self.go(rule::D_LEFT, site, &context, Focus::Refocus(right)));
        }
        let step =
            self.refocus_on(Notions { dialect: Dialect::Lambda, ledger }.answered(frame, answer)?);
        Ok(match frame {
            Frame::Cont(cont) if answer.form().is_value() => {
                step.updating(cont.needed.name(), cont.needed.forced)
            }
            _ => step,
        })
    }

    fn refocus_on(&self, Step { event, next }: Step<Expr>) -> Step<Self> {
        self.go(rules::in_initial(event.rule), event.site, &self.context, Focus::Refocus(next))
    }
}

fn reversed(frames: &Context) -> Context {
    frames.iter().fold(Context::default(), |context, frame| context.with(frame.clone()))
}

/// An answer's binders, and its value.
fn open(answer: &Expr) -> (Context, Expr) {
    let (mut binders, mut inner) = (Context::default(), answer.clone());
    while let Some((bindings, body)) = as_binder(&inner) {
        (binders, inner) = (binders.with(Frame::Binder(bindings)), body);
    }
    (binders, inner)
}

impl System for Initial {
    type Picture = Picture;

    fn rules(&self) -> &'static [RuleInfo] {
        &rules::INITIAL
    }

    fn transition(&self, ledger: &mut Ledger) -> Stepped {
        match &self.focus {
            Focus::Refocus(term) => self.refocus(term),
            Focus::Rebuild(answer) | Focus::Done(answer) => Ok(self.rebuild(answer, ledger)),
            Focus::Need(passed, demand) => self.need(passed, *demand),
            Focus::Return(frame, answer) => self.reduce(frame, answer, ledger),
            Focus::Reduce(redex) => {
                Ok(self.refocus_on(Notions { dialect: Dialect::Lambda, ledger }.immediate(redex)?))
            }
        }
    }

    fn answer(&self, _: &Ledger) -> Option<Value> {
        if let Focus::Done(answer) = &self.focus { Some(value_of(&open(answer).1)) } else { None }
    }

    fn resume(&self, request: Request<Name>, ledger: &mut Ledger) -> Stepped {
        let (context, value) = open(&self.picture().focus);
        let field = Notions { dialect: Dialect::Lambda, ledger }.print(request, &value);
        Ok(Initial { context, ..self.clone() }.refocus_on(field))
    }

    fn phase(&self) -> Phase {
        match self.focus {
            Focus::Refocus(_) => Phase::Refocus,
            Focus::Rebuild(_) => Phase::Rebuild,
            Focus::Need(..) => Phase::Need,
            Focus::Reduce(_) | Focus::Return(..) => Phase::Reduce,
            Focus::Done(_) => Phase::Done,
        }
    }

    fn configuration(&self, _: &[Name], ledger: &Ledger) -> Text {
        Notation::of(Plug { dialect: Dialect::Lambda, ledger }, |it| {
            if !matches!(self.focus, Focus::Done(_)) {
                it.sign("⟨").context(&self.context).sign(", ");
            }
            match &self.focus {
                Focus::Refocus(term) => it.term(term).sign("⟩f"),
                Focus::Rebuild(answer) => it.term(answer).sign("⟩b"),
                Focus::Need(passed, demand) => {
                    it.context(&reversed(passed)).sign(", ").name(demand.name).sign("⟩n")
                }
                Focus::Reduce(redex) => it.term(redex).sign("⟩d"),
                Focus::Return(frame, answer) => it.frame(frame, |it| it.operand(answer)).sign("⟩d"),
                Focus::Done(answer) => it.term(answer),
            }
        })
    }

    fn picture(&self) -> Picture {
        let (redex, focus) = match &self.focus {
            Focus::Refocus(term)
            | Focus::Rebuild(term)
            | Focus::Reduce(term)
            | Focus::Done(term) => (Context::default(), term.clone()),
            Focus::Need(passed, demand) => {
                (reversed(passed), Expr::at(Form::Var(demand.name), demand.site))
            }
            Focus::Return(frame, answer) => {
                (Context::default().with(frame.clone()), answer.clone())
            }
        };
        Picture { dialect: Dialect::Lambda, context: self.context.clone(), redex, focus }
    }
}
