//! The call-by-need machine (Figure 1) and the letrec machine (Figure 2), by substitution.
//!
//! They differ in D.1 and in how a binder is written. Rules are named as in Figure 2, whose D.3 is
//! the D.2 of Figure 1.

use std::rc::Rc;

use super::context::{Bindings, Cont, Plug};
use super::extension::{self, Body, Contractum};
use super::notation::Notation;
use super::view::{Picture, value_of};
use super::{Answer, Context, Dialect, Frame, Hole, Strict, rules};
use crate::machine::{Cause, Demand, Phase, Request, Rule, RuleInfo};
use crate::semantics::ledger::Ledger;
use crate::semantics::system::{Halt, Step, System, Value};
use crate::term::{Binding, ConId, Expr, Form, Name, Span, Text};

/// `⟨X | E, ?⟩`, whose X is in the ledger.
#[derive(Clone)]
pub(crate) struct Machine {
    pub dialect: Dialect,
    pub context: Context,
    pub focus: Focus,
    /// Whether rules leave ghost frames.
    ghosts: bool,
}

#[derive(Clone)]
pub(crate) enum Focus {
    Refocus(Expr),
    Rebuild(Expr),
    Need(Demand),
    /// A redex that needs no value: `let`, `letrec`, or a constructor with its arguments.
    Reduce(Expr),
    /// A redex that is a frame with an answer in its hole.
    Return(Rc<Frame>, Answer),
    /// The value of the answer, whose binders are the context.
    Done(Expr),
}

type Stepped = Result<Step<Machine>, Halt>;

impl Machine {
    pub(crate) fn new(dialect: Dialect, program: Expr) -> Self {
        let (context, focus) = (Context::default(), Focus::Refocus(program));
        Machine { dialect, context, focus, ghosts: false }
    }

    /// The letrec machine, about to evaluate `term` under binders that have their names already.
    pub(crate) fn under(bindings: Bindings, term: Expr) -> Self {
        let context = Context::default().with(Frame::Binder(bindings));
        Machine { context, ..Machine::new(Dialect::Letrec, term) }
    }

    pub(crate) fn with_ghosts(self) -> Self {
        Machine { ghosts: true, ..self }
    }

    fn go(&self, rule: Rule, site: Span, context: Context, focus: Focus) -> Step<Machine> {
        let rule = if self.dialect == Dialect::Letrec { rule.info() } else { rules::basic(rule) };
        Step::new(rule, site, Machine { context, focus, ..*self })
    }

    /// A context as a rule grabs it, or as a rule is about to push another onto it.
    fn cut(&self, context: &Context) -> Context {
        if self.ghosts { context.with(Frame::Ghost) } else { context.clone() }
    }

    /// The F rules.
    fn refocus(&self, term: &Expr) -> Stepped {
        let stay = |rule, focus| Ok(self.go(rule, term.span, self.context.clone(), focus));
        match term.form() {
            Form::Var(name) => stay(Rule::F1, Focus::Need(self.context.demand(*name, term.span))),
            form if form.is_value() => stay(Rule::F2, Focus::Rebuild(term.clone())),
            Form::Letrec(..) => stay(Rule::F4, Focus::Reduce(term.clone())),
            Form::Let(..) => stay(Rule::FLet, Focus::Reduce(term.clone())),
            Form::Con(ConId::CONS, _) => stay(Rule::FCons, Focus::Reduce(term.clone())),
            Form::Con(..) => stay(Rule::FCon, Focus::Reduce(term.clone())),
            _ => {
                let (strict, subterm) = Strict::split(term).ok_or_else(|| failure(term))?;
                let rule = rules::of_machine(&strict).refocus;
                let context = self.context.with(Frame::Strict(strict));
                Ok(self.go(rule, term.span, context, Focus::Refocus(subterm)))
            }
        }
    }

    /// The B rules.
    fn rebuild(&self, value: &Expr) -> Step<Machine> {
        let Some((outer, frame, binders)) = self.context.split_at_binders() else {
            let binders = self.cut(&self.context);
            return self.go(Rule::B1, value.span, binders, Focus::Done(value.clone()));
        };
        let (rule, site) = match &**frame {
            Frame::Strict(strict) => (rules::of_machine(strict).rebuild, strict.site),
            Frame::Cont(cont) if !cont.chain.is_empty() => (Rule::B4, value.span),
            _ => (Rule::B3, value.span),
        };
        let answer = Answer { binders: self.cut(&binders), value: value.clone() };
        self.go(rule, site, outer.clone(), Focus::Return(frame.clone(), answer))
    }

    /// N.1, or N.2 when the letrec that binds the name is evaluating another of its binders.
    fn need(&self, demand: Demand) -> Stepped {
        let need = self.context.split_at_binder(demand)?;
        let rule = if matches!(need.frame, Frame::Cont(_)) { Rule::N2 } else { Rule::N1 };
        let context = need.outer.with(need.cont(self.cut(&need.inner)));
        let step = self.go(rule, demand.site, context, Focus::Refocus(need.term));
        Ok(step.needing(demand.name, need.needed.forced))
    }

    /// D.1 of Figure 1: `E₁ ∘ E₃ ∘ [(λx.□) v] ∘ E₂`.
    fn store(&self, cont: &Cont, answer: &Answer) -> Context {
        let binder = Frame::binder(cont.needed.name(), answer.value.clone());
        self.cut(&self.cut(&self.context).then(&answer.binders).with(binder)).then(&cont.body)
    }

    /// D.1 of Figure 2: `E₁ ∘ [LR x = v, F(E₂), D in □] ∘ E₃`.
    fn store_in_letrec(&self, cont: &Cont, answer: &Answer) -> Context {
        self.context.with(Frame::Binder(flatten(cont, answer))).then(&cont.body)
    }

    /// D.1, or D.2 when another binder waits in the chain.
    fn update(&self, cont: &Cont, answer: &Answer) -> Step<Machine> {
        let (rule, context) = match (self.dialect, cont.chain.pop()) {
            (Dialect::Lambda, _) => (Rule::D1, self.store(cont, answer)),
            (Dialect::Letrec, None) => (Rule::D1, self.store_in_letrec(cont, answer)),
            (Dialect::Letrec, Some(((needed, waiting), chain))) => {
                let (needed, chain, body) = (*needed, chain.clone(), cont.body.clone());
                let resumed = Cont { needed, chain, bindings: flatten(cont, answer), body };
                (Rule::D2, self.context.with(Frame::Cont(resumed)).then(waiting))
            }
        };
        let step = self.go(rule, answer.value.span, context, Focus::Rebuild(answer.value.clone()));
        step.updating(cont.needed.name(), cont.needed.forced)
    }

    /// D.3 and its like for the other strict positions, which first put `Eb` back on the context.
    fn contract(&self, strict: &Strict, answer: &Answer, ledger: &mut Ledger) -> Stepped {
        let context = self.cut(&self.context).then(&answer.binders);
        if let Some((right, term)) = strict.following(&answer.value) {
            let context = context.with(Frame::Strict(right));
            return Ok(self.go(Rule::DLeft, strict.site, context, Focus::Refocus(term)));
        }
        let rule = match (&strict.hole, answer.value.form()) {
            (Hole::Operator(_), Form::Const(_) | Form::Cell(..)) => Rule::DFree,
            _ => rules::of_machine(strict).reduce,
        };
        Ok(self.enter(rule, strict.site, context, strict.contract(&answer.value, ledger)?))
    }

    /// D.4, D.let, D.cons and D.con.
    fn reduce(&self, redex: &Expr, ledger: &mut Ledger) -> Stepped {
        let (context, site) = (self.context.clone(), redex.span);
        match redex.form() {
            Form::Letrec(bindings, body) => {
                let (bindings, body) = extension::rename_letrec(bindings, body, ledger);
                let context = context.with(Frame::Binder(bindings));
                Ok(self.go(Rule::D4, site, context, Focus::Refocus(body)))
            }
            Form::Let(Binding { var, term }, body) => {
                Ok(self.enter(Rule::DLet, site, context, extension::bind(*var, term, body, ledger)))
            }
            Form::Con(con, fields) => {
                let rule = if *con == ConId::CONS { Rule::DCons } else { Rule::DCon };
                let cell = extension::construct(*con, fields, site, ledger);
                Ok(self.enter(rule, site, context, cell))
            }
            _ => Err(failure(redex)),
        }
    }

    /// Pushes a frame for each new binder, and goes on with what they are around.
    fn enter(&self, rule: Rule, site: Span, context: Context, new: Contractum) -> Step<Machine> {
        let push = |context: Context, binding| context.with(Frame::Binder(vec![binding]));
        let focus = match new.body {
            Body::Term(term) => Focus::Refocus(term),
            Body::Value(value) => Focus::Rebuild(value),
            Body::Needed(name, None) => Focus::Need(context.demand(name, site)),
            Body::Needed(name, Some(forcer)) => Focus::Need(Demand { name, site, forcer }),
        };
        self.go(rule, site, new.binders.into_iter().fold(context, push), focus)
    }
}

/// `x = v, F(Eb), D`
fn flatten(cont: &Cont, answer: &Answer) -> Bindings {
    let stored = Binding { var: cont.needed.name(), term: answer.value.clone() };
    let lifted = answer.binders.rising().flat_map(|frame| frame.bindings());
    cont.bindings.iter().chain(lifted).cloned().chain([stored]).collect()
}

/// What becomes of a term that is no value, variable or redex, and has no strict position.
pub(super) fn failure(term: &Expr) -> Halt {
    match term.form() {
        Form::Error(message) => Halt::Error(message.clone(), term.span),
        _ => Halt::Stuck(Cause::NoRule, term.span),
    }
}

impl System for Machine {
    type Picture = Picture;

    fn rules(&self) -> &'static [RuleInfo] {
        if self.dialect == Dialect::Letrec { Rule::TABLE } else { &rules::BASIC }
    }

    fn transition(&self, ledger: &mut Ledger) -> Stepped {
        match &self.focus {
            Focus::Refocus(term) => self.refocus(term),
            Focus::Rebuild(value) | Focus::Done(value) => Ok(self.rebuild(value)),
            Focus::Need(demand) => self.need(*demand),
            Focus::Reduce(redex) => self.reduce(redex, ledger),
            Focus::Return(frame, answer) => match &**frame {
                Frame::Strict(strict) => self.contract(strict, answer, ledger),
                Frame::Cont(cont) => Ok(self.update(cont, answer)),
                _ => Err(failure(&answer.value)),
            },
        }
    }

    fn answer(&self, _: &Ledger) -> Option<Value> {
        if let Focus::Done(value) = &self.focus { Some(value_of(value)) } else { None }
    }

    fn resume(&self, request: Request<Name>, ledger: &mut Ledger) -> Stepped {
        let value = self.picture().focus;
        let (rule, site, contractum) = extension::print(request, &value, ledger);
        Ok(self.enter(rule, site, self.context.clone(), contractum))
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

    fn configuration(&self, names: &[Name], ledger: &Ledger) -> Text {
        Notation::of(Plug { dialect: self.dialect, ledger }, |it| {
            let done = matches!(self.focus, Focus::Done(_));
            it.sign("⟨").names(names).sign(if done { " | ⟦" } else { " | " });
            it.context(&self.context).sign(", ");
            match &self.focus {
                Focus::Refocus(term) => it.term(term).sign("⟩f"),
                Focus::Rebuild(value) => it.term(value).sign("⟩b"),
                Focus::Need(demand) => it.name(demand.name).sign("⟩n"),
                Focus::Reduce(redex) => it.term(redex).sign("⟩d"),
                Focus::Return(frame, answer) => it.frame(frame, |it| it.answer(answer)).sign("⟩d"),
                Focus::Done(value) => it.term(value).sign("⟧⟩"),
            }
        })
    }

    fn picture(&self) -> Picture {
        let (redex, focus) = match &self.focus {
            Focus::Refocus(term)
            | Focus::Rebuild(term)
            | Focus::Reduce(term)
            | Focus::Done(term) => (Context::default(), term.clone()),
            Focus::Need(demand) => {
                (Context::default(), Expr::at(Form::Var(demand.name), demand.site))
            }
            Focus::Return(frame, Answer { binders, value }) => {
                (Context::default().with(frame.clone()).then(binders), value.clone())
            }
        };
        Picture { dialect: self.dialect, context: self.context.clone(), redex, focus }
    }
}
