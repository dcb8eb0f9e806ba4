//! Tokens, and the spellings that are reserved.

use crate::term::Span;

#[derive(Clone, Copy, Debug)]
pub(in crate::syntax) struct Token {
    pub kind: Kind,
    pub span: Span,
    /// From 1, with tab stops eight apart.
    pub column: u32,
    /// Whether the layout rule looks at its column.
    pub starts_line: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::syntax) enum Kind {
    Variable,
    Constructor,
    Operator,
    Integer,
    Character,
    String,
    End,

    Case,
    Class,
    Data,
    Default,
    Deriving,
    Do,
    Else,
    Foreign,
    If,
    Import,
    In,
    Infix,
    Infixl,
    Infixr,
    Instance,
    Let,
    Letrec,
    Module,
    Newtype,
    Of,
    Then,
    Type,
    Where,
    Wildcard,

    Arrow,
    At,
    Backtick,
    Bang,
    Bar,
    Comma,
    DotDot,
    DrawnFrom,
    Equals,
    HasType,
    Implies,
    Lambda,
    Semicolon,
    Tilde,

    Open(Bracket),
    Close(Bracket),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::syntax) enum Bracket {
    Round,
    Square,
    Curly,
    Angle,
}

/// A kind's first spelling is the one that messages use.
const RESERVED: &[(&str, Kind)] = &[
    ("(", Kind::Open(Bracket::Round)),
    (")", Kind::Close(Bracket::Round)),
    ("[", Kind::Open(Bracket::Square)),
    ("]", Kind::Close(Bracket::Square)),
    ("{", Kind::Open(Bracket::Curly)),
    ("}", Kind::Close(Bracket::Curly)),
    ("⟨", Kind::Open(Bracket::Angle)),
    ("⟩", Kind::Close(Bracket::Angle)),
    (",", Kind::Comma),
    (";", Kind::Semicolon),
    ("`", Kind::Backtick),
    ("=", Kind::Equals),
    ("|", Kind::Bar),
    ("\\", Kind::Lambda),
    ("@", Kind::At),
    ("..", Kind::DotDot),
    ("->", Kind::Arrow),
    ("→", Kind::Arrow),
    ("<-", Kind::DrawnFrom),
    ("←", Kind::DrawnFrom),
    ("::", Kind::HasType),
    ("∷", Kind::HasType),
    ("=>", Kind::Implies),
    ("⇒", Kind::Implies),
    ("_", Kind::Wildcard),
    ("case", Kind::Case),
    ("class", Kind::Class),
    ("data", Kind::Data),
    ("default", Kind::Default),
    ("deriving", Kind::Deriving),
    ("do", Kind::Do),
    ("else", Kind::Else),
    ("foreign", Kind::Foreign),
    ("if", Kind::If),
    ("import", Kind::Import),
    ("in", Kind::In),
    ("infix", Kind::Infix),
    ("infixl", Kind::Infixl),
    ("infixr", Kind::Infixr),
    ("instance", Kind::Instance),
    ("let", Kind::Let),
    ("module", Kind::Module),
    ("newtype", Kind::Newtype),
    ("of", Kind::Of),
    ("then", Kind::Then),
    ("type", Kind::Type),
    ("where", Kind::Where),
];

impl Kind {
    pub(in crate::syntax) fn reserved(spelling: &str) -> Option<Kind> {
        RESERVED.iter().find(|(reserved, _)| *reserved == spelling).map(|&(_, kind)| kind)
    }

    /// What a message calls a token of this kind that it misses.
    pub(in crate::syntax) fn describe(self) -> String {
        match (self, RESERVED.iter().find(|(_, kind)| *kind == self)) {
            (Kind::Backtick, _) => "a backtick".into(),
            (_, Some((spelling, _))) => format!("`{spelling}`"),
            (Kind::Constructor, _) => "a name with a capital letter".into(),
            (Kind::Operator, _) => "an operator".into(),
            _ => "a name".into(),
        }
    }

    /// Whether it can only go on with a phrase that has begun, however it is indented.
    pub(super) fn continues(self) -> bool {
        use Kind::*;
        matches!(self, In | Then | Else | Of | Comma | Close(_))
    }

    /// Whether a phrase cannot end with it.
    pub(super) fn awaits_more(self) -> bool {
        use Kind::*;
        matches!(self, Equals | Arrow | In | If | Then | Else | Comma | Open(_))
    }
}
