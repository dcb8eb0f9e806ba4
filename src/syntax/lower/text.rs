//! Strings: literals, and the messages that lowering writes.

use num_bigint::BigInt;

use super::Lowering;
use super::call::Operand;
use crate::term::{Binding, ConId, Const, Form, Origin, Span, TermId};

/// A cell of a list costs about a kilobyte to read, so a literal of more bytes than this is packed.
const LONGEST_UNPACKED: usize = 1 << 16;
/// How many characters are packed into one number, and the bits of each.
const RUN: usize = 32;
const BITS: u8 = 21;

impl Lowering<'_> {
    pub(super) fn string(&mut self, string: &str, span: Span) -> TermId {
        if string.len() <= LONGEST_UNPACKED {
            return self.constants(string.chars().map(Const::Char), span);
        }
        let characters: Vec<_> = string.chars().collect();
        let term = self.constants(characters.chunks(RUN).map(packed), span);
        self.call_library("unpackLiteral", vec![Some(Operand { term, extent: span })], span)
    }

    fn constants(&mut self, all: impl DoubleEndedIterator<Item = Const>, span: Span) -> TermId {
        let nil = self.draft.constant(Const::Con(ConId::NIL), span);
        all.rfold(nil, |tail, constant| {
            let head = self.draft.constant(constant, span);
            self.construct(ConId::CONS, vec![head, tail], span)
        })
    }

    /// `error` of a message whose cells use up none of the user's `hd` and `tl`.
    pub(super) fn error(&mut self, message: &str, span: Span) -> TermId {
        let [hd, tl] = ["hd#error", "tl#error"].map(|field| self.program.symbols.intern(field));
        let nil = self.draft.constant(Const::Con(ConId::NIL), span);
        let text = message.chars().rfold(nil, |tail, character| {
            let head = self.draft.constant(Const::Char(character), span);
            let fields = [(hd, head), (tl, tail)].map(|(field, term)| Binding {
                var: self.new_variable(field, Origin::Invented, span),
                term,
            });
            self.draft.add(Form::Con(ConId::CONS, fields.into()), span)
        });
        self.draft.add(Form::Error(text), span)
    }
}

/// The first character is the lowest digit, and a leading 1 marks the end.
fn packed(run: &[char]) -> Const {
    Const::int(
        run.iter().rfold(BigInt::from(1), |higher, &next| (higher << BITS) + u32::from(next)),
    )
}
