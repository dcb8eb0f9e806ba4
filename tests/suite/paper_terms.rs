//! A helper for tests that compare terms in the paper's notation. It rewrites a term in a canonical
//! form, so that spacing, redundant parentheses and the order of a letrec's bindings do not matter.
//!
//! It has its own small parser and shares no code with the product. Otherwise a fault in the
//! product's printer could cancel out one in its parser.

/// The infix operators, grouped by precedence from the loosest to the tightest.
const OPERATORS: [&[&str]; 3] = [&["==", "/=", "<", "<=", ">", ">="], &["+", "-"], &["*"]];
/// The tokens that end a term. The empty one stands for the end of the input.
const CLOSERS: [&str; 7] = ["", ")", "⟩", ",", "in", "then", "else"];

/// Rewrites a term with parentheses around every compound subterm, and each letrec sorted.
pub fn canonical(term: &str) -> String {
    let mut spaced = term.to_owned();
    for mark in ["(", ")", "⟨", "⟩", ",", "λ", "."] {
        spaced = spaced.replace(mark, &format!(" {mark} "));
    }
    let mut reader = Reader { tokens: spaced.split_whitespace().rev().collect() };
    let canonical = reader.term();
    assert!(reader.tokens.is_empty(), "cannot read {term}");
    canonical
}

/// A recursive-descent parser. Each method reads one construct, and returns its canonical text.
struct Reader<'a> {
    /// The remaining tokens in reverse order, so that the next one can be popped.
    tokens: Vec<&'a str>,
}

impl<'a> Reader<'a> {
    fn peek(&self) -> &'a str {
        self.tokens.last().copied().unwrap_or_default()
    }

    fn take(&mut self) -> &'a str {
        self.tokens.pop().unwrap()
    }

    /// Skips the next token, which must be `token`.
    fn after(&mut self, token: &str) -> &mut Self {
        assert_eq!(self.take(), token);
        self
    }

    fn term(&mut self) -> String {
        self.operations(0)
    }

    fn term_before(&mut self, closer: &str) -> String {
        let term = self.term();
        self.after(closer);
        term
    }

    /// Reads a left-associative chain of the operators at this level of [`OPERATORS`].
    fn operations(&mut self, level: usize) -> String {
        let Some(operators) = OPERATORS.get(level) else { return self.application() };
        let mut left = self.operations(level + 1);
        while operators.contains(&self.peek()) {
            left = format!("({left} {} {})", self.take(), self.operations(level + 1));
        }
        left
    }

    fn application(&mut self) -> String {
        let mut term = self.operand();
        while !CLOSERS.contains(&self.peek()) && !OPERATORS.concat().contains(&self.peek()) {
            term = format!("({term} {})", self.operand());
        }
        term
    }

    fn operand(&mut self) -> String {
        match self.take() {
            "(" => self.term_before(")"),
            "⟨" => format!("⟨{}, {}⟩", self.term_before(","), self.term_before("⟩")),
            "λ" => format!("(λ{}.{})", self.take(), self.after(".").term()),
            "if" => {
                let (test, yes) = (self.term_before("then"), self.term_before("else"));
                format!("(if {test} then {yes} else {})", self.term())
            }
            keyword @ ("let" | "letrec") => {
                let mut bindings = vec![self.binding()];
                while self.peek() == "," {
                    bindings.push(self.after(",").binding());
                }
                bindings.sort();
                format!("({keyword} {} in {})", bindings.join(", "), self.after("in").term())
            }
            atom => atom.to_owned(),
        }
    }

    fn binding(&mut self) -> String {
        format!("{} = {}", self.take(), self.after("=").term())
    }
}

#[test]
fn only_parentheses_and_the_order_of_bindings_are_ignored() {
    assert_eq!(
        canonical("letrec b = 1, a = λx.x in (a) b"),
        canonical("letrec a = (λx.x), b = 1 in a b")
    );
    assert_ne!(canonical("1 - (2 - 3)"), canonical("1 - 2 - 3"));
    assert_ne!(canonical("(λx.x) y"), canonical("λx.x y"));
    assert_ne!(
        canonical("letrec a = 1 in letrec b = 2 in a"),
        canonical("letrec a = 1, b = 2 in a")
    );
}
