//! The grammar of `.ctl` files, with a method for each construct.
//!
//! No method returns an error. The cursor records the first one, and a term that is then absent
//! becomes [`Form::Missing`].

use nom::Parser as _;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{char, one_of, u8};
use nom::combinator::eof;
use rustc_hash::FxHashMap;

use super::cursor::Cursor;
use super::lexeme::{self, arrow, closer, keyword};
use super::tree::{Branch, BuiltIn, Constructor, File, Form, Parameter, Pattern, Term};
use crate::syntax::check_nesting;
use crate::syntax::error::SourceError;
use crate::term::{Const, ConstructorSyntax, Op, Span, deep};

/// The infix operators, grouped by precedence from the loosest to the tightest. Within a group,
/// `<=` comes before `<`, which would also match its start.
const LEVELS: [&[Op]; 3] = [
    &[Op::Eq, Op::Ne, Op::Le, Op::Ge, Op::Lt, Op::Gt],
    &[Op::IntAdd, Op::IntSub, Op::Add, Op::Sub],
    &[Op::IntMul, Op::Mul],
];

/// Parses the text of a program's main file. `built_in` lists the constructors that need no
/// declaration, each with its number of fields.
pub(crate) fn parse<'a, 'b>(
    text: &'a str,
    built_in: impl Iterator<Item = (&'b str, usize)>,
) -> File<'a> {
    let arities = built_in.map(|(name, arity)| (name.to_owned(), arity)).collect();
    let mut parser = Parser { cursor: Cursor::new(text), arities, depth: 0 };
    let mut types = Vec::new();
    while parser.cursor.take_keyword("data") {
        types.push(parser.data());
    }
    let term = parser.term();
    parser.cursor.expect("an operator or the end of the program", eof);
    File { types, term, error: parser.cursor.error }
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    /// The number of fields of each constructor that has been declared.
    arities: FxHashMap<String, usize>,
    /// How many terms enclose the current one, for the limit on nesting.
    depth: u32,
}

/// A λ or a `let` whose body is still to be parsed.
struct OpenBinder<'a> {
    start: usize,
    pattern: Pattern<'a>,
    /// The term that a `let` binds, or `None` for a λ.
    bound: Option<Term<'a>>,
}

/// Declarations and patterns.
impl<'a> Parser<'a> {
    /// Parses `Leaf | Node left right;`, after the keyword `data`.
    fn data(&mut self) -> Vec<Constructor<'a>> {
        let mut constructors = Vec::from_iter(self.declared_constructor());
        while self.cursor.take(char('|')).is_some() {
            constructors.extend(self.declared_constructor());
        }
        self.cursor.expect("`|` or `;`", char(';'));
        constructors
    }

    /// Parses `Node left right`, a record `Point { x y }`, or an infix constructor with its
    /// precedence, `(:+) 6 left right`.
    fn declared_constructor(&mut self) -> Option<Constructor<'a>> {
        let name = self.cursor.expect("a constructor", lexeme::constructor)?;
        let syntax = match (self.cursor.take(u8), self.cursor.take(char('{'))) {
            (Some(precedence), _) => ConstructorSyntax::Infix { precedence: precedence.min(9) },
            (_, Some(_)) => ConstructorSyntax::Record,
            _ if name.starts_with("(,") => ConstructorSyntax::Tuple,
            _ => ConstructorSyntax::Prefix,
        };
        let fields: Vec<_> = std::iter::from_fn(|| self.cursor.take(lexeme::name)).collect();
        if syntax == ConstructorSyntax::Record {
            self.cursor.expect("`}`", char('}'));
        }
        self.arities.insert(name.to_owned(), fields.len());
        Some(Constructor { name, fields, syntax })
    }

    /// Takes a constructor if one comes next, and returns it with its number of fields. It fails on
    /// one that has not been declared.
    fn constructor(&mut self) -> Option<(&'a str, usize)> {
        let start = self.cursor.offset();
        let name = self.cursor.take(lexeme::constructor)?;
        let Some(&arity) = self.arities.get(name) else {
            let place = self.cursor.span_from(start);
            self.cursor.fail(SourceError::at(place, format!("no `data` declares `{name}`")));
            return None;
        };
        Some((name, arity))
    }

    /// Parses a variable that is being bound. `wanted` describes it in an error.
    fn parameter(&mut self, wanted: &str) -> Option<Parameter<'a>> {
        let start = self.cursor.offset();
        let name = self.cursor.expect(wanted, lexeme::name)?;
        Some(Parameter { name, span: self.cursor.span_from(start) })
    }

    /// Parses `x` or `(x, …)`. `wanted` describes the pattern in an error.
    fn pattern(&mut self, wanted: &str) -> Pattern<'a> {
        let mut parameters = Vec::new();
        match self.cursor.take(one_of("(⟨")).map(closer) {
            None => parameters.extend(self.parameter(wanted)),
            Some(closer) => {
                while !self.cursor.has_failed() && self.cursor.take(char(closer)).is_none() {
                    if !parameters.is_empty() {
                        self.cursor.expect(&format!("`,` or `{closer}`"), char(','));
                    }
                    parameters.extend(self.parameter("a name"));
                }
            }
        }
        match parameters[..] {
            [parameter] => Pattern::Var(parameter),
            _ => Pattern::Tuple(parameters),
        }
    }
}

/// Terms, from the loosest level to the tightest.
impl<'a> Parser<'a> {
    fn term(&mut self) -> Term<'a> {
        let start = self.cursor.offset();
        if let Err(error) = check_nesting(self.depth, self.cursor.span_from(start)) {
            self.cursor.fail(error);
            return self.finish(Form::Missing, start);
        }
        self.depth += 1;
        let term = deep(|| self.under_binders());
        self.depth -= 1;
        term
    }

    /// Parses any number of λs and `let`s, and then their body. They are read in a loop, so that a
    /// long row of them does not count against the limit on nesting.
    fn under_binders(&mut self) -> Term<'a> {
        let mut binders = Vec::new();
        loop {
            let start = self.cursor.offset();
            if self.cursor.take_keyword("let") {
                binders.push(self.let_binder(start));
            } else if self.cursor.take(one_of("λ\\")).is_some() {
                let patterns = self.lambda_patterns().into_iter();
                binders.extend(patterns.map(|pattern| OpenBinder { start, pattern, bound: None }));
            } else {
                break;
            }
        }
        let mut term = self.operation(0);
        for OpenBinder { start, pattern, bound } in binders.into_iter().rev() {
            let form = match bound {
                Some(bound) => Form::Let(pattern, Box::new(bound), Box::new(term)),
                None => Form::Lam(pattern, Box::new(term)),
            };
            term = self.finish(form, start);
        }
        term
    }

    /// Parses `pattern = term in`, after the keyword `let`.
    fn let_binder(&mut self, start: usize) -> OpenBinder<'a> {
        let pattern = self.pattern("a name or a tuple of names");
        self.cursor.expect("`=`", alt((tag("="), keyword("be"))));
        let bound = self.term();
        self.cursor.expect("`in`", keyword("in"));
        OpenBinder { start, pattern, bound: Some(bound) }
    }

    /// Parses the one or more patterns after a `λ`, and the `.` or the arrow that ends them.
    fn lambda_patterns(&mut self) -> Vec<Pattern<'a>> {
        let mut patterns = vec![self.pattern("a parameter")];
        while !self.cursor.has_failed() && self.cursor.take(alt((tag("."), arrow))).is_none() {
            patterns.push(self.pattern("a parameter or `.`"));
        }
        patterns
    }

    /// Parses a left-associative chain of the operators at this index of [`LEVELS`].
    fn operation(&mut self, level: usize) -> Term<'a> {
        let Some(operators) = LEVELS.get(level) else { return self.call() };
        let start = self.cursor.offset();
        let is_negated = operators.contains(&Op::Sub) && self.cursor.take(char('-')).is_some();
        let mut left = self.operation(level + 1);
        if is_negated {
            left = self.finish(negate(left), start);
        }
        while let Some(op) = self.operator(operators) {
            let right = self.operation(level + 1);
            left = self.finish(Form::BuiltIn(BuiltIn::Op(op), vec![left, right]), start);
        }
        left
    }

    /// Takes one of these operators, if one comes next.
    fn operator(&mut self, operators: &[Op]) -> Option<Op> {
        operators.iter().copied().find(|op| self.cursor.take(tag(op.spelling())).is_some())
    }

    /// Parses a function and the arguments that it is applied to, if any.
    fn call(&mut self) -> Term<'a> {
        let start = self.cursor.offset();
        let mut function = self.head();
        while let Some(argument) = self.atom() {
            function = self.finish(Form::App(Box::new(function), Box::new(argument)), start);
        }
        function
    }

    /// Parses what stands first in an application: a constructor or a built-in form with its
    /// operands, or else an atom.
    fn head(&mut self) -> Term<'a> {
        let start = self.cursor.offset();
        let form = if self.cursor.take_keyword("runCC") {
            return self.operand("runCC");
        } else if self.cursor.take_keyword("operate") {
            return self.operate(start);
        } else if self.cursor.take_keyword("error") {
            let message = self.cursor.expect("a message in quotes", lexeme::quoted('"'));
            message.map_or(Form::Missing, Form::Error)
        } else if self.cursor.take_keyword("inert") {
            self.cursor.expect("a name", lexeme::name).map_or(Form::Missing, Form::Inert)
        } else if let Some((name, arity)) = self.constructor() {
            Form::Con(name, self.operands(name, arity))
        } else if let Some((built_in, arity)) =
            self.cursor.take(lexeme::word.map_opt(lexeme::built_in))
        {
            Form::BuiltIn(built_in, self.operands(self.cursor.text_from(start), arity))
        } else {
            return self.required_atom("a term");
        };
        self.finish(form, start)
    }

    /// Parses `(t₁ op t₂)`, after the keyword `operate`.
    fn operate(&mut self, start: usize) -> Term<'a> {
        let mut operation = self.operand("operate");
        let Form::BuiltIn(BuiltIn::Op(op), operands) = &mut operation.form else {
            let message = "`operate` takes an operation, such as `(a == b)`";
            self.cursor.fail(SourceError::at(operation.span, message));
            return operation;
        };
        self.finish(Form::BuiltIn(BuiltIn::Operate(*op), std::mem::take(operands)), start)
    }

    /// Parses the `count` operands of the constructor or built-in form that is spelled `name`.
    fn operands(&mut self, name: &str, count: usize) -> Vec<Term<'a>> {
        (0..count).map(|_| self.operand(name)).collect()
    }

    fn operand(&mut self, name: &str) -> Term<'a> {
        self.required_atom(&format!("an operand of `{name}`"))
    }

    /// Parses an atom that must come next. `wanted` describes it in an error.
    fn required_atom(&mut self, wanted: &str) -> Term<'a> {
        self.atom().unwrap_or_else(|| {
            self.cursor.fail_expecting(wanted);
            Term { form: Form::Missing, span: Span::NOWHERE }
        })
    }

    /// Parses a term that can stand as an argument, if one comes next.
    fn atom(&mut self) -> Option<Term<'a>> {
        let start = self.cursor.offset();
        let form = if self.is_at_constant() {
            return Some(self.head());
        } else if self.cursor.peek(alt((tag("λ"), tag("\\"), keyword("let")))).is_some() {
            return Some(self.term());
        } else if let Some(opener) = self.cursor.take(one_of("(⟨")) {
            return Some(self.bracketed(closer(opener), start));
        } else if let Some(name) = self.cursor.take(lexeme::name) {
            Form::Var(name)
        } else if let Some(integer) = self.cursor.take(lexeme::integer) {
            Form::Literal(Const::int(integer))
        } else if let Some(character) = self.cursor.take(lexeme::character) {
            Form::Literal(Const::Char(character))
        } else if self.cursor.take_keyword("if") {
            self.conditional()
        } else if self.cursor.take_keyword("case") {
            self.case()
        } else {
            return None;
        };
        Some(self.finish(form, start))
    }

    /// Tests whether the next token is `newPrompt` or a constructor that takes no operands. An
    /// undeclared constructor counts too, so that it is reported as such.
    fn is_at_constant(&self) -> bool {
        match self.cursor.peek(lexeme::constructor) {
            Some(name) => self.arities.get(name).is_none_or(|&arity| arity == 0),
            None => self.cursor.peek(keyword("newPrompt")).is_some(),
        }
    }

    /// Parses a term in brackets or a tuple, after the opening bracket at `start`.
    fn bracketed(&mut self, closer: char, start: usize) -> Term<'a> {
        let bracket = self.cursor.span_from(start);
        let outer_bracket = self.cursor.open_bracket.replace(bracket);
        let mut parts = vec![self.term()];
        while self.cursor.take(char(',')).is_some() {
            parts.push(self.term());
        }
        self.cursor.expect(&format!("`,` or `{closer}`"), char(closer));
        self.cursor.open_bracket = outer_bracket;
        if parts.len() == 1 { parts.remove(0) } else { self.finish(Form::Tuple(parts), start) }
    }

    /// Parses `t then t else t`, after the keyword `if`.
    fn conditional(&mut self) -> Form<'a> {
        let test = self.term();
        self.cursor.expect("`then`", keyword("then"));
        let yes = self.term();
        self.cursor.expect("`else`", keyword("else"));
        let no = self.term();
        Form::If(Box::new([test, yes, no]))
    }

    /// Parses `t of { branch; … }`, after the keyword `case`.
    fn case(&mut self) -> Form<'a> {
        let scrutinee = self.term();
        self.cursor.expect("`of`", keyword("of"));
        self.cursor.expect("`{`", char('{'));
        let mut branches = Vec::new();
        while !self.cursor.has_failed() && self.cursor.take(char('}')).is_none() {
            if !branches.is_empty() {
                self.cursor.expect("`;` or `}`", char(';'));
            }
            branches.push(self.branch());
        }
        Form::Case(Box::new(scrutinee), branches)
    }

    /// Parses `C x y -> t` or `_ -> t`.
    fn branch(&mut self) -> Branch<'a> {
        let start = self.cursor.offset();
        let (constructor, arity) = match self.constructor() {
            Some((name, arity)) => (Some(name), arity),
            None => {
                self.cursor.expect("a constructor or `_`", keyword("_"));
                (None, 0)
            }
        };
        let fields = (0..arity).filter_map(|_| self.parameter("a name for a field")).collect();
        self.cursor.expect("`->`", arrow);
        let body = self.term();
        let span = self.cursor.span_from(start);
        Branch { constructor, fields: Pattern::Tuple(fields), body, span }
    }

    /// Makes a term that extends from the offset `start` to the end of the last token.
    fn finish(&self, form: Form<'a>, start: usize) -> Term<'a> {
        Term { form, span: self.cursor.span_from(start) }
    }
}

/// Returns `-term`: a negative literal if the term is an integer, and otherwise `0 - term`.
fn negate(term: Term<'_>) -> Form<'_> {
    if let Form::Literal(Const::Int(n)) = &term.form {
        return Form::Literal(Const::int(-&**n));
    }
    let zero = Term { form: Form::Literal(Const::int(0)), span: Span::NOWHERE };
    Form::BuiltIn(BuiltIn::Op(Op::Sub), vec![zero, term])
}
