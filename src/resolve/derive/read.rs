//! Derives `Read`, as a table of parsers for `readConstructor` in `library/Base/Read.hs`.

use super::declaration::{Declaration, Syntax, Variant, joined, literal};
use super::show::APPLICATION;
use crate::syntax::lex::lexeme::is_symbol;

pub(super) fn read(data: &Declaration, method: &str) -> Option<String> {
    if method != "readPrec" {
        return None;
    }
    let (mut prefix_forms, mut infix_forms) = (Vec::new(), Vec::new());
    for variant in &data.variants {
        match &variant.syntax {
            Syntax::Infix { precedence } => infix_forms.push(infix(variant, *precedence)),
            Syntax::Tuple => {
                let others = " <*> readNext".repeat(variant.fields.len().saturating_sub(1));
                let tuple = variant.function();
                return Some(format!("readPrec = readTuple ({tuple} <$> readPrec{others})"));
            }
            Syntax::Prefix => {
                let arguments = " <*> readArgument".repeat(variant.fields.len());
                prefix_forms.push(prefix(variant, APPLICATION, &arguments));
            }
            Syntax::Record { labels } => {
                let fields = labels.iter().enumerate().map(|(position, label)| {
                    let opener = if position == 0 { "{" } else { "," };
                    let before = [&[opener], &name_tokens(label)[..], &["="]].concat();
                    format!(" <*> readLabelled {}", token_list(&before))
                });
                let fields = joined(fields, "") + " <* expectToken \"}\"";
                prefix_forms.push(prefix(variant, APPLICATION + 1, &fields));
            }
        }
    }
    let [prefix_forms, infix_forms] = [prefix_forms, infix_forms].map(|all| all.join("\n  , "));
    Some(format!("readPrec = readConstructor\n  [ {prefix_forms} ]\n  [ {infix_forms} ]"))
}

/// The first token of a constructor that stands before its fields, and the parser of the rest.
fn prefix(variant: &Variant, precedence: u8, fields: &str) -> String {
    let function = variant.function();
    let (first, name) = if variant.name.starts_with(is_symbol) {
        ("(", format!("{function} <$ expectTokens {}", token_list(&[&variant.name, ")"])))
    } else {
        (&*variant.name, format!("pure {function}"))
    };
    match fields {
        "" => format!("({}, {name})", literal(first)),
        _ => format!("({}, atPrecedence {precedence} ({name}{fields}))", literal(first)),
    }
}

fn infix(variant: &Variant, precedence: u8) -> String {
    let name = &*variant.name;
    let operator = if name.starts_with(is_symbol) { vec![name] } else { vec!["`", name, "`"] };
    format!(
        "atPrecedence {precedence} ({} <$> readArgument <* expectTokens {} <*> readArgument)",
        variant.function(),
        token_list(&operator),
    )
}

fn name_tokens(name: &str) -> Vec<&str> {
    if name.starts_with(is_symbol) { vec!["(", name, ")"] } else { vec![name] }
}

fn token_list(tokens: &[&str]) -> String {
    format!("[{}]", joined(tokens.iter().map(|token| literal(token)), ", "))
}
