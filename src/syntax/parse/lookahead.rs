//! Tells from the next token which kind of phrase starts there.
//!
//! These are the grammar's FIRST sets. With them the parser chooses a rule, and finds the end of a
//! list of arguments or of a block, without backtracking.

use super::input::Input;
use crate::syntax::ast::Associativity;
use crate::syntax::lex::{Bracket, Kind};

pub(super) fn starts_atom(input: Input) -> bool {
    use Kind::*;
    match input.peek() {
        Open(bracket) => bracket != Bracket::Curly,
        kind => matches!(
            kind,
            Variable
                | Constructor
                | Integer
                | Fraction
                | Character
                | String
                | Wildcard
                | Bang
                | Tilde
        ),
    }
}

pub(super) fn starts_keyword_form(input: Input) -> bool {
    use Kind::*;
    matches!(input.peek(), Lambda | Let | Letrec | If | Case | Do | Mdo)
}

pub(super) fn starts_pattern(input: Input) -> bool {
    starts_atom(input) || input.sees("-")
}

pub(super) fn starts_expression(input: Input) -> bool {
    starts_pattern(input) || starts_keyword_form(input)
}

/// The associativity that the next token declares, if it is the keyword of a fixity.
pub(super) fn associativity(input: Input) -> Option<Associativity> {
    match input.peek() {
        Kind::Infixl => Some(Associativity::Left),
        Kind::Infixr => Some(Associativity::Right),
        Kind::Infix => Some(Associativity::Neither),
        _ => None,
    }
}

pub(super) fn starts_declaration(input: Input) -> bool {
    starts_pattern(input) || associativity(input).is_some()
}

/// Whether the statement that starts here is `pattern <- source`, as far as that can be told without
/// going past a token at which a statement inside it could start.
pub(super) fn starts_binding(mut input: Input) -> bool {
    use Kind::*;
    let mut depth = 0_u32;
    loop {
        match input.peek() {
            LeftArrow => return depth == 0,
            Open(_) => depth += 1,
            Close(_) if depth > 0 => depth -= 1,
            Comma | Equals if depth > 0 => {}
            At | PrefixAt | Operator | Backtick => {}
            _ if starts_atom(input) => {}
            _ => return false,
        }
        input = input.skip();
    }
}
