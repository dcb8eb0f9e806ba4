//! The rebuild rules, which take a value to the nearest frame that is no binder.
//!
//! Binder frames are not on the stack, so that frame is the one on top, and `Eb` takes no work.
//! Each rule pops the frame and goes on to the reduce rule for it. B.1 is in [`super::print`].

use super::stepper::{Flow, Stepper, Suspended};
use crate::machine::Rule;
use crate::machine::fast::memory::stack::{Frame, FrameKind};
use crate::machine::fast::memory::state::{Focus, Next};
use crate::machine::fast::observe::observer::Observer;
use crate::machine::fast::word::Word;

impl<O: Observer> Stepper<'_, O> {
    /// The rebuild phase, `⟨X | E, v⟩b`.
    #[inline(never)]
    pub(crate) fn rebuild(&mut self, value: Word) -> Flow {
        self.check_fuel(|| Focus::Rebuild(value))?;
        self.rebuild_value(value)
    }

    /// Chooses the rebuild rule by the frame on top. If there is none at hand, the driver takes
    /// over: it has the printer for B.1, and can fetch more frames of a deep stack.
    #[inline(always)]
    pub(crate) fn rebuild_value(&mut self, value: Word) -> Flow {
        match self.state.stack.peek().map_or(FrameKind::Bottom, |frame| frame.kind) {
            FrameKind::Bottom => self.suspend(Focus::Rebuild(value), Next::Driver),
            FrameKind::Operand => self.b2(value),
            FrameKind::Cont => self.b3(value),
            FrameKind::Chain => self.b4(value),
            FrameKind::Car => self.b_car(value),
            FrameKind::Cdr => self.b_cdr(value),
            FrameKind::Prim => self.b_prim(value),
            FrameKind::Left => self.b_left(value),
            FrameKind::Right => self.b_op(value),
            FrameKind::If => self.b_if(value),
            FrameKind::Seq => self.b_seq(value),
            FrameKind::Case => self.b_case(value),
        }
    }

    /// Fires a rebuild rule, and gives the frame that it takes off the stack.
    #[inline(always)]
    pub(super) fn pop(&mut self, rule: Rule, value: Word) -> Result<Frame, Suspended> {
        let Some(&frame) = self.state.stack.peek() else {
            return self.suspend(Focus::Rebuild(value), Next::Driver);
        };
        self.fire(rule, frame.term, None, || Focus::Rebuild(value))?;
        self.state.stack.drop_top();
        Ok(frame)
    }
}

/// The rules of Figure 2.
impl<O: Observer> Stepper<'_, O> {
    /// (B.2) `⟨X | E ∘ [□ t] ∘ Eb, v⟩b` ⟼ `⟨X | E, ⟦Eb, v⟧ t⟩d`
    #[inline(never)]
    fn b2(&mut self, value: Word) -> Flow {
        let frame = self.pop(Rule::B2, value)?;
        self.d3(frame, value)
    }

    /// (B.3) `⟨X | E₁ ∘ [LR x = □, D in E₂] ∘ Eb, v⟩b` ⟼ `⟨X | E₁, LR x = ⟦Eb, v⟧, D in E₂⟩d`
    #[inline(never)]
    fn b3(&mut self, value: Word) -> Flow {
        let frame = self.pop(Rule::B3, value)?;
        self.d1(frame, value)
    }

    /// (B.4) `⟨X | E₁ ∘ [LR x = □, ⟨y, E₃⟩::P, D in E₂] ∘ Eb, v⟩b`
    /// ⟼ `⟨X | E₁, LR x = ⟦Eb, v⟧, ⟨y, E₃⟩::P, D in E₂⟩d`
    #[inline(never)]
    fn b4(&mut self, value: Word) -> Flow {
        let frame = self.pop(Rule::B4, value)?;
        self.d2(frame, value)
    }
}

/// The rules of the extensions.
impl<O: Observer> Stepper<'_, O> {
    /// (B.car) `⟨X | E ∘ [car □] ∘ Eb, v⟩b` ⟼ `⟨X | E, car ⟦Eb, v⟧⟩d`
    #[inline(never)]
    fn b_car(&mut self, value: Word) -> Flow {
        let frame = self.pop(Rule::BCar, value)?;
        self.d_car(frame, value)
    }

    /// (B.cdr) `⟨X | E ∘ [cdr □] ∘ Eb, v⟩b` ⟼ `⟨X | E, cdr ⟦Eb, v⟧⟩d`
    #[inline(never)]
    fn b_cdr(&mut self, value: Word) -> Flow {
        let frame = self.pop(Rule::BCdr, value)?;
        self.d_cdr(frame, value)
    }

    /// (B.prim) `⟨X | E ∘ [f □] ∘ Eb, v⟩b` ⟼ `⟨X | E, f ⟦Eb, v⟧⟩d`
    #[inline(never)]
    fn b_prim(&mut self, value: Word) -> Flow {
        let frame = self.pop(Rule::BPrim, value)?;
        self.d_prim(frame, value)
    }

    /// (B.left) `⟨X | E ∘ [□ op t] ∘ Eb, v⟩b` ⟼ `⟨X | E, ⟦Eb, v⟧ op t⟩d`
    #[inline(never)]
    fn b_left(&mut self, value: Word) -> Flow {
        let frame = self.pop(Rule::BLeft, value)?;
        self.d_left(frame, value)
    }

    /// (B.op) `⟨X | E ∘ [v₁ op □] ∘ Eb, v₂⟩b` ⟼ `⟨X | E, v₁ op ⟦Eb, v₂⟧⟩d`
    #[inline(never)]
    fn b_op(&mut self, value: Word) -> Flow {
        let frame = self.pop(Rule::BOp, value)?;
        self.d_op(frame, value)
    }

    /// (B.if) `⟨X | E ∘ [if □ then t₁ else t₂] ∘ Eb, v⟩b` ⟼ `⟨X | E, if ⟦Eb, v⟧ then t₁ else t₂⟩d`
    #[inline(never)]
    fn b_if(&mut self, value: Word) -> Flow {
        let frame = self.pop(Rule::BIf, value)?;
        self.d_if(frame, value)
    }

    /// (B.seq) `⟨X | E ∘ [seq □ t] ∘ Eb, v⟩b` ⟼ `⟨X | E, seq ⟦Eb, v⟧ t⟩d`
    #[inline(never)]
    fn b_seq(&mut self, value: Word) -> Flow {
        let frame = self.pop(Rule::BSeq, value)?;
        self.d_seq(frame, value)
    }

    /// (B.case) `⟨X | E ∘ [case □ of A] ∘ Eb, v⟩b` ⟼ `⟨X | E, case ⟦Eb, v⟧ of A⟩d`
    #[inline(never)]
    fn b_case(&mut self, value: Word) -> Flow {
        let frame = self.pop(Rule::BCase, value)?;
        self.d_case(frame, value)
    }
}
