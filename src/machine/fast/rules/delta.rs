//! The paper's δ on machine words.
//!
//! Small integers and characters take a quick path here. Everything else is turned into operands
//! for [`crate::term::delta`], which all the semantics share, so a new primitive needs nothing
//! here.

use std::rc::Rc;

use num_bigint::BigInt;

use crate::machine::Cause;
use crate::machine::fast::code::compile::immediate;
use crate::machine::fast::code::{Code, Node};
use crate::machine::fast::memory::slow::SlowTask;
use crate::machine::fast::memory::stack::{Frame, FrameKind};
use crate::machine::fast::memory::state::{Focus, State};
use crate::machine::fast::word::{BinderId, Content, Word};
use crate::term::delta::{self, Reduct, Undefined};
use crate::term::{Const, Op, Prim};

impl State {
    /// Finds the slow arithmetic that the next rule needs: that of a D.op, or of a B.1 that prints.
    pub(crate) fn next_slow_task(&self, code: &Code) -> Option<SlowTask> {
        match self.focus {
            Focus::Reduce(frame, right) if frame.kind == FrameKind::Right => {
                let Node::Op(op, ..) = code.nodes[frame.term.index()] else { return None };
                SlowTask::operate(
                    op,
                    self.big_integer(code, frame.payload)?,
                    self.big_integer(code, right)?,
                )
            }
            Focus::Rebuild(value) if self.stack.len() == 0 => {
                SlowTask::write(self.big_integer(code, value)?)
            }
            _ => None,
        }
    }

    /// Gives the integer that a word holds, if that is too large for the word itself.
    fn big_integer(&self, code: &Code, word: Word) -> Option<Rc<BigInt>> {
        if word.as_int().is_some() {
            return None;
        }
        let Some(Const::Int(n)) = self.constant(code, word) else { return None };
        Some(n)
    }

    /// Counts the bytes of an operation's operands, and says whether the operations since the last
    /// such report have taken long. Some, like `mod` by a small number, work without allocating.
    pub(super) fn has_worked_long(&mut self, code: &Code, operands: [Word; 2]) -> bool {
        const LONG_BYTES: u64 = 4 << 20;
        let integers = operands.into_iter().filter_map(|word| self.big_integer(code, word));
        self.operand_bytes += integers.map(|n| n.bits() / 8).sum::<u64>();
        let is_long = self.operand_bytes > LONG_BYTES;
        if is_long {
            self.operand_bytes = 0;
        }
        is_long
    }

    /// Says why no reduce rule applies to this value in this frame.
    pub(crate) fn misfit(&self, code: &Code, frame: Frame, value: Word) -> Option<Cause> {
        let operand = self.operand(code, value);
        Some(match code.nodes[frame.term.index()] {
            Node::Select(side, _) => Cause::NotAPair(side, operand),
            Node::If(..) => Cause::NotABoolean(operand),
            Node::Case(..) => Cause::NoMatch(operand),
            Node::Prim(prim, _) => Cause::Undefined(self.unary(code, prim, value).err()?),
            Node::Op(op, ..) => {
                Cause::Undefined(self.binary(code, op, frame.payload, value).err()?)
            }
            _ => Cause::NotAFunction(operand),
        })
    }

    /// Applies δ to any operand.
    #[inline(never)]
    pub(crate) fn unary(&self, code: &Code, prim: Prim, operand: Word) -> Result<Const, Undefined> {
        delta::unary(&code.program, prim, &self.operand(code, operand))
    }

    /// Applies δ to any two operands.
    #[inline(never)]
    pub(crate) fn binary<'c>(
        &self,
        code: &'c Code,
        op: Op,
        left: Word,
        right: Word,
    ) -> Result<Reduct<'c>, Undefined> {
        delta::binary(&code.program, op, &self.operand(code, left), &self.operand(code, right))
    }

    /// Packs a result of δ into a word. Huge integers bring the next collection nearer.
    #[inline(never)]
    pub(crate) fn store(&mut self, constant: Const) -> Word {
        const BYTES_BETWEEN_COLLECTIONS: usize = 4 << 20;
        match (immediate(&constant), constant) {
            (None, Const::Int(n)) => {
                let word = self.heap.bigs.add(n);
                if self.heap.bigs.young_bytes > BYTES_BETWEEN_COLLECTIONS {
                    self.collect_at = BinderId::NONE;
                }
                word
            }
            (word, _) => word.unwrap_or(Word::FALSE),
        }
    }
}

/// Applies δ, if the operand and the result each fit in a word.
#[inline(always)]
pub(super) fn small_unary(prim: Prim, operand: Word) -> Option<Word> {
    match (prim, operand.as_int()) {
        (Prim::Add1, Some(n)) => Word::int(n + 1),
        (Prim::Sub1, Some(n)) => Word::int(n - 1),
        (Prim::Tag, Some(_)) => Some(operand),
        (Prim::Tag, None) => Word::int(operand.as_char()?.into()),
        (Prim::Kind, Some(_)) => Word::int(0),
        _ => None,
    }
}

/// Applies δ, if the operands and the result each fit in a word.
#[inline(always)]
pub(crate) fn small_binary(op: Op, left: Word, right: Word) -> Option<Word> {
    let (a, b) = match (left.as_int(), right.as_int()) {
        (Some(a), Some(b)) => (a, b),
        (None, Some(index)) if op == Op::At => {
            let (place, _) = left.as_location()?;
            return Some(Word::new(Content::Location(place, index.try_into().ok()?)));
        }
        _ if op.is_comparison() => (left.as_char()?.into(), right.as_char()?.into()),
        _ => return None,
    };
    let comparison_result = |op| Some(Word::constant(delta::comparison_result(op, a.cmp(&b))));
    match op {
        Op::Add => Word::int(a + b),
        Op::Sub => Word::int(a - b),
        Op::Mul => Word::int(a.checked_mul(b)?),
        Op::Quot => Word::int(a.checked_div(b)?),
        Op::Rem => Word::int(a.checked_rem(b)?),
        Op::Div if b > 0 => Word::int(a.div_euclid(b)),
        Op::Mod if b > 0 => Word::int(a.rem_euclid(b)),
        Op::Eq => comparison_result(Op::Eq),
        Op::Ne => comparison_result(Op::Ne),
        Op::Lt => comparison_result(Op::Lt),
        Op::Le => comparison_result(Op::Le),
        Op::Gt => comparison_result(Op::Gt),
        Op::Ge => comparison_result(Op::Ge),
        Op::Compare => comparison_result(Op::Compare),
        Op::Sibling => Some(right),
        Op::Put | Op::Get | Op::Inspect | Op::Adjust | Op::Call | Op::Send | Op::Receive => None,
        Op::Mark | Op::Exit => None,
        Op::Div | Op::Mod | Op::Field | Op::Letter | Op::New | Op::At | Op::Write => None,
    }
}
