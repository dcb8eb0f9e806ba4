//! Literate Haskell (`.lhs`), in which everything is prose unless it is marked as code.

use super::extensions::Extension;
use super::lex::SourceSlice;
use super::pragmas::Pragmas;
use super::{Dialect, cpp};
use crate::term::Sources;

/// Replaces the prose by spaces, and keeps the lines that start with `>` or stand in a LaTeX `code`
/// environment. Every byte of code keeps its offset, so spans also hold in the original text.
pub(crate) fn code_of(text: &str) -> String {
    let code = without_prose(text, |_| false);
    let pragmas = Pragmas::of(&SourceSlice::whole(&code, Sources::MAIN, Dialect::Haskell));
    if pragmas.extensions.has(Extension::Cpp) {
        return without_prose(text, |line| cpp::directive(line).is_some());
    }
    code
}

/// The code of a text, with the lines among its prose that are directives.
fn without_prose(text: &str, is_directive: fn(&str) -> bool) -> String {
    let mut code = String::with_capacity(text.len());
    let mut in_environment = false;
    for line in text.split_inclusive('\n') {
        in_environment &= !line.starts_with("\\end{code}");
        let kept = match line.strip_prefix('>') {
            _ if in_environment || is_directive(line) => line,
            Some(rest) => rest,
            None if line.ends_with('\n') => "\n",
            None => "",
        };
        code.extend(std::iter::repeat_n(' ', line.len() - kept.len()));
        code.push_str(kept);
        in_environment |= line.starts_with("\\begin{code}");
    }
    code
}

#[cfg(test)]
mod tests {
    use super::code_of;

    #[test]
    fn keeps_marked_lines_in_place() {
        assert_eq!(code_of("é\n> a\nend"), "  \n  a\n   ");
    }

    #[test]
    fn keeps_code_environments() {
        let code = code_of("\\begin{code}\nb > 1\n\\end{code}\nc\n");
        assert_eq!(code.lines().map(str::trim).collect::<Vec<_>>(), ["", "b > 1", "", ""]);
    }
}
