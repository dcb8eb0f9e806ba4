//! Writes terms as text: control terms so that they can be read back as `.ctl` files, and CPS terms
//! as the paper writes them.

use super::term::{Aux, Pattern, Prompt, REDEX_PROMPT, Term, TermKind, Var};
use crate::syntax::control::{escape, quote_name};
use crate::term::{ConId, Const, Mark, Op, Program, Text, TokenClass, deep};

/// Which calculus a term is in. The two write metacontinuations and the redex prompt differently.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Calculus {
    Control,
    Cps,
}

/// Writes a term of a run, and folds what comes after 8 MiB of text. Substitution shares values, so
/// the text of a small term could be exponentially long.
pub(super) fn write(term: &Term, program: &Program, calculus: Calculus) -> Text {
    const LONGEST: usize = 8 << 20;
    Writer { program, calculus, room: LONGEST, text: Text::default() }.finish(term)
}

/// Writes a term however long it is, as `translate` must.
pub(super) fn write_whole(term: &Term, program: &Program, calculus: Calculus) -> Text {
    Writer { program, calculus, room: usize::MAX, text: Text::default() }.finish(term)
}

/// Tests whether an operator is written between its operands, as `+` is and `div` is not.
fn is_infix(op: Op) -> bool {
    !op.spelling().starts_with(char::is_alphabetic)
}

/// A level of precedence, from the loosest to the tightest. A term needs parentheses if its own
/// level is looser than the one that its place requires.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    /// A term that extends as far to the right as it can, such as a λ.
    Open,
    Operation,
    Application,
    Atom,
}

fn level(term: &Term) -> Level {
    match &term.kind {
        TermKind::Focus => level(&term.parts[0]),
        TermKind::Lam(_) | TermKind::Let | TermKind::If | TermKind::Case(_) => Level::Open,
        TermKind::Const(constant) if constant.is_negative() => Level::Open,
        TermKind::Op(op) if is_infix(*op) => Level::Operation,
        TermKind::Error(_) | TermKind::Const(Const::Free(_) | Const::Parameter(..)) => {
            Level::Application
        }
        TermKind::Tuple => Level::Atom,
        _ if term.parts.is_empty() => Level::Atom,
        _ => Level::Application,
    }
}

/// A text under construction.
struct Writer<'p> {
    program: &'p Program,
    calculus: Calculus,
    /// Once the text is longer than this many bytes, every further term is written as `…`.
    room: usize,
    text: Text,
}

impl Writer<'_> {
    fn finish(mut self, term: &Term) -> Text {
        self.term(term, Level::Open);
        self.text
    }

    /// Writes a term, in parentheses if its level is below the required one.
    fn term(&mut self, term: &Term, required: Level) {
        let bracketed = level(term) < required;
        self.punctuation(if bracketed { "(" } else { "" });
        deep(|| self.form(term));
        self.punctuation(if bracketed { ")" } else { "" });
    }

    /// Writes a term with no parentheses around it.
    fn form(&mut self, term: &Term) {
        let program = self.program;
        if self.text.as_str().len() > self.room {
            self.punctuation("…");
            return;
        }
        match (&term.kind, &term.parts[..]) {
            (TermKind::Var(var), _) => self.variable(*var),
            (TermKind::Lam(pattern), [body]) => {
                self.keyword("λ").pattern(pattern);
                self.punctuation(".").term(body, Level::Open);
            }
            (TermKind::App, _) => self.application(term),
            (TermKind::Let, [bound, rest]) => self.let_binding(bound, rest),
            (TermKind::Const(constant), _) => self.constant(constant),
            (TermKind::Tuple, parts) => self.list(["(", ",", ")"], parts.iter()),
            (TermKind::Cell(con), parts) => self.call(&program.symbols[program[*con].name], parts),
            (TermKind::Select(side), parts) => self.call(side.spelling(), parts),
            (TermKind::Prim(prim), parts) => self.call(prim.spelling(), parts),
            (TermKind::Op(op), [left, right]) if is_infix(*op) => {
                self.term(left, Level::Application);
                self.space()
                    .text
                    .token(TokenClass::Operator, op.spelling())
                    .token(TokenClass::Punctuation, " ");
                self.term(right, Level::Application);
            }
            (TermKind::Op(op), parts) => self.call(op.spelling(), parts),
            (TermKind::Operate(op), parts) => {
                self.call("operate", &[Term::new(TermKind::Op(*op), parts, term.span)])
            }
            (TermKind::If, parts) => self.conditional(parts),
            (TermKind::Case(cons), [value, branches @ ..]) => self.case(value, cons, branches),
            (TermKind::Error(message), _) => {
                self.keyword("error ").text.token(TokenClass::Literal, &escape(message, '"'));
            }
            (TermKind::Control(operator), parts) => self.call(operator.spelling(), parts),
            (TermKind::Combinator(operator), _) => {
                self.call(&format!("{}_c", operator.spelling()), &[])
            }
            (TermKind::Prompt(prompt), _) => self.prompt(*prompt),
            (TermKind::Metacont(entries), _) if self.calculus == Calculus::Cps => {
                self.list(["[", ",", "]"], entries.iter())
            }
            (TermKind::Metacont(entries), _) => self.list(["⟨", " :", "⟩"], entries.iter()),
            (TermKind::Context(frames), _) => {
                self.form(
                    &frames.iter().fold(Term::leaf(TermKind::Hole), |term, frame| frame.plug(term)),
                );
            }
            (TermKind::Focus, [focus]) => {
                self.text.begin_mark(Mark::Focus);
                self.form(focus);
                self.text.end_mark();
            }
            (TermKind::Base, _) => self.call("κ₀", &[]),
            (TermKind::Unwind, _) => self.call("K", &[]),
            (TermKind::Hole, _) => {
                self.punctuation("□");
            }
            _ => {
                self.punctuation("…");
            }
        }
    }

    fn punctuation(&mut self, spelling: &str) -> &mut Self {
        if !spelling.is_empty() {
            self.text.token(TokenClass::Punctuation, spelling);
        }
        self
    }

    fn keyword(&mut self, spelling: &str) -> &mut Self {
        self.text.token(TokenClass::Keyword, spelling);
        self
    }

    /// Writes a variable. One that a translation introduced gets primes until it differs from every
    /// spelling in the program, so that the text reads back as the same term.
    fn variable(&mut self, var: Var) {
        let mut spelling = match var {
            Var::Source(name) => {
                self.text.token(TokenClass::Variable, &quote_name(&self.program.spell(name)));
                return;
            }
            Var::Field(position) => format!("x_{}", position + 1),
            Var::Aux(aux) => spelling(aux).to_owned(),
        };
        while self.program.symbols.find(&spelling).is_some() {
            spelling.push('\'');
        }
        self.text.token(TokenClass::Library, &spelling);
    }

    fn pattern(&mut self, pattern: &Pattern) {
        let Pattern::Tuple(variables) = pattern else {
            return self.variable(pattern.variables()[0]);
        };
        self.punctuation("(");
        for (position, &var) in variables.iter().enumerate() {
            self.punctuation(if position > 0 { "," } else { "" }).variable(var);
        }
        self.punctuation(")");
    }

    fn constant(&mut self, constant: &Const) {
        let shown = self.program.show(constant);
        match constant {
            Const::Int(_) | Const::Double(_) | Const::Float(_) => {
                self.text.token(TokenClass::Number, &shown)
            }
            Const::Char(character) => {
                self.text.token(TokenClass::Literal, &escape(&character.to_string(), '\''))
            }
            Const::Con(_) => self.text.token(TokenClass::Constructor, &shown),
            _ => self.keyword("inert ").text.token(TokenClass::Constructor, &quote_name(&shown)),
        };
    }

    /// Writes a prompt: `@x` if it stands for the binder `x`, `@s` for the redex prompt of the
    /// control machine, and otherwise its number.
    fn prompt(&mut self, prompt: Prompt) {
        let spelling = match prompt.name {
            Some(name) => format!("@{}", self.program.spell(name)),
            None if prompt.number == REDEX_PROMPT && self.calculus == Calculus::Control => {
                "@s".to_owned()
            }
            None => prompt.number.to_string(),
        };
        self.text.token(TokenClass::Constructor, &spelling);
    }

    /// Writes nested applications as one function with all its arguments.
    fn application(&mut self, mut term: &Term) {
        let mut arguments = Vec::new();
        while let (TermKind::App, [function, argument]) = (&term.kind, &term.parts[..]) {
            arguments.push(argument);
            term = function;
        }
        self.text.open(1);
        self.term(term, Level::Atom);
        self.arguments(arguments.into_iter().rev());
    }

    /// Writes a built-in form: its keyword, and then its operands.
    fn call(&mut self, function: &str, arguments: &[Term]) {
        self.text.open(1).token(TokenClass::Keyword, function);
        self.arguments(arguments.iter());
    }

    /// Writes arguments, and closes the group that the caller has opened. The line may break only
    /// before an argument that is more than one word.
    fn arguments<'t>(&mut self, arguments: impl Iterator<Item = &'t Term>) {
        for argument in arguments {
            if argument.parts.is_empty() {
                self.punctuation(" ")
            } else {
                self.space()
            };
            self.term(argument, Level::Atom);
        }
        self.text.close();
    }

    /// Writes a space at which the line may break.
    fn space(&mut self) -> &mut Self {
        self.text.space();
        self
    }

    /// Writes items between brackets. A tuple is written with no spaces, as Haskell shows it.
    fn list<'t>(
        &mut self,
        [opener, separator, closer]: [&str; 3],
        items: impl Iterator<Item = &'t Term>,
    ) {
        self.punctuation(opener).text.open(1);
        for (position, item) in items.enumerate() {
            if position > 0 {
                self.punctuation(separator);
                if opener != "(" {
                    self.space();
                }
            }
            self.term(item, Level::Open);
        }
        self.punctuation(closer).text.close();
    }

    /// Writes `let p = bound in t`, where `rest` is `λp.t`.
    fn let_binding(&mut self, bound: &Term, rest: &Term) {
        let TermKind::Lam(pattern) = &rest.kind else { return };
        self.text.open(0).open(1);
        self.keyword("let ").pattern(pattern);
        self.text.token(TokenClass::Operator, " = ");
        self.term(bound, Level::Open);
        self.text.close();
        self.space().keyword("in ").term(&rest.parts[0], Level::Open);
        self.text.close();
    }

    fn conditional(&mut self, parts: &[Term]) {
        self.text.open(1);
        for (keyword, part) in ["if ", "then ", "else "].into_iter().zip(parts) {
            if keyword != "if " {
                self.space();
            }
            self.keyword(keyword).term(part, Level::Open);
        }
        self.text.close();
    }

    fn case(&mut self, value: &Term, cons: &[Option<ConId>], branches: &[Term]) {
        self.text.open(1);
        self.keyword("case ").term(value, Level::Open);
        self.keyword(" of").punctuation(" {");
        for (position, (con, branch)) in cons.iter().zip(branches).enumerate() {
            let TermKind::Lam(pattern) = &branch.kind else { continue };
            let name = con.map_or("_", |con| &self.program.symbols[self.program[con].name]);
            self.punctuation(if position > 0 { ";" } else { "" }).space();
            self.text.token(TokenClass::Constructor, name);
            pattern.variables().iter().for_each(|&var| self.punctuation(" ").variable(var));
            self.text.token(TokenClass::Operator, " -> ");
            self.term(&branch.parts[0], Level::Open);
        }
        self.punctuation(" }").text.close();
    }
}

fn spelling(aux: Aux) -> &'static str {
    match aux {
        Aux::S => "s",
        Aux::K => "k",
        Aux::Ka => "k_a",
        Aux::Va => "v_a",
        Aux::Vl => "v_l",
        Aux::Xp => "x_p",
        Aux::Fk => "f_k",
        Aux::Fth => "f_th",
        Aux::Kappa => "κ",
    }
}
