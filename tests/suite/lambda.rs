//! Tests that the terms of `.lam` files reach their normal forms.

use std::fs;
use std::iter::Peekable;

use crate::support::{byneed, byneed_with_input, files_in};

/// What `byneed run` prints for a `.lam` file with this text.
fn normalize(flags: &[&str], text: &str) -> String {
    byneed_with_input(&[&["run", "--lang", "lam", "-"], flags].concat(), text).exits(0).stdout
}

/// A term with its variables replaced by the depths of their binders, and every bracket written.
/// Two terms that differ only in the names of their variables come out equal. The term is parsed
/// here and not by byneed, so that a bug in byneed's parser cannot affect both sides alike.
fn nameless(term: &str) -> String {
    let spaced = term.replace(['λ', '\\'], " λ ").replace('(', " ( ").replace(')', " ) ");
    let mut tokens = spaced.split([' ', '.']).filter(|token| !token.is_empty()).peekable();
    read_nameless(&mut tokens, &[])
}

fn read_nameless<'a>(
    tokens: &mut Peekable<impl Iterator<Item = &'a str>>,
    scope: &[&'a str],
) -> String {
    let mut operands = Vec::new();
    while let Some(token) = tokens.next_if(|&token| token != ")") {
        operands.push(match token {
            "λ" => {
                let inner = [scope, &[tokens.next().unwrap()]].concat();
                format!("(λ {})", read_nameless(tokens, &inner))
            }
            "(" => {
                let inner = read_nameless(tokens, scope);
                assert_eq!(tokens.next(), Some(")"));
                inner
            }
            name => {
                let depth = scope.iter().rposition(|&bound| bound == name);
                depth.map_or(name.to_owned(), |depth| format!("@{depth}"))
            }
        });
    }
    operands.into_iter().reduce(|function, argument| format!("({function} {argument})")).unwrap()
}

#[test]
fn a_normal_form_is_reached_past_an_argument_that_has_none() {
    assert_eq!(normalize(&[], r"\y.(\a b.b) ((\x.x x) \x.x x) y"), "λy.y\n");
}

#[test]
fn no_variable_is_captured() {
    for (term, normal) in [(r"(\x y.x) y", r"\z.y"), (r"\a.(\x a.x a) a", r"\a.\b.a b")] {
        let result = normalize(&[], term);
        assert_eq!(nameless(result.trim_end()), nameless(normal), "{result}");
        assert_eq!(normalize(&[], &result), result);
    }
}

#[test]
fn a_definition_may_call_itself() {
    let text = r"let 0 = \z s.z; S = \n z s.s n;
                     count = \n.n end \m.tick (count m);
                 in count (S (S 0))";
    assert_eq!(normalize(&[], text), "tick (tick end)\n");
    assert_eq!(normalize(&["-e", "count 0"], text), "end\n");
}

#[test]
fn lines_are_terms_unless_the_flag_says_otherwise() {
    let text = "-- two terms\n(\\x.x) f\n\n(\\x y.y) a b\n";
    assert_eq!(normalize(&[], text), "f\nb\n");
    assert_eq!(normalize(&["--terms", "one"], text), "f (λx.λy.y) a b\n");
}

#[test]
fn a_term_among_many_keeps_its_line() {
    let run = |text| byneed_with_input(&["run", "--lang", "lam", "--terms", "lines", "-"], text);
    assert!(run("a\n\n(b\n").exits(2).stderr.contains("3 | (b"));
    assert!(run("a\n\nlet b = b in b\n").exits(3).stderr.contains("3 | let b = b in b"));
}

#[test]
#[ignore = "needs ../shared/lambda-n-ways"]
fn shared_terms_reach_their_normal_forms() {
    let mut count = 0;
    for terms in files_in("../shared/lambda-n-ways", &["lam"]) {
        let Ok(normal) = fs::read_to_string(terms.with_extension("nf.lam")) else { continue };
        let normal = normal.lines().filter(|line| !line.is_empty() && !line.starts_with("--"));
        let normal: Vec<_> = normal.map(nameless).collect();
        let results = byneed(&["run", terms.to_str().unwrap()]).exits(0).stdout;
        assert_eq!(results.lines().map(nameless).collect::<Vec<_>>(), normal, "{terms:?}");
        count += normal.len();
    }
    assert_eq!(count, 1467);
}
