//! A closure or a value in one machine word.
//!
//! Everything that a binder can hold fits in 64 bits, so the rules pass it in a register, and small
//! integers need no allocation. [`Content`] is the same thing as an ordinary enum.

use crate::term::{ConId, Fault, Symbol, TermId, index_type};

index_type! {
    /// A binder's place in the heap, where binders stay in the order of their creation.
    ///
    /// A binder is also an environment: it has itself in scope, and through its parent the binders
    /// that it is lexically inside.
    BinderId
}

impl BinderId {
    /// The empty environment, and the owner of the binders that no demand has made.
    pub(super) const NONE: BinderId = BinderId(0);
    /// A place that the top of the heap never reaches.
    pub(super) const NEVER: BinderId = BinderId(u32::MAX);
}

/// What a word holds. The first six are no values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Content {
    /// An unevaluated term with its environment.
    Thunk(TermId, BinderId),
    /// An unevaluated term that is just the name of this binder.
    Alias(BinderId),
    /// The hole `□` of a binder under evaluation. Its N rule led to step `since`, and `forced` it
    /// if its term was no value.
    Evaluating {
        since: u64,
        forced: bool,
    },
    /// What is left of a dead binder that an environment or a group still passes through.
    Dropped,
    /// A call of `error` that has been raised, with its environment.
    Raised(TermId, BinderId),
    /// The `error` that D.fail has made of this term.
    Failed(TermId, Fault),
    Int(i64),
    /// A λ with its environment.
    Lambda(TermId, BinderId),
    /// A constructor with the binder of its last field, whose parents are the other fields. For a
    /// constructor without fields that binder is `NONE`.
    Cell(ConId, BinderId),
    /// A cell that the program spells out, as `⟨x, y⟩`, with its environment.
    SourceCell(TermId, BinderId),
    Char(char),
    /// A `Float`, by its bits.
    Float(u32),
    /// A value that is too large for a word, by its place in the heap's table of objects.
    Object(u32),
    /// A constant that is too large for a word, or a free variable, as the term that spells it.
    Literal(TermId),
    /// The inert constant that P.2 binds a parameter to, with its spelling and number.
    Parameter(Symbol, u32),
    /// An element of an array, by the array's place in the store and by its index.
    Location(u32, u32),
}

/// The packed form of a [`Content`].
///
/// An odd word is an integer of 63 bits. Any other has five bits of tag, followed by two fields of
/// 27 and 32 bits. The tags are chosen so that the two lowest bits are clear exactly when the word
/// is no value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Word(u64);

const TAG_BITS: u32 = 5;
const THUNK: u64 = 0;
const ALIAS: u64 = 4;
const EVALUATING: u64 = 8;
const DROPPED: u64 = 12;
const RAISED: u64 = 16;
const FAILED: u64 = 20;
const LAMBDA: u64 = 2;
const CELL: u64 = 6;
const SOURCE_CELL: u64 = 10;
/// A character and a `Float` share this tag. The first field is 0 for one and 1 for the other.
const CHAR_OR_FLOAT: u64 = 14;
const OBJECT: u64 = 18;
const LITERAL: u64 = 22;
const PARAMETER: u64 = 26;
const LOCATION: u64 = 30;

impl Word {
    pub(super) const FALSE: Word = Word::constant(ConId::FALSE);
    pub(super) const TRUE: Word = Word::constant(ConId::TRUE);
    /// How many places of arrays a location can tell apart.
    pub(super) const MAX_ARRAYS: usize = 1 << (u32::BITS - TAG_BITS);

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

    /// Packs an integer, or gives `None` if it does not fit.
    #[inline(always)]
    pub(super) fn int(n: i64) -> Option<Word> {
        n.checked_mul(2).map(|doubled| Word(doubled as u64 | 1))
    }

    #[inline(always)]
    pub(super) fn is_value(self) -> bool {
        self.0 & 3 != 0
    }

    /// Whether the word is a thunk or an alias, whose evaluation is yet to begin.
    #[inline(always)]
    pub(super) fn is_delayed(self) -> bool {
        self.tag() & !ALIAS == THUNK
    }

    /// Whether the word is a failure that is on its way to a handler, or that a binder has kept.
    #[inline(always)]
    pub(super) fn is_failure(self) -> bool {
        matches!(self.tag(), RAISED | FAILED)
    }

    #[inline(always)]
    pub(super) fn as_location(self) -> Option<(u32, u32)> {
        (self.tag() == LOCATION).then_some(self.fields())
    }

    /// Whether the word points to a binder or an object, so that the collector has to follow it.
    #[inline(always)]
    pub(super) fn is_pointer(self) -> bool {
        self.pointer().is_some_and(|binder| binder != BinderId::NONE) || self.as_object().is_some()
    }

    #[inline(always)]
    pub(super) fn as_int(self) -> Option<i64> {
        (self.0 & 1 == 1).then_some(self.0 as i64 >> 1)
    }

    /// Gives the two fields, if the word has this tag.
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
        (self.0 as u32 == CHAR_OR_FLOAT as u32).then_some(self.fields().1)
    }

    #[inline(always)]
    pub(super) fn is_evaluating(self) -> bool {
        self.tag() == EVALUATING
    }

    /// Whether the word is the hole of a binder whose term was no value.
    #[inline(always)]
    pub(super) fn is_forced(self) -> bool {
        matches!(self.content(), Content::Evaluating { forced: true, .. })
    }

    /// Gives the environment or the binder that the word points to, if it points to one.
    #[inline(always)]
    pub(super) fn pointer(self) -> Option<BinderId> {
        matches!(self.tag(), THUNK | ALIAS | RAISED | LAMBDA | CELL | SOURCE_CELL)
            .then_some(BinderId(self.fields().1))
    }

    #[inline(always)]
    pub(super) fn as_object(self) -> Option<u32> {
        (self.tag() == OBJECT).then_some(self.fields().1)
    }

    /// Gives the word with its pointer changed, for the collector.
    #[inline(always)]
    pub(super) fn moved_to(self, place: u32) -> Word {
        Word::of(self.tag(), self.fields().0, place)
    }

    /// Packs what the frame of a demand holds: the binder, and the owner to go back to afterwards.
    #[inline(always)]
    pub(super) fn demand(binder: BinderId, previous_owner: BinderId) -> Word {
        Word(u64::from(binder.0) | u64::from(previous_owner.0) << 32)
    }

    #[inline(always)]
    pub(super) fn as_demand(self) -> (BinderId, BinderId) {
        (BinderId(self.0 as u32), BinderId(self.fields().1))
    }

    /// Packs any content. An `Int` must be known to fit.
    #[inline(always)]
    pub(super) fn new(content: Content) -> Word {
        match content {
            Content::Thunk(term, env) => Word::of(THUNK, term.0, env.0),
            Content::Alias(binder) => Word::of(ALIAS, 0, binder.0),
            Content::Evaluating { since, forced } => {
                Word(EVALUATING | (since << 1 | u64::from(forced)) << TAG_BITS)
            }
            Content::Dropped => Word(DROPPED),
            Content::Raised(term, env) => Word::of(RAISED, term.0, env.0),
            Content::Failed(term, fault) => Word::of(FAILED, term.0, fault as u32),
            Content::Location(place, index) => Word::of(LOCATION, place, index),
            Content::Int(n) => Word((n << 1) as u64 | 1),
            Content::Lambda(term, env) => Word::of(LAMBDA, term.0, env.0),
            Content::Cell(con, last) => Word::of(CELL, con.0, last.0),
            Content::SourceCell(term, env) => Word::of(SOURCE_CELL, term.0, env.0),
            Content::Char(character) => Word::of(CHAR_OR_FLOAT, 0, character as u32),
            Content::Float(bits) => Word::of(CHAR_OR_FLOAT, 1, bits),
            Content::Object(place) => Word::of(OBJECT, 0, place),
            Content::Literal(term) => Word::of(LITERAL, term.0, 0),
            Content::Parameter(symbol, number) => Word::of(PARAMETER, symbol.0, number),
        }
    }

    /// Unpacks the word. The rules use the `as_` methods instead, which test for one case only.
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
            RAISED => Content::Raised(TermId(first), BinderId(second)),
            FAILED => Content::Failed(TermId(first), Fault::ALL[second as usize]),
            LOCATION => Content::Location(first, second),
            LAMBDA => Content::Lambda(TermId(first), BinderId(second)),
            CELL => Content::Cell(ConId(first), BinderId(second)),
            SOURCE_CELL => Content::SourceCell(TermId(first), BinderId(second)),
            CHAR_OR_FLOAT if first == 1 => Content::Float(second),
            CHAR_OR_FLOAT => Content::Char(char::from_u32(second).unwrap_or_default()),
            OBJECT => Content::Object(second),
            LITERAL => Content::Literal(TermId(first)),
            PARAMETER => Content::Parameter(Symbol(first), second),
            _ => Content::Int(self.0 as i64 >> 1),
        }
    }
}
