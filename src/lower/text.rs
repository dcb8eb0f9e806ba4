//! Lowers strings: the literals of the source, and the messages of the errors that lowering adds.

use super::Lowering;
use super::call::Argument;
use crate::term::{Binding, ConId, Const, Culprit, Fault, Form, Origin, Span, TermId, packed};

/// How many characters of a long string are packed into one number.
const CHARACTERS_PER_NUMBER: usize = 32;

impl Lowering<'_> {
    pub(super) fn string(&mut self, text: &str, span: Span) -> TermId {
        self.list_of_constants(text.chars().map(Const::Char), span)
    }

    /// A long string is a list of large numbers, which the library unpacks as the string is needed.
    pub(super) fn long_string(&mut self, text: &str, span: Span) -> TermId {
        let characters: Vec<_> = text.chars().collect();
        let runs = characters.chunks(CHARACTERS_PER_NUMBER);
        let numbers = runs.map(|run| Const::int(packed(run.iter().copied())));
        let term = self.list_of_constants(numbers, span);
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

    /// Notes what a handler is to be told when the term at `site` fails with this fault: that
    /// `culprit`, which is written at `source`, is to blame. The first such note stands.
    pub(super) fn note_culprit(
        &mut self,
        site: Span,
        fault: Fault,
        culprit: Culprit,
        source: Span,
    ) {
        if self.checker.environment.sources().is_user(source) {
            self.program.culprits.entry((site, fault)).or_insert((culprit, source));
        }
    }

    /// The user's `undefined`. Each is a failure of its own, so that it can say where it is.
    pub(super) fn undefined(&mut self, span: Span) -> TermId {
        self.note_culprit(span, Fault::Call, Culprit::Undefined, span);
        self.failing(Fault::Call, "Prelude.undefined", span)
    }

    /// `error "message"`, for a failed match.
    pub(super) fn error(&mut self, message: &str, span: Span) -> TermId {
        self.failing(Fault::Match, message, span)
    }

    /// `error "message"`. The fields of its cells are called `hd#error` and `tl#error`, so that a
    /// message does not shift the numbers of the user's own `hd` and `tl` binders.
    fn failing(&mut self, fault: Fault, message: &str, span: Span) -> TermId {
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
        self.draft.add(Form::Error(fault, text), span)
    }
}
