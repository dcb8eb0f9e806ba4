//! Writes control terms so that they read back as `.ctl` files, and CPS terms as the paper does.

use num_traits::Signed;

use super::lexeme::{escape, quote_name};
use super::prompts::REDEX;

use super::term::{Head, Operator, Own, Pattern, Prompt, Term, Var};

use crate::term::{Class, ConId, Const, Mark, Op, Program, Text, deep};

/// A term of a run. Substitution shares values, so its text could be exponentially long.
pub(super) fn write(term: &Term, program: &Program, is_cps: bool) -> Text {
    const LONGEST: usize = 8 << 20;
    Writer { program, is_cps, room: LONGEST, text: Text::default() }.finish(term)
}

pub(super) fn write_whole(term: &Term, program: &Program, is_cps: bool) -> Text {
    Writer { program, is_cps, room: usize::MAX, text: Text::default() }.finish(term)
}

impl Operator {
    pub(super) fn spelling(self) -> &'static str {
        match self {
            Operator::NewPrompt => "newPrompt",
            Operator::PushPrompt => "pushPrompt",
            Operator::WithSubCont => "withSubCont",
            Operator::PushSubCont => "pushSubCont",
        }
    }
}

fn is_infix(op: Op) -> bool {
    !op.spelling().starts_with(char::is_alphabetic)
}

/// How tightly a term holds together, or how tightly its place requires that.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Open,
    Operation,
    Application,
    Atom,
}

fn level(term: &Term) -> Level {
    match &term.head {
        Head::Focus => level(&term.parts[0]),
        Head::Lam(_) | Head::Let | Head::If | Head::Case(_) => Level::Open,
        Head::Const(Const::Int(n)) if n.is_negative() => Level::Open,
        Head::Op(op) if is_infix(*op) => Level::Operation,
        Head::Error(_) | Head::Const(Const::Free(_) | Const::Parameter(..)) => Level::Application,
        Head::Tuple => Level::Atom,
        _ if term.parts.is_empty() => Level::Atom,
        _ => Level::Application,
    }
}

struct Writer<'p> {
    program: &'p Program,
    is_cps: bool,
    /// Past this many bytes, terms are folded.
    room: usize,
    text: Text,
}

impl Writer<'_> {
    fn finish(mut self, term: &Term) -> Text {
        self.term(term, Level::Open);
        self.text
    }

    fn term(&mut self, term: &Term, required: Level) {
        let bracketed = level(term) < required;
        self.punctuation(if bracketed { "(" } else { "" });
        deep(|| self.form(term));
        self.punctuation(if bracketed { ")" } else { "" });
    }

    fn form(&mut self, term: &Term) {
        let program = self.program;
        match (&term.head, &term.parts[..]) {
            _ if self.text.as_str().len() > self.room => _ = self.punctuation("…"),
            (Head::Var(var), _) => self.variable(*var),
            (Head::Lam(pattern), [body]) => {
                self.keyword("λ").pattern(pattern);
                self.punctuation(".").term(body, Level::Open);
            }
            (Head::App, _) => self.application(term),
            (Head::Let, [bound, rest]) => self.local(bound, rest),
            (Head::Const(constant), _) => self.constant(constant),
            (Head::Tuple, parts) => self.list(["(", ",", ")"], parts.iter()),
            (Head::Cell(con), parts) => self.call(&program.symbols[program[*con].name], parts),
            (Head::Select(side), parts) => self.call(side.spelling(), parts),
            (Head::Prim(prim), parts) => self.call(prim.spelling(), parts),
            (Head::Op(op), [left, right]) if is_infix(*op) => {
                self.term(left, Level::Application);
                self.space()
                    .text
                    .token(Class::Operator, op.spelling())
                    .token(Class::Punctuation, " ");
                self.term(right, Level::Application);
            }
            (Head::Op(op), parts) => self.call(op.spelling(), parts),
            (Head::Operate(op), parts) => {
                self.call("operate", &[Term::new(Head::Op(*op), parts, term.span)])
            }
            (Head::If, parts) => self.conditional(parts),
            (Head::Case(cons), [value, branches @ ..]) => self.case(value, cons, branches),
            (Head::Error(message), _) => {
                self.keyword("error ").text.token(Class::Literal, &escape(message, '"'));
            }
            (Head::Control(operator), parts) => self.call(operator.spelling(), parts),
            (Head::Combinator(operator), _) => {
                self.call(&format!("{}_c", operator.spelling()), &[])
            }
            (Head::Prompt(prompt), _) => self.prompt(*prompt),
            (Head::Meta(entries), _) if self.is_cps => self.list(["[", ",", "]"], entries.iter()),
            (Head::Meta(entries), _) => self.list(["⟨", " :", "⟩"], entries.iter()),
            (Head::Context(frames), _) => {
                self.form(
                    &frames.iter().fold(Term::leaf(Head::Hole), |term, frame| frame.plug(term)),
                );
            }
            (Head::Focus, [focus]) => {
                self.text.begin_mark(Mark::Focus);
                self.form(focus);
                self.text.end_mark();
            }
            (Head::Base, _) => self.call("κ₀", &[]),
            (Head::Unwind, _) => self.call("K", &[]),
            (Head::Hole, _) => _ = self.punctuation("□"),
            _ => _ = self.punctuation("…"),
        }
    }

    fn punctuation(&mut self, spelling: &str) -> &mut Self {
        if !spelling.is_empty() {
            self.text.token(Class::Punctuation, spelling);
        }
        self
    }

    fn keyword(&mut self, spelling: &str) -> &mut Self {
        self.text.token(Class::Keyword, spelling);
        self
    }

    /// The translation's own variables take primes until they differ from all of the program's.
    fn variable(&mut self, var: Var) {
        let mut spelling = match var {
            Var::Source(name) => {
                self.text.token(Class::Variable, &quote_name(&self.program.spell(name)));
                return;
            }
            Var::Field(position) => format!("x_{}", position + 1),
            Var::Own(own) => spelling(own).to_owned(),
        };
        while self.program.symbols.find(&spelling).is_some() {
            spelling.push('\'');
        }
        self.text.token(Class::Folded, &spelling);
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
            Const::Int(_) => self.text.token(Class::Number, &shown),
            Const::Char(it) => self.text.token(Class::Literal, &escape(&it.to_string(), '\'')),
            Const::Con(_) => self.text.token(Class::Constructor, &shown),
            _ => self.keyword("inert ").text.token(Class::Constructor, &quote_name(&shown)),
        };
    }

    fn prompt(&mut self, prompt: Prompt) {
        let spelling = match prompt.name {
            Some(name) => format!("@{}", self.program.spell(name)),
            None if prompt.number == REDEX && !self.is_cps => "@s".to_owned(),
            None => prompt.number.to_string(),
        };
        self.text.token(Class::Constructor, &spelling);
    }

    fn application(&mut self, mut term: &Term) {
        let mut arguments = Vec::new();
        while let (Head::App, [function, argument]) = (&term.head, &term.parts[..]) {
            arguments.push(argument);
            term = function;
        }
        self.text.open(1);
        self.term(term, Level::Atom);
        self.arguments(arguments.into_iter().rev());
    }

    fn call(&mut self, function: &str, arguments: &[Term]) {
        self.text.open(1).token(Class::Keyword, function);
        self.arguments(arguments.iter());
    }

    /// The line may break only before an argument that is no single word.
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

    fn space(&mut self) -> &mut Self {
        self.text.space();
        self
    }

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

    fn local(&mut self, bound: &Term, rest: &Term) {
        let Head::Lam(pattern) = &rest.head else { return };
        self.text.open(0).open(1);
        self.keyword("let ").pattern(pattern);
        self.text.token(Class::Operator, " = ");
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
            let Head::Lam(pattern) = &branch.head else { continue };
            let name = con.map_or("_", |con| &self.program.symbols[self.program[con].name]);
            self.punctuation(if position > 0 { ";" } else { "" }).space();
            self.text.token(Class::Constructor, name);
            pattern.variables().iter().for_each(|&var| self.punctuation(" ").variable(var));
            self.text.token(Class::Operator, " -> ");
            self.term(&branch.parts[0], Level::Open);
        }
        self.punctuation(" }").text.close();
    }
}

fn spelling(own: Own) -> &'static str {
    match own {
        Own::S => "s",
        Own::K => "k",
        Own::Ka => "k_a",
        Own::Va => "v_a",
        Own::Vl => "v_l",
        Own::Xp => "x_p",
        Own::Fk => "f_k",
        Own::Fth => "f_th",
        Own::Kappa => "κ",
    }
}
