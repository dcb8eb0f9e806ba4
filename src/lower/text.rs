//! Lowers strings: the literals of the source, and the messages of the errors that lowering adds.

use num_bigint::BigInt;

use super::Lowering;
use super::call::Argument;
use crate::term::{Binding, ConId, Const, Fault, Form, Origin, Span, TermId};

/// How many characters of a long string are packed into one number.
const CHARACTERS_PER_NUMBER: usize = 32;
/// The library's `unpackLiteral` must agree with this.
const BITS_PER_CHARACTER: u8 = 21;

impl Lowering<'_> {
    pub(super) fn string(&mut self, text: &str, span: Span) -> TermId {
        self.list_of_constants(text.chars().map(Const::Char), span)
    }

    /// A long string is a list of large numbers, which the library unpacks as the string is needed.
    pub(super) fn long_string(&mut self, text: &str, span: Span) -> TermId {
        let characters: Vec<_> = text.chars().collect();
        let term =
            self.list_of_constants(characters.chunks(CHARACTERS_PER_NUMBER).map(packed), span);
        self.call_library("unpackLiteral", &[], vec![Some(Argument { term, extent: span })], span)
    }

    fn list_of_constants(
        &mut self,
        all: impl DoubleEndedIterator<Item = Const>,
        span: Span,
    ) -> TermId {
        let nil = self.draft.constant(Const::Con(ConId::NIL), span);
        all.rfold(nil, |tail, constant| {
            let head = self.draft.constant(constant, span);
            self.construct(ConId::CONS, vec![head, tail], span)
        })
    }

    /// `error "message"`. The fields of its cells are called `hd#error` and `tl#error`, so that a
    /// message does not shift the numbers of the user's own `hd` and `tl` binders.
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
        self.draft.add(Form::Error(Fault::Match, text), span)
    }
}

/// Packs characters as the digits of a number. The first is the lowest digit, and a leading 1 marks
/// the end.
fn packed(characters: &[char]) -> Const {
    Const::int(
        characters.iter().rfold(BigInt::from(1), |higher, &next| {
            (higher << BITS_PER_CHARACTER) + u32::from(next)
        }),
    )
}
