//! A term under substitution, or a value, in one machine word.

use crate::term::{ConId, Symbol, TermId, index_type};

index_type! {
    /// A binder's place in the heap. Binders stay in the order of their creation.
    ///
    /// A binder is also an environment: itself, and the ones that it is lexically inside.
    BinderId
}

impl BinderId {
    /// The empty environment, and the owner of what no demand made.
    pub(super) const NONE: BinderId = BinderId(0);
}

/// What a word holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Content {
    Thunk(TermId, BinderId),
    /// A term that is just this binder's name.
    Alias(BinderId),
    /// The hole of a cont, since the step that its N rule led to.
    Evaluating {
        since: u64,
        forced: bool,
    },
    /// What is left of a dead binder that an environment or a group still passes through.
    Dropped,
    Int(i64),
    Lambda(TermId, BinderId),
    /// A constructor with its last field, whose environment is the others; `NONE` for a constant.
    Cell(ConId, BinderId),
    /// A cell that the source spells, as `⟨x, y⟩`.
    Written(TermId, BinderId),
    Char(char),
    /// An integer too large for a word, by its place among those.
    Big(u32),
    /// Such an integer, or a free variable, as a term of the program has it.
    Literal(TermId),
    Parameter(Symbol, u32),
}

/// An odd word is an integer. In the others, five bits of tag are followed by two fields, of 27 and
/// of 32 bits. The two lowest bits are clear exactly when it is no value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Word(u64);

const TAG_BITS: u32 = 5;
const THUNK: u64 = 0;
const ALIAS: u64 = 4;
const EVALUATING: u64 = 8;
const DROPPED: u64 = 12;
const LAMBDA: u64 = 2;
const CELL: u64 = 6;
const WRITTEN: u64 = 10;
const CHAR: u64 = 14;
const BIG: u64 = 18;
const LITERAL: u64 = 22;
const PARAMETER: u64 = 26;

impl Word {
    pub(super) const FALSE: Word = Word::constant(ConId::FALSE);
    pub(super) const TRUE: Word = Word::constant(ConId::TRUE);

    #[inline(always)]
    const fn of(tag: u64, first: u32, second: u32) -> Word {
        Word(tag | ((first << TAG_BITS) as u64) | ((second as u64) << 32))
    }

    #[inline(always)]
    fn tag(self) -> u64 {
        self.0 & ((1 << TAG_BITS) - 1)
    }

    #[inline(always)]
    fn fields(self) -> (u32, u32) {
        (self.0 as u32 >> TAG_BITS, (self.0 >> 32) as u32)
    }

    #[inline(always)]
    pub(super) const fn constant(con: ConId) -> Word {
        Word::of(CELL, con.0, BinderId::NONE.0)
    }

    #[inline(always)]
    pub(super) fn thunk(term: TermId, env: BinderId) -> Word {
        Word::new(Content::Thunk(term, env))
    }

    /// `None` if it does not fit.
    #[inline(always)]
    pub(super) fn int(n: i64) -> Option<Word> {
        n.checked_mul(2).map(|doubled| Word(doubled as u64 | 1))
    }

    #[inline(always)]
    pub(super) fn is_value(self) -> bool {
        self.0 & 3 != 0
    }

    #[inline(always)]
    pub(super) fn as_int(self) -> Option<i64> {
        (self.0 & 1 == 1).then_some(self.0 as i64 >> 1)
    }

    #[inline(always)]
    fn closure_if(self, tag: u64) -> Option<(u32, BinderId)> {
        let (first, second) = self.fields();
        (self.tag() == tag).then_some((first, BinderId(second)))
    }

    #[inline(always)]
    pub(super) fn as_thunk(self) -> Option<(TermId, BinderId)> {
        self.closure_if(THUNK).map(|(term, env)| (TermId(term), env))
    }

    #[inline(always)]
    pub(super) fn as_lambda(self) -> Option<(TermId, BinderId)> {
        self.closure_if(LAMBDA).map(|(term, env)| (TermId(term), env))
    }

    #[inline(always)]
    pub(super) fn as_cell(self) -> Option<(ConId, BinderId)> {
        self.closure_if(CELL).map(|(con, last)| (ConId(con), last))
    }

    #[inline(always)]
    pub(super) fn as_alias(self) -> Option<BinderId> {
        self.closure_if(ALIAS).map(|(_, binder)| binder)
    }

    #[inline(always)]
    pub(super) fn as_char(self) -> Option<u32> {
        (self.tag() == CHAR).then_some(self.fields().1)
    }

    #[inline(always)]
    pub(super) fn is_evaluating(self) -> bool {
        self.tag() == EVALUATING
    }

    /// Whether it is under evaluation, and its term was no value.
    #[inline(always)]
    pub(super) fn is_forced(self) -> bool {
        matches!(self.content(), Content::Evaluating { forced: true, .. })
    }

    /// The environment or the binder that it points to, if it points to one.
    #[inline(always)]
    pub(super) fn pointer(self) -> Option<BinderId> {
        matches!(self.tag(), THUNK | ALIAS | LAMBDA | CELL | WRITTEN)
            .then_some(BinderId(self.fields().1))
    }

    #[inline(always)]
    pub(super) fn as_big(self) -> Option<u32> {
        (self.tag() == BIG).then_some(self.fields().1)
    }

    /// The same word, pointing to another place.
    #[inline(always)]
    pub(super) fn moved_to(self, place: u32) -> Word {
        Word::of(self.tag(), self.fields().0, place)
    }

    /// What the frame of a demand holds: the binder, and the owner to go back to.
    #[inline(always)]
    pub(super) fn demand(binder: BinderId, previous_owner: BinderId) -> Word {
        Word(u64::from(binder.0) | u64::from(previous_owner.0) << 32)
    }

    #[inline(always)]
    pub(super) fn as_demand(self) -> (BinderId, BinderId) {
        (BinderId(self.0 as u32), BinderId(self.fields().1))
    }

    /// An `Int` must be known to fit.
    #[inline(always)]
    pub(super) fn new(content: Content) -> Word {
        match content {
            Content::Thunk(term, env) => Word::of(THUNK, term.0, env.0),
            Content::Alias(binder) => Word::of(ALIAS, 0, binder.0),
            Content::Evaluating { since, forced } => {
                Word(EVALUATING | (since << 1 | u64::from(forced)) << TAG_BITS)
            }
            Content::Dropped => Word(DROPPED),
            Content::Int(n) => Word((n << 1) as u64 | 1),
            Content::Lambda(term, env) => Word::of(LAMBDA, term.0, env.0),
            Content::Cell(con, last) => Word::of(CELL, con.0, last.0),
            Content::Written(term, env) => Word::of(WRITTEN, term.0, env.0),
            Content::Char(character) => Word::of(CHAR, 0, character as u32),
            Content::Big(place) => Word::of(BIG, 0, place),
            Content::Literal(term) => Word::of(LITERAL, term.0, 0),
            Content::Parameter(symbol, number) => Word::of(PARAMETER, symbol.0, number),
        }
    }

    #[inline(always)]
    pub(super) fn content(self) -> Content {
        let (first, second) = self.fields();
        match self.tag() {
            THUNK => Content::Thunk(TermId(first), BinderId(second)),
            ALIAS => Content::Alias(BinderId(second)),
            EVALUATING => {
                Content::Evaluating { since: self.0 >> (TAG_BITS + 1), forced: first & 1 == 1 }
            }
            DROPPED => Content::Dropped,
            LAMBDA => Content::Lambda(TermId(first), BinderId(second)),
            CELL => Content::Cell(ConId(first), BinderId(second)),
            WRITTEN => Content::Written(TermId(first), BinderId(second)),
            CHAR => Content::Char(char::from_u32(second).unwrap_or_default()),
            BIG => Content::Big(second),
            LITERAL => Content::Literal(TermId(first)),
            PARAMETER => Content::Parameter(Symbol(first), second),
            _ => Content::Int(self.0 as i64 >> 1),
        }
    }
}
