//! Syntax highlighting, from the lexemes of the front end's own scanner.
//!
//! Text is scanned a line at a time, so only the lines on screen need to be read. All that one line
//! passes on to the next is how many block comments are open. The scanner never fails, so a broken
//! program gets its colours too.

use unicode_width::UnicodeWidthChar;

use crate::syntax::Dialect;
use crate::syntax::lex::{Class, Defect, Kind, Scanner, lexeme};
use crate::term::{FileKind, SourceFile};
use crate::tui::config::StyleKey;

/// Colours the lines of one file, which must be given in their order.
pub(super) struct Highlighter {
    dialect: Dialect,
    open_comments: usize,
}

impl Highlighter {
    /// A file that is not named as Haskell is read as `.need`, whose lexemes include Haskell's and
    /// those of `.lam` files.
    pub(super) fn for_file(file: &SourceFile) -> Self {
        let dialect = match file.kind {
            FileKind::Library => Dialect::Internal,
            FileKind::User if file.name.ends_with(".hs") || file.name.ends_with(".lhs") => {
                Dialect::Haskell
            }
            FileKind::User => Dialect::Need,
        };
        Highlighter { dialect, open_comments: 0 }
    }

    /// Cuts the next line into pieces, each with the style key that gives it its colour.
    pub(super) fn pieces<'t>(&mut self, line: &'t str) -> Vec<(StyleKey, &'t str)> {
        let mut scanner =
            Scanner::new(line, 0..line.len(), self.dialect).inside_comments(self.open_comments);
        let pieces = scanner.by_ref().map(|lexeme| {
            let text = &line[lexeme.bytes];
            (style_key(lexeme.class, text), text)
        });
        let pieces = pieces.collect();
        self.open_comments = scanner.open_comments();
        pieces
    }
}

fn style_key(class: Class, text: &str) -> StyleKey {
    match class {
        Class::Comment => StyleKey::Comment,
        Class::Token(kind) => token_style_key(kind, text),
        Class::Invalid(Defect::InvalidEscape(_) | Defect::UnclosedString) => StyleKey::Literal,
        Class::Blank | Class::Invalid(Defect::LoneQuote | Defect::Stray(_)) => StyleKey::Text,
    }
}

fn token_style_key(kind: Kind, text: &str) -> StyleKey {
    match kind {
        Kind::Variable | Kind::Wildcard => StyleKey::Variable,
        Kind::Constructor => StyleKey::Constructor,
        Kind::Integer | Kind::Fraction => StyleKey::Number,
        Kind::Character | Kind::String => StyleKey::Literal,
        Kind::Open(_) | Kind::Close(_) | Kind::Comma | Kind::Semicolon | Kind::Backtick => {
            StyleKey::Text
        }
        Kind::Operator => StyleKey::Operator,
        Kind::Lambda => StyleKey::Keyword,
        // What remains is reserved: a word such as `let`, or a symbol such as `->`.
        _ if text.starts_with(char::is_alphabetic) => StyleKey::Keyword,
        _ => StyleKey::Operator,
    }
}

/// Whether a character on the screen can be part of a binder's name, such as `xs#map#2`.
pub(in crate::tui) fn is_word(character: char) -> bool {
    lexeme::is_letter_of(Dialect::Need, character)
        || character == '#'
        || character.width() == Some(0)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    /// The pieces of some `.need` lines that get this style key, joined.
    fn with_style_key(style_key: StyleKey, lines: &[&'static str]) -> String {
        let mut highlighter = Highlighter { dialect: Dialect::Need, open_comments: 0 };
        let pieces = lines.iter().flat_map(|line| highlighter.pieces(line));
        pieces.filter(|piece| piece.0 == style_key).map(|piece| piece.1).collect()
    }

    #[test]
    fn comments_nest_and_span_lines() {
        let lines = ["a {- if {- b -}", "c -} d --> e -- f"];
        assert_eq!(with_style_key(StyleKey::Comment, &lines), "{- if {- b -}c -}-- f");
    }

    #[test]
    fn a_prime_is_no_quote_and_a_string_hides_a_comment() {
        let lines = [r#"let x' = '\'' : "-- \"a" in λy.x'"#];
        assert_eq!(with_style_key(StyleKey::Literal, &lines), r#"'\''"-- \"a""#);
        assert_eq!(with_style_key(StyleKey::Keyword, &lines), "letinλ");
    }

    #[test]
    fn broken_text_is_coloured_as_far_as_it_can_be() {
        let lines = [r#"if 1.5 ’ "open"#, r#"then "\q" x"#, "else '"];
        assert_eq!(with_style_key(StyleKey::Keyword, &lines), "ifthenelse");
        assert_eq!(with_style_key(StyleKey::Number, &lines), "1.5");
        assert_eq!(with_style_key(StyleKey::Literal, &lines), r#""open"\q" x"#);
    }

    const DIALECTS: &[Dialect] = &[Dialect::Need, Dialect::Haskell, Dialect::Internal];

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn the_pieces_of_any_line_add_up_to_it(
            line in r#"(\{-|-\}|<x, y>|[-{}()"'\\λ.<>#!~=aZ1é⟨’ \t]){0,30}"#,
            dialect in prop::sample::select(DIALECTS),
            open_comments in 0..2_usize,
        ) {
            let pieces = Highlighter { dialect, open_comments }.pieces(&line);
            prop_assert_eq!(pieces.iter().map(|piece| piece.1).collect::<String>(), &*line);
        }
    }
}
