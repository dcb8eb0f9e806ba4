//! Lays out small terms exactly, and terms that are nested very deeply.

use super::*;
use crate::term::TokenClass;

/// Makes `((x + x) + x) + …`, which is written without brackets and opens all its groups at once.
fn left_nested(depth: usize) -> Text {
    let mut term = Text::default();
    for _ in 0..depth {
        term.open(2);
    }
    term.token(TokenClass::Variable, "x");
    for _ in 0..depth {
        term.space().token(TokenClass::Operator, "+ ").token(TokenClass::Variable, "x").close();
    }
    term
}

/// Makes `f (f (… x))`.
fn right_nested(depth: usize) -> Text {
    let mut term = Text::default();
    for _ in 0..depth {
        term.open(2).token(TokenClass::Variable, "f").space().token(TokenClass::Punctuation, "(");
    }
    term.token(TokenClass::Variable, "x");
    for _ in 0..depth {
        term.token(TokenClass::Punctuation, ")").close();
    }
    term
}

/// Makes `function argument argument …`.
fn call(function: &str, argument: &str, count: usize) -> Text {
    let mut term = Text::default();
    term.open(2).token(TokenClass::Variable, function);
    for _ in 0..count {
        term.space().token(TokenClass::Variable, argument);
    }
    term.close();
    term
}

#[test]
fn a_group_in_a_file_takes_all_of_its_breaks_or_none() {
    let word = "x".repeat(48);
    assert_eq!(lay_out(&call("fg", &word, 2), Indentation::Nested), [format!("fg {word} {word}")]);

    let mut definition = Text::plain("main = ");
    definition.append(&call("fg", &word, 2));
    let hanging = format!("         {word}");
    assert_eq!(lay_out(&definition, Indentation::Hanging), ["main = fg", &hanging, &hanging]);
}

#[test]
fn arguments_fill_the_lines_of_a_pane_and_wide_characters_count_twice() {
    let starts = line_starts(&call("f", "世界", 5), Page::Pane { width: 12 });
    assert_eq!(starts, [LineStart { piece: 6, indent: 2 }, LineStart { piece: 10, indent: 2 }]);
}

/// Recursion would overflow the stack here, and quadratic time would never end.
#[test]
fn a_deep_term_keeps_its_indentation_on_the_page() {
    const DEPTH: usize = 100_000;
    let pages = [
        Page::File(Indentation::Hanging),
        Page::File(Indentation::Nested),
        Page::Pane { width: 40 },
    ];
    for term in [left_nested(DEPTH), right_nested(DEPTH)] {
        for page in pages {
            let deepest = line_starts(&term, page).iter().map(|start| start.indent).max();
            assert!(deepest.is_some_and(|indent| indent <= page.deepest() + 2), "{deepest:?}");
        }
    }
}
