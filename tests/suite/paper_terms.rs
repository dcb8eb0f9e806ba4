//! Compares terms in the paper's notation up to spacing, parentheses and the order of a letrec.
//! It shares no code with the product, so that a fault in the printer cannot hide one in the parser.

/// Loosest first.
const OPERATORS: [&[&str]; 3] = [&["==", "/=", "<", "<=", ">", ">="], &["+", "-"], &["*"]];
const CLOSERS: [&str; 7] = ["", ")", "⟩", ",", "in", "then", "else"];

/// The term fully bracketed, with each letrec sorted.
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

struct Reader<'a> {
    /// The next is last.
    tokens: Vec<&'a str>,
}

impl<'a> Reader<'a> {
    fn peek(&self) -> &'a str {
        self.tokens.last().copied().unwrap_or_default()
    }

    fn take(&mut self) -> &'a str {
        self.tokens.pop().unwrap()
    }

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
fn only_what_is_free_is_ignored() {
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
