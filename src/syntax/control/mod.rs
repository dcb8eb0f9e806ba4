//! Parses `.ctl` files, the call-by-value language with delimited control, into a syntax tree.
//!
//! ```text
//! file    ::= (data C x… | … ;)* term
//! term    ::= λ pattern+ . term | let pattern = term in term | if term then term else term
//!           | case term of { C x… -> term; …; _ -> term } | term op term | - term | call
//! call    ::= atom+ | newPrompt | pushPrompt atom atom | withSubCont atom atom
//!           | pushSubCont atom atom | runCC atom | operate atom | error "text" | inert x
//! atom    ::= x | n | 'c' | C | ( term, … ) | ⟨ term, … ⟩ | a λ, let, if or case at the end
//! pattern ::= x | ( x, … ) | ⟨ x, … ⟩
//! ```
//!
//! The parser is recursive descent, and `lexeme` recognizes each token where it is expected. It
//! does not resolve variables. It does keep track of the constructors, because a constructor's
//! number of fields decides how many of the following atoms belong to it.
//!
//! At a syntax error the parser stops reading, but still returns the tree up to that point. A name
//! that is not in scope can then be reported if it comes earlier, and it is often the cause: in
//! `lett x = 1 in x` the fault is `lett`, and not the `=`.

mod cursor;
mod lexeme;
mod parser;
pub(crate) mod tree;

pub(crate) use lexeme::{escape, quote_name};
pub(crate) use parser::parse;
