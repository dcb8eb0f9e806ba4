//! The strict operations: function constants and binary operators.
//!
//! Those spelled `…#prim` look inside values, so that the prelude can define `show`, `compare`,
//! `fromEnum` and the character classes without types.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Prim {
    Add1,
    Sub1,
    /// What kind of value it is: 0 an integer, 1 a character, 2 a list, 3 a tuple or `()`, 4 a
    /// prefix constructor, 5 an infix one, 6 a record, 7 anything else.
    Kind,
    /// An integer itself, a character's code, or a constructor's position in its type from 0.
    Tag,
    /// The greatest tag in the type of a character or constructor.
    LastTag,
    /// How many fields it has.
    Arity,
    /// The precedence of an infix constructor.
    Precedence,
    /// The character with this code.
    Chr,
    /// A character's position in Haskell's `GeneralCategory`.
    Category,
    Upper,
    Lower,
    Title,
}

impl Prim {
    pub(crate) const ALL: [Prim; 12] = {
        use Prim::*;
        [Add1, Sub1, Kind, Tag, LastTag, Arity, Precedence, Chr, Category, Upper, Lower, Title]
    };

    pub(crate) fn spelling(self) -> &'static str {
        match self {
            Prim::Add1 => "add1",
            Prim::Sub1 => "sub1",
            Prim::Kind => "kind#prim",
            Prim::Tag => "tag#prim",
            Prim::LastTag => "lastTag#prim",
            Prim::Arity => "arity#prim",
            Prim::Precedence => "precedence#prim",
            Prim::Chr => "chr#prim",
            Prim::Category => "category#prim",
            Prim::Upper => "upper#prim",
            Prim::Lower => "lower#prim",
            Prim::Title => "title#prim",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Op {
    Add,
    Sub,
    Mul,
    Div,
    Mod,
    Quot,
    Rem,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
    /// `LT`, `EQ` or `GT`.
    Compare,
    /// `field#prim v i` needs field `i` of `v`, from 0.
    Field,
    /// `letter#prim v i` is character `i` of `v`'s constructor and its record labels, spelled as in
    /// prefix position with a space between them (`Point px py`, `(:+:)`), or `[]` past the end.
    Letter,
    /// `sibling#prim v n` is the integer, character or constant of `v`'s type whose tag is `n`.
    Sibling,
}

impl Op {
    pub(crate) const ALL: [Op; 17] = {
        use Op::*;
        [
            Add, Sub, Mul, Div, Mod, Quot, Rem, Eq, Ne, Lt, Le, Gt, Ge, Compare, Field, Letter,
            Sibling,
        ]
    };

    pub(crate) fn spelling(self) -> &'static str {
        match self {
            Op::Add => "+",
            Op::Sub => "-",
            Op::Mul => "*",
            Op::Div => "div",
            Op::Mod => "mod",
            Op::Quot => "quot",
            Op::Rem => "rem",
            Op::Eq => "==",
            Op::Ne => "/=",
            Op::Lt => "<",
            Op::Le => "<=",
            Op::Gt => ">",
            Op::Ge => ">=",
            Op::Compare => "compare#prim",
            Op::Field => "field#prim",
            Op::Letter => "letter#prim",
            Op::Sibling => "sibling#prim",
        }
    }

    pub(crate) fn is_comparison(self) -> bool {
        matches!(self, Op::Eq | Op::Ne | Op::Lt | Op::Le | Op::Gt | Op::Ge | Op::Compare)
    }
}
