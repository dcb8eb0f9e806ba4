//! The paper's δ on machine words.
//!
//! Small integers, characters and doubles take quick paths here. Everything else is turned into
//! operands for [`crate::term::delta`], which all the semantics share, so a new primitive needs
//! nothing here.

use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use crate::machine::Cause;
use crate::machine::fast::code::compile::immediate;
use crate::machine::fast::code::{Code, Node};
use crate::machine::fast::memory::objects::Object;
use crate::machine::fast::memory::slow::SlowTask;
use crate::machine::fast::memory::stack::{Frame, FrameKind};
use crate::machine::fast::memory::state::{Focus, State};
use crate::machine::fast::word::{BinderId, Content, Word};
use crate::term::delta::{self, Reduct, Undefined};
use crate::term::{Const, Form, Op, Prim, comparison_result, floating, integer};

/// The result of a quick path: a word, or a constant that may need a place among the objects.
pub(super) enum Quick {
    Word(Word),
    ToStore(Const),
}

impl State {
    /// Finds the slow arithmetic that the next rule needs: that of a D.op, or of a D.prim or a
    /// B.1 that writes an integer.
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
            Focus::Reduce(frame, value) if frame.kind == FrameKind::Prim => {
                let Node::Prim(Prim::Show, _) = code.nodes[frame.term.index()] else { return None };
                SlowTask::write(self.big_integer(code, value)?)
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

    /// Gives the double that a word points to, if it points to one.
    #[inline(always)]
    fn double(&self, code: &Code, word: Word) -> Option<f64> {
        match word.content() {
            Content::Object(place) if let Object::Double(x) = self.heap.objects.get(place) => {
                Some(x.0)
            }
            Content::Literal(term) if let Form::Const(Const::Double(x)) = &code.program[term] => {
                Some(x.0)
            }
            _ => None,
        }
    }

    /// Gives the integer that a word holds or points to, if its magnitude fits in 64 bits.
    #[inline(always)]
    fn wide_integer(&self, code: &Code, word: Word) -> Option<i128> {
        let n = match word.content() {
            Content::Int(n) => return Some(n.into()),
            Content::Object(place) if let Object::Integer(n) = self.heap.objects.get(place) => n,
            Content::Literal(term) if let Form::Const(Const::Int(n)) = &code.program[term] => n,
            _ => return None,
        };
        let magnitude = i128::from(n.magnitude().to_u64()?);
        Some(if n.is_negative() { -magnitude } else { magnitude })
    }

    /// Applies δ to two doubles or two wide integers, if that needs no `BigInt` for the operands.
    #[inline(always)]
    pub(super) fn quick_binary(
        &self,
        code: &Code,
        op: Op,
        left: Word,
        right: Word,
    ) -> Option<Quick> {
        if let Some(x) = self.double(code, left) {
            return floating::binary(op, x, self.double(code, right)?).map(Quick::ToStore);
        }
        wide_binary(op, self.wide_integer(code, left)?, self.wide_integer(code, right)?)
    }

    /// Counts the bytes of an operation's operands, and says whether the operations since the last
    /// such report have taken long. Some, like `mod` by a small number, work without allocating.
    pub(super) fn has_worked_long(&mut self, code: &Code, operands: &[Word]) -> bool {
        const LONG_BYTES: u64 = 4 << 20;
        let integers = operands.iter().filter_map(|&word| self.big_integer(code, word));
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
        if let (Prim::ToDouble, Some(n)) = (prim, operand.as_int()) {
            return Ok(Const::double(n as f64));
        }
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
        let object = match (immediate(&constant), constant) {
            (None, Const::Int(n)) => Object::Integer(n),
            (None, Const::Double(x)) => Object::Double(x),
            (word, _) => return word.unwrap_or(Word::FALSE),
        };
        let word = self.heap.objects.add(object);
        if self.heap.objects.young_bytes > BYTES_BETWEEN_COLLECTIONS {
            self.collect_at = BinderId::NONE;
        }
        word
    }
}

/// Applies δ, if the operand and the result each fit in a word.
#[inline(always)]
pub(super) fn small_unary(prim: Prim, operand: Word) -> Option<Word> {
    match (prim, operand.as_int()) {
        (Prim::Add1, Some(n)) => Word::int(n + 1),
        (Prim::Sub1, Some(n)) => Word::int(n - 1),
        (Prim::Negate, Some(n)) => Word::int(-n),
        (Prim::Abs, Some(n)) => Word::int(n.abs()),
        (Prim::Tag | Prim::ToInt, Some(_)) => Some(operand),
        (Prim::Tag, None) => Word::int(operand.as_char()?.into()),
        (Prim::Kind, Some(_)) => Word::int(0),
        (Prim::Show, Some(n)) => packed_digits(n),
        _ => None,
    }
}

/// Packs the digits of a natural number into a word, the first in the lowest byte, if they fit.
#[inline(never)]
fn packed_digits(mut n: i64) -> Option<Word> {
    const TOO_MANY_DIGITS: i64 = 100_000_000;
    if !(0..TOO_MANY_DIGITS).contains(&n) {
        return None;
    }
    let mut packed = 0;
    loop {
        packed = packed << 8 | (i64::from(b'0') + n % 10);
        n /= 10;
        if n == 0 {
            return Word::int(packed);
        }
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
    let compared = |op| Some(Word::constant(comparison_result(op, a.cmp(&b))));
    match op {
        Op::Add | Op::IntAdd => Word::int(a + b),
        Op::Sub | Op::IntSub => Word::int(a - b),
        Op::Mul | Op::IntMul => Word::int(a.checked_mul(b)?),
        Op::Quot | Op::IntQuot => Word::int(a.checked_div(b)?),
        Op::Rem => Word::int(a.checked_rem(b)?),
        Op::Div | Op::IntDiv if b > 0 => Word::int(a.div_euclid(b)),
        Op::Mod if b > 0 => Word::int(a.rem_euclid(b)),
        Op::Eq => compared(Op::Eq),
        Op::Ne => compared(Op::Ne),
        Op::Lt => compared(Op::Lt),
        Op::Le => compared(Op::Le),
        Op::Gt => compared(Op::Gt),
        Op::Ge => compared(Op::Ge),
        Op::Compare => compared(Op::Compare),
        Op::Sibling => Some(right),
        Op::BitAnd => Word::int(a & b),
        Op::BitOr => Word::int(a | b),
        Op::BitXor => Word::int(a ^ b),
        _ => None,
    }
}

/// Applies δ to integers of at most 64 bits and a sign, such as `maxBound` and hashes, and does the
/// operators that are too rare to be inlined in the rules.
#[inline(always)]
fn wide_binary(op: Op, a: i128, b: i128) -> Option<Quick> {
    let count = u32::try_from(b).ok().filter(|&count| count < i64::BITS);
    let n = match op {
        _ if op.is_comparison() => {
            return Some(Quick::Word(Word::constant(comparison_result(op, a.cmp(&b)))));
        }
        Op::Unpack => {
            let bytes = u64::try_from(a).ok()?.to_le_bytes();
            let byte = bytes.get(usize::try_from(b).ok()?).copied().unwrap_or(0);
            return Some(Quick::Word(Word::new(Content::Char(byte.into()))));
        }
        Op::Add => a + b,
        Op::Sub => a - b,
        Op::Mul => a.checked_mul(b)?,
        Op::IntAdd => ((a + b) as i64).into(),
        Op::IntSub => ((a - b) as i64).into(),
        Op::IntMul => (a.wrapping_mul(b) as i64).into(),
        Op::Rem => a.checked_rem(b)?,
        Op::Mod if b > 0 => a.rem_euclid(b),
        Op::Signed | Op::Unsigned => integer::narrow(op, a as i64, b.try_into().ok()?)?,
        Op::BitAnd => a & b,
        Op::BitOr => a | b,
        Op::BitXor => a ^ b,
        Op::ShiftLeft => a << count?,
        Op::ShiftRight => a >> count?,
        Op::Gcd => a.gcd(&b),
        Op::Power => a.checked_pow(count?)?,
        _ => return None,
    };
    let word = n.try_into().ok().and_then(Word::int);
    Some(word.map_or_else(|| Quick::ToStore(Const::int(n)), Quick::Word))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::term::Program;
    use crate::term::delta::Operand;

    /// Integers at the edges of the words, of `Int` and of `Word`, and counts of bits.
    fn edges() -> impl Iterator<Item = i128> {
        let magnitudes =
            [0, 1, 7, 31, 63, 64, 65, 99_999_999, 1 << 32, (1 << 62) - 1, 1 << 62, 1 << 63];
        magnitudes.into_iter().chain([u64::MAX.into()]).flat_map(|n| [n, -n])
    }

    fn operand(n: i128) -> Operand {
        Operand::Const(Const::int(n))
    }

    fn word(n: i128) -> Option<Word> {
        immediate(&Const::int(n))
    }

    #[test]
    fn the_quick_paths_of_one_operand_agree_with_delta() {
        let program = Program::default();
        for (prim, n) in edges().flat_map(|n| Prim::ALL.map(|prim| (prim, n))) {
            let Some(quick) = word(n).and_then(|word| small_unary(prim, word)) else { continue };
            let result = delta::unary(&program, prim, &operand(n)).unwrap();
            assert_eq!(Some(quick), immediate(&result), "{prim:?} {n}");
        }
    }

    #[test]
    fn the_quick_paths_of_two_operands_agree_with_delta() {
        let program = Program::default();
        for (a, b) in edges().flat_map(|a| edges().map(move |b| (a, b))) {
            for op in Op::ALL {
                let small = word(a).zip(word(b)).and_then(|(a, b)| small_binary(op, a, b));
                for quick in small.map(Quick::Word).into_iter().chain(wide_binary(op, a, b)) {
                    let reduct = delta::binary(&program, op, &operand(a), &operand(b));
                    let Ok(Reduct::Const(result)) = reduct else { panic!("{op:?} {a} {b}") };
                    match quick {
                        Quick::Word(word) => assert_eq!(Some(word), immediate(&result), "{op:?}"),
                        Quick::ToStore(constant) => assert_eq!(constant, result, "{op:?} {a} {b}"),
                    }
                }
            }
        }
    }
}
