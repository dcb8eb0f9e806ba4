//! The grammar of terms.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{char, one_of};
use nom::combinator::peek;

use super::binding::{Binder, tuple_of};
use super::{Read, Reader};
use crate::semantics::control::lexeme::{self, arrow, closer, keyword};
use crate::semantics::control::term::{Annotation, Operator, Term, TermKind};
use crate::syntax;
use crate::term::{Const, Op, Span, deep};

/// The operators, from the loosest to the tightest.
const LEVELS: [&[Op]; 3] =
    [&[Op::Eq, Op::Ne, Op::Le, Op::Ge, Op::Lt, Op::Gt], &[Op::Add, Op::Sub], &[Op::Mul]];

impl<'a> Reader<'a> {
    pub(super) fn term(&mut self) -> Read<Term> {
        syntax::check_nesting(self.depth, self.since(self.at()))
            .map_err(|fault| fault.among(&self.program.sources))?;
        self.depth += 1;
        let term = deep(|| self.under_binders());
        self.depth -= 1;
        term
    }

    /// A run of λs and lets is no nesting, so it is read in a loop.
    fn under_binders(&mut self) -> Read<Term> {
        let mut binders = Vec::new();
        loop {
            let start = self.at();
            if self.has("let") {
                let (binder, term) = self.definition()?;
                self.enter(&binder);
                binders.push((start, binder, Some(term)));
            } else if self.take(one_of("λ\\")).is_some() {
                let before = binders.len();
                while binders.len() == before || self.take(alt((tag("."), arrow))).is_none() {
                    let wanted =
                        if binders.len() == before { "a parameter" } else { "a parameter or `.`" };
                    let binder = self.pattern(wanted)?;
                    self.enter(&binder);
                    binders.push((start, binder, None));
                }
            } else {
                break;
            }
        }
        let body = self.operation(0)?;
        Ok(binders.into_iter().rfold(body, |body, (start, binder, bound)| {
            let lambda = self.leave(binder, body, start);
            bound.map_or(lambda.clone(), |term| {
                Term::new(TermKind::Let, [term, lambda], self.since(start))
            })
        }))
    }

    /// `pattern = term in`. A new prompt takes the name of the variable that it is bound to.
    fn definition(&mut self) -> Read<(Binder<'a>, Term)> {
        let binder = self.pattern("a name or a tuple of names")?;
        self.expect("`=`", alt((tag("="), keyword("be"))))?;
        let mut term = self.term()?;
        if let (TermKind::Control(Operator::NewPrompt), &[(_, var)]) = (&term.kind, &binder.1[..]) {
            term = term.with_annotation(Annotation::Variable(var));
        }
        self.expect("`in`", keyword("in"))?;
        Ok((binder, term))
    }

    fn operation(&mut self, level: usize) -> Read<Term> {
        let Some(operators) = LEVELS.get(level) else { return self.call() };
        let start = self.at();
        let mut left = if operators.contains(&Op::Sub) && self.take(char('-')).is_some() {
            negative(self.operation(level + 1)?, self.since(start))
        } else {
            self.operation(level + 1)?
        };
        while let Some(&op) = operators.iter().find(|op| self.take(tag(op.spelling())).is_some()) {
            left =
                Term::new(TermKind::Op(op), [left, self.operation(level + 1)?], self.since(start));
        }
        Ok(left)
    }

    fn call(&mut self) -> Read<Term> {
        let start = self.at();
        let mut function = self.head()?;
        while let Some(argument) = self.atom()? {
            function = Term::new(TermKind::App, [function, argument], self.since(start));
        }
        Ok(function)
    }

    /// What stands first in an application: an atom, or a built-in form with its operands.
    fn head(&mut self) -> Read<Term> {
        let start = self.at();
        let (kind, operands) = if self.has("runCC") {
            return self.operand("runCC");
        } else if self.has("operate") {
            let operation = self.operand("operate")?;
            let TermKind::Op(op) = operation.kind else {
                return Err(self.fault(
                    "`operate` takes an operation, such as `(a == b)`".into(),
                    operation.span,
                ));
            };
            return Ok(Term::new(
                TermKind::Operate(op),
                operation.parts.clone(),
                self.since(start),
            ));
        } else if self.has("error") {
            (TermKind::Error(self.expect("a message in quotes", lexeme::quoted('"'))?.into()), 0)
        } else if self.has("inert") {
            let name = self.expect("a name", lexeme::name)?;
            (TermKind::Const(Const::Free(self.program.symbols.intern(name))), 0)
        } else if let Some(con) = self.constructor()? {
            match self.program[con].fields.len() {
                0 => (TermKind::Const(Const::Con(con)), 0),
                fields => (TermKind::Cell(con), fields),
            }
        } else if let Some(form) = self.take(lexeme::word.map_opt(lexeme::built_in)) {
            form
        } else {
            return self.atom()?.ok_or_else(|| self.expected("a term"));
        };
        let name = &self.text[start..self.end];
        let operands = (0..operands).map(|_| self.operand(name)).collect::<Read<Vec<_>>>()?;
        let is_new_prompt = matches!(kind, TermKind::Control(Operator::NewPrompt));
        let annotation =
            is_new_prompt.then(|| Annotation::Variable(self.declare("prompt", self.since(start))));
        Ok(Term::annotated(kind, operands, self.since(start), annotation))
    }

    fn operand(&mut self, of: &str) -> Read<Term> {
        self.atom()?.ok_or_else(|| self.expected(&format!("an operand of `{of}`")))
    }

    fn atom(&mut self) -> Read<Option<Term>> {
        let start = self.at();
        let is_constant = |spelling: &str| {
            self.constructors.get(spelling).is_none_or(|&con| self.program[con].fields.is_empty())
        };
        let takes_no_operand = lexeme::constructor(self.rest).is_ok_and(|(_, it)| is_constant(it));
        let kind = if takes_no_operand || self.take(peek(keyword("newPrompt"))).is_some() {
            return self.head().map(Some);
        } else if let Some(name) = self.take(lexeme::name) {
            TermKind::Var(self.variable(name, self.since(start))?)
        } else if let Some(n) = self.take(lexeme::integer) {
            TermKind::Const(Const::int(n))
        } else if let Some(character) =
            self.take(lexeme::quoted('\'').map_opt(|it| it.parse().ok()))
        {
            TermKind::Const(Const::Char(character))
        } else if let Some(opener) = self.take(one_of("(⟨")) {
            return self.bracketed(closer(opener), start).map(Some);
        } else if self.has("if") {
            return self.conditional(start).map(Some);
        } else if self.has("case") {
            return self.case(start).map(Some);
        } else {
            let binds = self.take(peek(alt((tag("λ"), tag("\\"), keyword("let"))))).is_some();
            return binds.then(|| self.term()).transpose();
        };
        Ok(Some(Term::new(kind, [], self.since(start))))
    }

    fn bracketed(&mut self, closer: char, start: usize) -> Read<Term> {
        let outer = self.bracket.replace(self.since(start));
        let mut parts = vec![self.term()?];
        while self.take(char(',')).is_some() {
            parts.push(self.term()?);
        }
        self.expect(&format!("`,` or `{closer}`"), char(closer))?;
        self.bracket = outer;
        Ok(if parts.len() == 1 {
            parts.remove(0)
        } else {
            Term::new(TermKind::Tuple, parts, self.since(start))
        })
    }

    fn conditional(&mut self, start: usize) -> Read<Term> {
        let test = self.term()?;
        self.expect("`then`", keyword("then"))?;
        let yes = self.term()?;
        self.expect("`else`", keyword("else"))?;
        Ok(Term::new(TermKind::If, [test, yes, self.term()?], self.since(start)))
    }

    fn case(&mut self, start: usize) -> Read<Term> {
        let (mut cons, mut parts) = (Vec::new(), vec![self.term()?]);
        self.expect("`of`", keyword("of"))?;
        self.expect("`{`", char('{'))?;
        while self.take(char('}')).is_none() {
            if !cons.is_empty() {
                self.expect("`;` or `}`", char(';'))?;
            }
            let (from, con) = (self.at(), self.constructor()?);
            if con.is_none() {
                self.expect("a constructor or `_`", keyword("_"))?;
            }
            let fields = 0..con.map_or(0, |con| self.program[con].fields.len());
            let names =
                fields.map(|_| self.parameter().ok_or_else(|| self.expected("a name for a field")));
            let binder = tuple_of(names.collect::<Read<_>>()?);
            self.expect("`->`", arrow)?;
            self.enter(&binder);
            let body = self.term()?;
            parts.push(self.leave(binder, body, from));
            cons.push(con);
        }
        Ok(Term::new(TermKind::Case(cons.into()), parts, self.since(start)))
    }
}

fn negative(term: Term, span: Span) -> Term {
    match &term.kind {
        TermKind::Const(Const::Int(n)) => Term::new(TermKind::Const(Const::int(-&**n)), [], span),
        _ => Term::new(
            TermKind::Op(Op::Sub),
            [Term::leaf(TermKind::Const(Const::int(0))), term],
            span,
        ),
    }
}
