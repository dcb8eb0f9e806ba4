//! A whole file: its header, its imports, and the declarations that only its top level may have.

use super::class::{class, default, instance, standalone_deriving};
use super::data::{data, mark_infix_signatures, synonym};
use super::expression::{declaration, expression};
use super::input::{Input, Parsed, bracketed, expect};
use super::layout::{BlockStyle, Items, block, past_refusal};
use super::lookahead::{starts_declaration, starts_expression};
use super::name::{capitalized, prefix_name};
use crate::syntax::ast::{Declaration, Export, Extension, Import, Listed, Module, Name};
use crate::syntax::lex::{Bracket, Kind};

pub(super) fn module(input: Input) -> Parsed<Module> {
    if is_one_term(input) {
        let (rest, term) = expression(input)?;
        return Ok((rest, Module { term: Some(term), ..Module::default() }));
    }
    let (rest, mut module) = header(input)?;
    let item = |next| past_refusal(next, top_level);
    let items = Items { style: BlockStyle::Haskell, can_start: starts_top_level, item };
    let (rest, declarations) = block(rest, &items)?;
    module.body.declarations = declarations.into_iter().flatten().flatten().collect();
    mark_infix_signatures(&mut module.body.declarations);
    Ok((rest, module))
}

/// Whether the file is a single term, such as `let x = 1 in x`, and not a list of declarations. It
/// is, unless an `=` or a guard comes before the first keyword that starts an expression.
fn is_one_term(input: Input) -> bool {
    use Kind::*;
    let is_signature = |(rest, _): (Input, Name)| matches!(rest.peek(), HasType | Comma);
    if !starts_expression(input)
        || starts_pattern_synonym(input)
        || prefix_name(input).is_some_and(is_signature)
    {
        return false;
    }
    let mut depth = 0_isize;
    for token in input.remaining() {
        match token.kind {
            Open(_) => depth += 1,
            Close(_) => depth -= 1,
            Equals | Bar if depth <= 0 => return false,
            Lambda | Let | Letrec | If | Case | Do | Mdo => return true,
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
    Ok((rest, Module { name: Some(name), exports, ..Module::default() }))
}

/// An export list, if one comes next. An import list has the same form.
fn name_list(input: Input) -> Parsed<Option<Vec<Export>>> {
    if input.peek() != Kind::Open(Bracket::Round) {
        return Ok((input, None));
    }
    bracketed(input, Bracket::Round, |mut rest| {
        let mut entries = Vec::new();
        loop {
            if starts_pattern_synonym(rest)
                && let Some((after, name)) = prefix_name(rest.skip())
            {
                entries.push(Export::Listed(Listed { is_pattern: true, ..Listed::bare(name) }));
                rest = after;
            } else if let Some((after, name)) = prefix_name(rest) {
                let (after, entry) = with_members(after, name)?;
                entries.push(Export::Listed(entry));
                rest = after;
            } else if rest.peek() == Kind::Module {
                let (after, name) = capitalized(rest.skip())?;
                entries.push(Export::Module(name));
                rest = after;
            } else if matches!(rest.peek(), Kind::Comma | Kind::DotDot | Kind::Type) {
                rest = rest.skip();
            } else {
                return Ok((rest, Some(entries)));
            }
        }
    })
}

/// Completes the entry for `name` with the `(A, B)` or `(..)` after it, if that comes next.
fn with_members(input: Input, name: Name) -> Parsed<Listed> {
    let mut entry = Listed::bare(name);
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

fn starts_pattern_synonym(input: Input) -> bool {
    input.has(Extension::PatternSynonyms) && input.sees("pattern")
}

/// A declaration of the top level, or nothing for one that has no effect.
fn top_level(input: Input) -> Parsed<Option<Declaration>> {
    let (rest, declaration) = match input.peek() {
        Kind::Import => import(input.skip()),
        Kind::Data | Kind::Newtype => data(input),
        Kind::Type => return synonym(input),
        Kind::Class => class(input),
        Kind::Instance => instance(input),
        Kind::Deriving => standalone_deriving(input),
        Kind::Default => default(input),
        Kind::Foreign => {
            input.unsupported("the `foreign` declaration", "a program can call only Haskell")
        }
        _ if starts_pattern_synonym(input) => {
            input.unsupported("a pattern synonym", "write the pattern out where it is used")
        }
        _ => declaration(input),
    }?;
    Ok((rest, Some(declaration)))
}

/// What follows the keyword `import`.
fn import(input: Input) -> Parsed<Declaration> {
    let (rest, qualified_before) = input.skip_if("safe").0.skip_if("qualified");
    // The library is all one package, so the name of a package chooses nothing.
    let rest = if rest.peek() == Kind::String { rest.skip() } else { rest };
    let (rest, module) = capitalized(rest)?;
    let (rest, qualified_after) = rest.skip_if("qualified");
    let (rest, alias) = match rest.skip_if("as") {
        (rest, true) => capitalized(rest).map(|(rest, alias)| (rest, Some(alias)))?,
        (rest, false) => (rest, None),
    };
    let (rest, is_hiding) = rest.skip_if("hiding");
    let (rest, names) = name_list(rest)?;
    let listed = |entry| match entry {
        Export::Listed(listed) => listed,
        Export::Module(name) => Listed::bare(name),
    };
    let import = Import {
        module,
        is_qualified: qualified_before || qualified_after,
        alias,
        is_hiding: is_hiding || names.is_none(),
        names: names.into_iter().flatten().map(listed).collect(),
    };
    Ok((rest, Declaration::Import(import)))
}
