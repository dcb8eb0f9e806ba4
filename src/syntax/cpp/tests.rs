//! Tests of which lines the preprocessor keeps, and of what it refuses.

use super::{Preprocessed, preprocess};
use crate::syntax::Dialect;
use crate::syntax::error::Result;
use crate::syntax::lex::SourceSlice;
use crate::term::Sources;

fn run(text: &str) -> Result<Preprocessed> {
    preprocess(&SourceSlice::whole(text, Sources::MAIN, Dialect::Haskell), &["SIZE=3".into()])
}

/// The words that are kept, each of which must be where it was.
fn kept(text: &str) -> String {
    let code = run(text).unwrap().code;
    assert_eq!(code.len(), text.len());
    assert!(code.bytes().zip(text.bytes()).all(|(new, old)| new == old || new == b' '));
    code.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn the_first_branch_that_holds_is_kept() {
    assert_eq!(kept("a\n#if 0\né\n#elif 1\nc\n#elif 1\nd\n#else\ne\n#endif\nf"), "a c f");
    assert_eq!(kept("#ifdef X\n# if 1/0\na\n# else\nb\n# endif\n#else\nc\n#endif"), "c");
    assert_eq!(kept("#define X\n#undef X\n#ifndef X /* gone */\na\n#endif"), "a");
}

#[test]
fn a_condition_is_an_expression_of_c() {
    for (condition, holds) in [
        ("__GLASGOW_HASKELL__ >= 800 && \\\n !defined(mingw32_HOST_OS)", true),
        ("MIN_VERSION_base(4, 15, 1) && defined MIN_VERSION_mtl", true),
        ("MIN_VERSION_base(4,16,0)", false),
        ("MIN_VERSION_GLASGOW_HASKELL(9,2,0,0)", false),
        ("SUM * SIZE == 7", true),
        ("10 - 2 - 3 == 5 && 0x10 == 020", true),
        ("UNKNOWN || LOOP", false),
    ] {
        let text = format!("#define SUM 1 + 2\n#define LOOP LOOP\n#if {condition}\na\n#endif");
        assert_eq!(kept(&text) == "a", holds, "{condition}");
    }
}

#[test]
fn a_broken_conditional_is_an_error() {
    for text in ["#if 1", "#endif", "#if 1\n#else\n#else\n#endif", "#if 1 +\n#endif", "#error no"] {
        assert!(run(text).is_err(), "{text}");
    }
}

#[test]
fn includes_and_macros_in_code_are_refused() {
    let text = "N\n#include \"a.h\"\n#define N 1\nx = N -- N\ny = \"N\"";
    let spans: Vec<_> = run(text).unwrap().refusals.iter().map(|it| it.span().bytes()).collect();
    assert_eq!(spans, [2..16, 33..34]);
}
