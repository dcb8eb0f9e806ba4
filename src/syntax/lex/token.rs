//! Tokens, their kinds, and the table of reserved words and symbols.

use crate::term::Span;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
    /// The token's column, counted from 1 with tab stops eight columns apart.
    pub column: u32,
    /// Whether the token starts a line as far as the layout rule is concerned.
    pub starts_line: bool,
}

/// What a token is. The text of a name or a literal is found through its span.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Variable,
    Constructor,
    Operator,
    Integer,
    Fraction,
    Character,
    String,
    /// The end of the input, or of the current item of a block.
    End,

    // Keywords.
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
    Mdo,
    Module,
    Newtype,
    Of,
    Rec,
    Then,
    Type,
    Where,
    Wildcard,

    // Reserved symbols. `RESERVED` has their spellings.
    Arrow,
    At,
    /// An `@` with a space before it and none after it, as in `read @Int`.
    PrefixAt,
    Backtick,
    Bang,
    Bar,
    Comma,
    DotDot,
    LeftArrow,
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
pub(crate) enum Bracket {
    Round,
    Square,
    Curly,
    Angle,
}

/// The reserved spellings. Where a kind has several, messages use the first.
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
    ("<-", Kind::LeftArrow),
    ("←", Kind::LeftArrow),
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
    pub(crate) fn reserved(spelling: &str) -> Option<Kind> {
        RESERVED.iter().find(|(reserved, _)| *reserved == spelling).map(|&(_, kind)| kind)
    }

    /// Names a token of this kind in a message such as "expected …".
    pub(crate) fn describe(self) -> String {
        match (self, RESERVED.iter().find(|(_, kind)| *kind == self)) {
            (Kind::Backtick, _) => "a backtick".into(),
            (_, Some((spelling, _))) => format!("`{spelling}`"),
            (Kind::Constructor, _) => "a name with a capital letter".into(),
            (Kind::Operator, _) => "an operator".into(),
            _ => "a name".into(),
        }
    }

    /// Whether no phrase starts with this token. It then goes on with the line above, however it is
    /// indented.
    pub(super) fn cannot_start_phrase(self) -> bool {
        use Kind::*;
        matches!(self, In | Then | Else | Of | Comma | Close(_))
    }

    /// Whether no phrase ends with this token.
    pub(super) fn cannot_end_phrase(self) -> bool {
        use Kind::*;
        matches!(self, Equals | Arrow | In | If | Then | Else | Comma | Open(_))
    }
}
