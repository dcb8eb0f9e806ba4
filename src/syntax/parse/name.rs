//! Names, in prefix and in infix position.

use super::input::{Input, Parsed, expect};
use crate::syntax::ast::Name;
use crate::syntax::lex::{Bracket, Kind};

/// `x`, `C` or `(+)`, if one comes next.
pub(super) fn prefix_name(input: Input) -> Option<(Input, Name)> {
    let second = input.skip();
    let third = second.skip();
    match (input.peek(), second.peek(), third.peek()) {
        (Kind::Variable | Kind::Constructor, ..) => Some((second, input.name())),
        (Kind::Open(Bracket::Round), Kind::Operator, Kind::Close(Bracket::Round)) => {
            Some((third.skip(), Name { span: third.skip().since(input), ..second.name() }))
        }
        _ => None,
    }
}

/// `+`, or a name in backticks, if one comes next.
pub(super) fn infix_operator(input: Input) -> Parsed<Option<Name>> {
    match (input.peek(), input.skip()) {
        (Kind::Operator, rest) => Ok((rest, Some(input.name()))),
        (Kind::Backtick, name) if matches!(name.peek(), Kind::Variable | Kind::Constructor) => {
            let (rest, ()) = expect(Kind::Backtick)(name.skip())?;
            Ok((rest, Some(name.name())))
        }
        (Kind::Backtick, name) => name.expected("a name"),
        _ => Ok((input, None)),
    }
}

/// The name of a record field or of a variable in a signature: `x` or `(+)`.
pub(super) fn label(input: Input) -> Parsed<Name> {
    let name = prefix_name(input).filter(|(_, name)| !name.is_constructor());
    name.map_or_else(|| input.expected("a name"), Ok)
}

/// The name of a constructor or of a module.
pub(super) fn capitalized(input: Input) -> Parsed<Name> {
    expect(Kind::Constructor)(input).map(|(rest, ())| (rest, input.name()))
}
