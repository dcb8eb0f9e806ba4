//! Derives `Show`, with the hidden methods by which `print` marks cycles.
//! `library/Base/Marking.hs` explains those.

use super::declaration::{Declaration, Syntax, Variant, applied, joined, literal};
use crate::resolve::declarations::{Type, TypeConstructor, TypeKind};
use crate::syntax::ast::spelling;
use crate::syntax::lex::lexeme::is_symbol;
use crate::term::deep;

/// The precedence of a function's application.
pub(super) const APPLICATION: u8 = 10;

pub(super) fn show(data: &Declaration, method: &str) -> Option<String> {
    let has_cells = data.variants.iter().any(|variant| !variant.fields.is_empty());
    Some(match method {
        "showsPrec" if has_cells => {
            "showsPrec context value rest = showsMarking Base.Unmarked context value rest".into()
        }
        "showsPrec" if data.variants.is_empty() => "showsPrec _ !_ _ = undefined".into(),
        "showsPrec" => data.equations(|variant| format!("showsPrec {}", without_fields(variant))),
        "showsMarking" if has_cells => data.equations(marking),
        "showPrinted" if !has_cells => "showPrinted = show".into(),
        "surveyShow" if has_cells => survey(data),
        _ => return None,
    })
}

/// The hidden methods of an instance that a program writes by hand. With them, `print` uses the
/// program's own `show` and `showList`, and marks no cycle in any type that reaches the instance.
pub(in crate::resolve) fn hand_written_show(method: &str) -> Option<&'static str> {
    match method {
        "showListMarking" => Some("showListMarking _ list rest = showList list rest"),
        "showPrinted" => Some("showPrinted = show"),
        "surveyShow" => Some("surveyShow _ _ = Base.Nothing"),
        _ => None,
    }
}

/// The parameters from the precedence on, and the result, for a constructor with no fields.
fn without_fields(variant: &Variant) -> String {
    let name = variant.function();
    format!("_ {name} rest = {} ++ rest", literal(&name))
}

/// The equation of `showsMarking` for one constructor.
fn marking(variant: &Variant) -> String {
    if variant.fields.is_empty() {
        return format!("showsMarking _ {}", without_fields(variant));
    }
    let above = |own: u8| format!("(context > {own})");
    let (needs_brackets, of_fields, end) = match variant.syntax {
        Syntax::Prefix => (above(APPLICATION), APPLICATION + 1, "after"),
        Syntax::Infix { precedence } => (above(precedence), precedence + 1, "after"),
        Syntax::Record { .. } => (above(APPLICATION), 0, "'}' : after"),
        Syntax::Tuple => ("Base.True".to_owned(), 0, "after"),
    };
    let fields = variant.variables("x").into_iter().enumerate().map(|(position, field)| {
        let before = match text_before(variant, position).as_str() {
            "" => String::new(),
            one @ (" " | ",") => format!("'{one}' : "),
            text => format!("{} ++ ", literal(text)),
        };
        format!("\n    {before}showsMarking marking {of_fields} {field} (")
    });
    format!(
        "showsMarking marking context cell@{} rest =\n  \
         showCell marking cell {needs_brackets} (\\after ->{}{end}{}) rest",
        variant.pattern("x"),
        joined(fields, ""),
        ")".repeat(variant.fields.len()),
    )
}

/// What is shown between a field and the one before it, or the start.
fn text_before(variant: &Variant, position: usize) -> String {
    let name = &variant.name;
    match (&variant.syntax, position) {
        (Syntax::Prefix, 0) => format!("{} ", variant.function()),
        (Syntax::Prefix, _) => " ".to_owned(),
        (Syntax::Infix { .. } | Syntax::Tuple, 0) => String::new(),
        (Syntax::Tuple, _) => ",".to_owned(),
        (Syntax::Infix { .. }, _) if name.starts_with(is_symbol) => format!(" {name} "),
        (Syntax::Infix { .. }, _) => format!(" `{name}` "),
        (Syntax::Record { labels }, _) => {
            let label = labels.get(position).map(|label| spelling(label)).unwrap_or_default();
            match position {
                0 => format!("{} {{{label} = ", variant.function()),
                _ => format!(", {label} = "),
            }
        }
    }
}

/// Surveys the type of each field, by way of lazy patterns that are never matched. A field that
/// names a type may lead back here, so it is surveyed only on the first visit. The others are
/// surveyed on every visit, since the type's parameters may differ from one visit to the next.
fn survey(data: &Declaration) -> String {
    let (mut always, mut once, mut patterns) = (Vec::new(), Vec::new(), Vec::new());
    for (number, variant) in data.variants.iter().enumerate() {
        if variant.is_existential || variant.fields.is_empty() {
            continue;
        }
        let variables = variant.variables(&format!("x{}_", number + 1));
        for (field, variable) in variant.fields.iter().zip(&variables) {
            let surveys = if names_a_type(field) { &mut once } else { &mut always };
            surveys.push(format!("surveyShow {variable}"));
        }
        patterns.push(format!("\n    {} = value", applied(&variant.function(), variables)));
    }
    if let Some(id) = data.id.filter(|_| !once.is_empty()) {
        always.push(format!("surveyOnce {} [{}]", id.index(), joined(once, ", ")));
    }
    format!("surveyShow value = surveyAll [{}]\n  where{}", joined(always, ", "), patterns.concat())
}

fn names_a_type(field: &Type) -> bool {
    deep(|| match &*field.kind {
        TypeKind::Constructor(constructor) => matches!(constructor, TypeConstructor::Named(_)),
        TypeKind::Apply(head, arguments) => {
            names_a_type(head) || arguments.iter().any(names_a_type)
        }
        TypeKind::Forall { body: inner, .. } | TypeKind::Kinded(inner, _) => names_a_type(inner),
        TypeKind::Variable(_) | TypeKind::Wildcard => false,
    })
}
