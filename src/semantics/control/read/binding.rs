//! What brings names into scope: `data` declarations and patterns.

use nom::character::complete::{char, one_of, u8};

use super::{Read, Reader};
use crate::semantics::control::lexeme::{self, closer};
use crate::semantics::control::term::{Pattern, Term, TermKind, Var};
use crate::term::{ConId, Declared, Name, Origin, Span, Style, VarId, Variable, nearest};

/// A pattern, and how its variables are spelled.
pub(super) type Binder<'a> = (Pattern, Vec<(&'a str, VarId)>);

impl<'a> Reader<'a> {
    pub(super) fn data(&mut self) -> Read<()> {
        let (mut family, mut spellings) = (Vec::new(), Vec::new());
        while family.is_empty() || self.take(char('|')).is_some() {
            let spelling = self.expect("a constructor", lexeme::constructor)?;
            let style = match (self.take(u8), self.take(char('{'))) {
                (Some(precedence), _) => Style::Infix { precedence: precedence.min(9) },
                (_, Some(_)) => Style::Record,
                _ if spelling.starts_with("(,") => Style::Tuple,
                _ => Style::Prefix,
            };
            let names: Vec<_> = std::iter::from_fn(|| self.take(lexeme::name)).collect();
            if style == Style::Record {
                self.expect("`}`", char('}'))?;
            }
            let fields = names.into_iter().map(|name| self.program.symbols.intern(name)).collect();
            family.push(Declared { name: self.program.symbols.intern(spelling), fields, style });
            spellings.push(spelling.to_owned());
        }
        let first = self.program.constructors.declare(family);
        self.constructors.extend(spellings.into_iter().zip((first.0..).map(ConId)));
        self.expect("`|` or `;`", char(';')).map(drop)
    }

    pub(super) fn constructor(&mut self) -> Read<Option<ConId>> {
        let start = self.at();
        let Some(spelling) = self.take(lexeme::constructor) else { return Ok(None) };
        let unknown = || self.fault(format!("no `data` declares `{spelling}`"), self.since(start));
        self.constructors.get(spelling).copied().map(Some).ok_or_else(unknown)
    }

    pub(super) fn declare(&mut self, spelling: &str, span: Span) -> VarId {
        let symbol = self.program.symbols.intern(spelling);
        let variable = Variable { symbol, span, origin: Origin::User, within: None, parameters: 0 };
        self.program.add_variable(variable)
    }

    pub(super) fn parameter(&mut self) -> Option<(&'a str, VarId)> {
        let start = self.at();
        let spelling = self.take(lexeme::name)?;
        Some((spelling, self.declare(spelling, self.since(start))))
    }

    pub(super) fn pattern(&mut self, wanted: &str) -> Read<Binder<'a>> {
        if let Some((spelling, var)) = self.parameter() {
            return Ok((Pattern::Var(source(var)), vec![(spelling, var)]));
        }
        let closer = closer(self.expect(wanted, one_of("(⟨"))?);
        let mut names = Vec::new();
        while self.take(char(closer)).is_none() {
            if !names.is_empty() {
                self.expect(&format!("`,` or `{closer}`"), char(','))?;
            }
            names.push(self.parameter().ok_or_else(|| self.expected("a name"))?);
        }
        Ok(match names[..] {
            [(_, var)] => (Pattern::Var(source(var)), names),
            _ => tuple_of(names),
        })
    }

    pub(super) fn enter(&mut self, (_, names): &Binder<'a>) {
        names.iter().for_each(|&(name, var)| self.scope.entry(name).or_default().push(var));
    }

    /// Ends the scope of a pattern's variables with the λ that binds them.
    pub(super) fn leave(&mut self, (pattern, names): Binder<'a>, body: Term, start: usize) -> Term {
        for (name, _) in names {
            self.scope.entry(name).or_default().pop();
        }
        Term::new(TermKind::Lam(pattern), [body], self.since(start))
    }

    pub(super) fn variable(&self, name: &str, place: Span) -> Read<Var> {
        self.scope.get(name).and_then(|all| all.last()).map(|&var| source(var)).ok_or_else(|| {
            let in_scope =
                self.scope.iter().filter(|(_, all)| !all.is_empty()).map(|(&name, _)| name);
            let operators = ["newPrompt", "pushPrompt", "withSubCont", "pushSubCont"];
            let mut fault = self.fault(format!("`{name}` is not in scope"), place);
            fault.help = match name {
                "letrec" => {
                    Some("the control language has no letrec; `.need` files have it".to_owned())
                }
                _ => nearest(name, in_scope.chain(operators))
                    .map(|it| format!("did you mean `{it}`?")),
            };
            fault
        })
    }
}

fn source(var: VarId) -> Var {
    Var::Source(Name::source(var))
}

pub(super) fn tuple_of(names: Vec<(&str, VarId)>) -> Binder<'_> {
    (Pattern::Tuple(names.iter().map(|&(_, var)| source(var)).collect()), names)
}
