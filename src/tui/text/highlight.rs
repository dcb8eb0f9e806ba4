//! Colours for source text. It never fails, and needs only the lines on screen and a few before.

use unicode_width::UnicodeWidthChar;

use crate::tui::config::Role;

const KEYWORDS: [&str; 23] = [
    "be", "case", "data", "deriving", "do", "else", "hiding", "if", "import", "in", "infix",
    "infixl", "infixr", "let", "letrec", "module", "newtype", "of", "then", "type", "where", "\\",
    "λ",
];

/// Reads a file's lines in order.
#[derive(Default)]
pub(super) struct Highlighter {
    /// How many `{-` are open.
    comments: usize,
}

impl Highlighter {
    pub(super) fn tokens<'t>(&mut self, mut line: &'t str) -> Vec<(Role, &'t str)> {
        let mut tokens = Vec::new();
        while let Some(first) = line.chars().next() {
            let (role, length) = self.token(line, first);
            let (token, rest) = line.split_at(length);
            let is_keyword = role != Role::Comment && KEYWORDS.contains(&token);
            tokens.push((if is_keyword { Role::Keyword } else { role }, token));
            line = rest;
        }
        tokens
    }

    fn token(&mut self, rest: &str, first: char) -> (Role, usize) {
        let run = |belongs: fn(char) -> bool| rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        if rest.starts_with("{-") {
            self.comments += 1;
            return (Role::Comment, 2);
        }
        if self.comments > 0 {
            let closes = rest.starts_with("-}");
            self.comments -= usize::from(closes);
            return (Role::Comment, if closes { 2 } else { run(is_word).max(first.len_utf8()) });
        }
        match first {
            '"' => (Role::Literal, quoted(rest, '"').unwrap_or(rest.len())),
            '\'' => quoted(rest, '\'').map_or((Role::Text, 1), |length| (Role::Literal, length)),
            '0'..='9' => (Role::Number, run(is_word)),
            _ if first.is_uppercase() => (Role::Constructor, run(is_word).max(first.len_utf8())),
            _ if is_word(first) => (Role::Variable, run(is_word)),
            _ if is_symbol(first) => match &rest[..run(is_symbol)] {
                dashes if dashes.len() > 1 && dashes.bytes().all(|byte| byte == b'-') => {
                    (Role::Comment, rest.len())
                }
                operator => (Role::Operator, operator.len()),
            },
            _ => (Role::Text, first.len_utf8()),
        }
    }
}

/// Whether it can stand inside a name. A combining mark stays with its letter.
pub(in crate::tui) fn is_word(character: char) -> bool {
    let is_letter = character.is_alphanumeric() && character != 'λ';
    is_letter || matches!(character, '_' | '\'' | '#') || character.width() == Some(0)
}

fn is_symbol(character: char) -> bool {
    "!$%&*+./<=>?@\\^|-~:→←∷".contains(character)
}

/// The length of the literal that `rest` starts with, if it ends on this line.
fn quoted(rest: &str, quote: char) -> Option<usize> {
    let mut escaped = false;
    let (end, _) = rest.char_indices().skip(1).find(|&(_, character)| {
        let closes = character == quote && !escaped;
        escaped = character == '\\' && !escaped;
        closes
    })?;
    Some(end + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with_role(role: Role, lines: &[&'static str]) -> String {
        let mut highlighter = Highlighter::default();
        let tokens = lines.iter().flat_map(|line| highlighter.tokens(line));
        tokens.filter(|token| token.0 == role).map(|token| token.1).collect()
    }

    #[test]
    fn comments_nest_and_span_lines() {
        let lines = ["a {- if {- b -}", "c -} d --> e -- f"];
        assert_eq!(with_role(Role::Comment, &lines), "{- if {- b -}c -}-- f");
    }

    #[test]
    fn a_prime_is_no_quote_and_a_string_hides_a_comment() {
        let lines = [r#"let x' = '\'' : "-- \"a" in λy.x'"#];
        assert_eq!(with_role(Role::Literal, &lines), r#"'\''"-- \"a""#);
        assert_eq!(with_role(Role::Keyword, &lines), "letinλ");
    }
}
