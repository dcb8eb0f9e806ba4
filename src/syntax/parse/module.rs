//! A whole file: its header, its imports, and the declarations that only its top level may have.

use super::expression::{declaration, expression};
use super::input::{Input, Parsed, bracketed, expect};
use super::layout::{BlockStyle, Items, block};
use super::lookahead::{starts_declaration, starts_expression};
use super::name::{capitalized, prefix_name};
use super::types::{data, synonym};
use crate::syntax::ast::{Declaration, Export, Import, Listed, Module, Name};
use crate::syntax::lex::{Bracket, Kind};
use crate::syntax::subset;

pub(super) fn module(input: Input) -> Parsed<Module> {
    if is_one_term(input) {
        let (rest, term) = expression(input)?;
        return Ok((rest, Module { term: Some(term), ..Module::default() }));
    }
    let (rest, mut module) = header(input)?;
    let items = Items { style: BlockStyle::Haskell, can_start: starts_top_level, item: top_level };
    let (rest, declarations) = block(rest, &items)?;
    module.body.declarations = declarations;
    Ok((rest, module))
}

/// Whether the file is a single term, such as `let x = 1 in x`, and not a list of declarations. It
/// is, unless an `=` or a guard comes before the first keyword that starts an expression.
fn is_one_term(input: Input) -> bool {
    use Kind::*;
    let is_signature = |(rest, _): (Input, Name)| matches!(rest.peek(), HasType | Comma);
    if !starts_expression(input) || prefix_name(input).is_some_and(is_signature) {
        return false;
    }
    let mut depth = 0_isize;
    for token in input.remaining() {
        match token.kind {
            Open(_) => depth += 1,
            Close(_) => depth -= 1,
            Equals | Bar if depth <= 0 => return false,
            Lambda | Let | Letrec | If | Case | Do => return true,
            _ => {}
        }
    }
    true
}

/// `module Name (exports) where`, if the file has that.
fn header(input: Input) -> Parsed<Module> {
    if input.peek() != Kind::Module {
        return Ok((input, Module::default()));
    }
    let (rest, name) = capitalized(input.skip())?;
    let (rest, exports) = name_list(rest)?;
    let (rest, ()) = expect(Kind::Where)(rest)?;
    let exports = exports.map(|entries| entries.into_iter().map(Export::Listed).collect());
    Ok((rest, Module { name: Some(name), exports, ..Module::default() }))
}

/// An export or import list, if one comes next.
fn name_list(input: Input) -> Parsed<Option<Vec<Listed>>> {
    if input.peek() != Kind::Open(Bracket::Round) {
        return Ok((input, None));
    }
    bracketed(input, Bracket::Round, |mut rest| {
        let mut entries = Vec::new();
        loop {
            if let Some((after, name)) = prefix_name(rest) {
                let (after, entry) = with_members(after, name)?;
                entries.push(entry);
                rest = after;
            } else if matches!(rest.peek(), Kind::Comma | Kind::DotDot | Kind::Module) {
                rest = rest.skip();
            } else {
                return Ok((rest, Some(entries)));
            }
        }
    })
}

/// Completes the entry for `name` with the `(A, B)` or `(..)` after it, if that comes next.
fn with_members(input: Input, name: Name) -> Parsed<Listed> {
    let mut entry = Listed { name, members: Vec::new(), has_all_members: false };
    if input.peek() != Kind::Open(Bracket::Round) {
        return Ok((input, entry));
    }
    bracketed(input, Bracket::Round, |mut rest| {
        loop {
            if let Some((after, member)) = prefix_name(rest) {
                entry.members.push(member);
                rest = after;
            } else if matches!(rest.peek(), Kind::Comma | Kind::DotDot) {
                entry.has_all_members |= rest.peek() == Kind::DotDot;
                rest = rest.skip();
            } else {
                return Ok((rest, entry));
            }
        }
    })
}

fn starts_top_level(input: Input) -> bool {
    use Kind::*;
    starts_declaration(input)
        || matches!(
            input.peek(),
            Import | Data | Newtype | Type | Class | Instance | Deriving | Default | Foreign
        )
}

fn top_level(input: Input) -> Parsed<Declaration> {
    match input.peek() {
        Kind::Import => import(input.skip()),
        Kind::Data | Kind::Newtype => data(input),
        Kind::Type => synonym(input),
        Kind::Class | Kind::Instance | Kind::Deriving | Kind::Default => {
            input.unsupported(&format!("the `{}` declaration", input.text()), subset::NO_CLASSES)
        }
        Kind::Foreign => input.unsupported("the `foreign` declaration", "a program can only print"),
        _ => declaration(input),
    }
}

/// What follows the keyword `import`.
fn import(input: Input) -> Parsed<Declaration> {
    let (rest, qualified_before) = input.skip_if("qualified");
    let (rest, module) = capitalized(rest)?;
    let (rest, qualified_after) = rest.skip_if("qualified");
    let (rest, alias) = match rest.skip_if("as") {
        (rest, true) => capitalized(rest).map(|(rest, alias)| (rest, Some(alias)))?,
        (rest, false) => (rest, None),
    };
    let (rest, is_hiding) = rest.skip_if("hiding");
    let (rest, names) = name_list(rest)?;
    let import = Import {
        module,
        is_qualified: qualified_before || qualified_after,
        alias,
        is_hiding: is_hiding || names.is_none(),
        names: names.unwrap_or_default(),
    };
    Ok((rest, Declaration::Import(import)))
}
