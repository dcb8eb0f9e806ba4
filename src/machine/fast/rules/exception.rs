//! The rules for exceptions.
//!
//! A handler is the frame `try □`. While one is waiting, `error t` does not end the run: it takes
//! the frames off the context one by one, until it comes to the handler. Each binder that was under
//! evaluation on the way keeps `error t` as its term. So needing that binder later fails again, at
//! the place of the first failure.

use super::stepper::{Flow, Stepper};
use crate::machine::Rule;
use crate::machine::fast::code::Node;
use crate::machine::fast::memory::raisings::Raising;
use crate::machine::fast::memory::stack::{Frame, FrameKind};
use crate::machine::fast::memory::state::{Focus, Next};
use crate::machine::fast::observe::observer::{Access, Observer};
use crate::machine::fast::word::{BinderId, Content, Word};
use crate::term::{ConId, Fault, Prim};

impl<O: Observer> Stepper<'_, O> {
    /// (D.try) `⟨X | E, try ⟦Eb, v⟧⟩d` ⟼ `⟨X | E ∘ Eb, []⟩b`
    pub(super) fn d_try(&mut self, frame: Frame, value: Word) -> Flow {
        self.fire_reduce(Rule::DTry, frame, value, None)?;
        self.rebuild(Word::constant(ConId::NIL))
    }

    /// (D.ask) `⟨X | E, isHandled ⟦Eb, v⟧⟩d` ⟼ `⟨X | E ∘ Eb, True or False⟩b`
    pub(super) fn d_ask(&mut self, frame: Frame, value: Word) -> Flow {
        self.fire_reduce(Rule::DAsk, frame, value, None)?;
        self.rebuild(Word::constant(ConId::bool(self.has_handler())))
    }

    /// (D.fail) `⟨X | E, r⟩d` ⟼ `⟨X | E ∘ Eb, error t⟩f`
    ///
    /// The redex `r` is under the focus, and is stuck with this fault unless a handler is waiting.
    #[cold]
    #[inline(never)]
    pub(super) fn d_fail(&mut self, fault: Fault) -> Flow {
        match self.state.focus {
            Focus::Reduce(frame, value) if self.has_handler() => {
                self.fire_reduce(Rule::DFail, frame, value, None)?;
                let failure = self.raised(Content::Failed(frame.term, fault));
                self.fail_again(failure)
            }
            stuck => self.halt(stuck),
        }
    }

    /// (B.fail) `⟨X | E ∘ [F] ∘ Eb, error t⟩f` ⟼ `⟨X | E, F[⟦Eb, error t⟧]⟩d`
    ///
    /// With no handler in the context, the run is stuck here.
    #[cold]
    #[inline(never)]
    pub(super) fn b_fail(&mut self, failure: Word) -> Flow {
        // A failure that is on its way has a handler, so only its first step has to search.
        let is_on_its_way = matches!(self.state.last_rule, Some(Rule::DDrop | Rule::DKeep));
        self.state.stack.refill();
        let frame = self.state.stack.peek().copied();
        let Some(frame) = frame.filter(|_| is_on_its_way || self.has_handler()) else {
            return self.halt(Focus::Refocus(failure));
        };
        self.fire(Rule::BFail, frame.term, None, || Focus::Refocus(failure))?;
        let failure = match failure.as_thunk() {
            Some((term, env)) => self.raised(Content::Raised(term, env)),
            None => failure,
        };
        self.state.stack.drop_top();
        self.reduce_failure(frame, failure)
    }

    /// Chooses the reduce rule for a frame with a failure in its hole.
    pub(super) fn reduce_failure(&mut self, frame: Frame, failure: Word) -> Flow {
        match frame.demanded() {
            Some(_) => self.d_keep(frame, failure),
            None if self.is_handler(&frame) => self.d_catch(frame, failure),
            None => self.d_drop(frame, failure),
        }
    }

    /// (D.drop) `⟨X | E, F[⟦Eb, error t⟧]⟩d` ⟼ `⟨X | E ∘ Eb, error t⟩f`
    fn d_drop(&mut self, frame: Frame, failure: Word) -> Flow {
        self.fire_reduce(Rule::DDrop, frame, failure, None)?;
        self.fail_again(failure)
    }

    /// (D.keep) `⟨X | E₁, LR x = ⟦E₂, error t⟧, D in E₃⟩d`
    /// ⟼ `⟨X | E₁ ∘ [LR x = error t, F(E₂), D in □] ∘ E₃, error t⟩f`
    ///
    /// A binder in a chain is treated likewise, as D.2 does.
    fn d_keep(&mut self, frame: Frame, failure: Word) -> Flow {
        let (x, _) = frame.payload.as_demand();
        let access = (Access::Update, self.state.heap[x].name());
        self.fire_reduce(Rule::DKeep, frame, failure, Some(access))?;
        self.store_in_binder(frame, frame.kind == FrameKind::Cont, failure);
        self.fail_again(failure)
    }

    /// (D.catch) `⟨X | E, try ⟦Eb, error t⟧⟩d`
    /// ⟼ `⟨X, k, e | E ∘ Eb ∘ [LR k = fault in □] ∘ [LR e = t in □], ⟨k, e⟩⟩b`
    fn d_catch(&mut self, frame: Frame, failure: Word) -> Flow {
        let (term, fault, detail) = match failure.content() {
            Content::Raised(term, env) if let Node::Error(fault, detail) = self.node(term) => {
                (term, fault, Word::thunk(detail, env))
            }
            Content::Failed(term, fault) => (term, fault, Word::constant(ConId::NIL)),
            _ => return self.stuck(frame, failure),
        };
        self.fire_reduce(Rule::DCatch, frame, failure, None)?;
        self.mark_new_binders();
        let program = &self.code.program;
        let code = self.state.store(program.caught_code(fault, program.span(term)));
        let [k, e] = program.caught_fields;
        let k = self.state.bind(self.code, k, code, BinderId::NONE);
        let e = self.state.bind(self.code, e, detail, k);
        self.collect_or_rebuild(Word::new(Content::Cell(ConId::CONS, e)))
    }

    /// Packs a failure that the rule which has just fired is the first to raise.
    fn raised(&mut self, failure: Content) -> Word {
        let raising = Raising { step: self.steps() - 1, depth: self.state.stack.len() };
        self.state.raisings.note(&self.state.heap, Word::new(failure), raising);
        Word::new(failure)
    }

    /// Refocuses on a failure. The driver does that, as it sees to the fuel.
    fn fail_again(&mut self, failure: Word) -> Flow {
        self.suspend(Focus::Refocus(failure), Next::Driver)
    }

    fn is_handler(&self, frame: &Frame) -> bool {
        frame.kind == FrameKind::Prim && matches!(self.node(frame.term), Node::Prim(Prim::Try, _))
    }

    /// Searches the context for a handler. That takes no longer than a failure then takes to get
    /// there.
    fn has_handler(&self) -> bool {
        self.state.stack.frames().any(|frame| self.is_handler(frame))
    }
}
