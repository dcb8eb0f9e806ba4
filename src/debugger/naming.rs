//! What the names that a user types mean.

use std::collections::BTreeSet;

use super::CommandError;
use crate::machine::{Key, Machine, Semantics};
use crate::term::{Name, Origin, Program, Symbol, VarId, nearest};

/// `x`, or with its number, `x#3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Reference {
    pub symbol: Symbol,
    pub nth: Option<u64>,
}

/// The spellings that a program can bind.
pub(super) struct Vocabulary {
    /// By spelling.
    variables: Vec<Vec<VarId>>,
}

impl Vocabulary {
    pub(super) fn of(program: &Program) -> Self {
        let mut variables = vec![Vec::new(); program.symbols.len()];
        program.variables().for_each(|var| variables[program[var].symbol.index()].push(var));
        Vocabulary { variables }
    }

    pub(super) fn variables(&self, symbol: Symbol) -> &[VarId] {
        &self.variables[symbol.index()]
    }

    /// An operator may be typed without its brackets.
    pub(super) fn find(&self, program: &Program, typed: &str) -> Option<Reference> {
        let exact = |spelling: &str| {
            program.symbols.find(spelling).map(|symbol| Reference { symbol, nth: None })
        };
        let numbered =
            program.numbered(typed).map(|(symbol, nth)| Reference { symbol, nth: Some(nth) });
        let readings = [exact(typed), numbered, exact(&format!("({typed})"))];
        readings
            .into_iter()
            .flatten()
            .find(|reference| !self.variables(reference.symbol).is_empty())
    }

    pub(super) fn reference(
        &self,
        program: &Program,
        typed: &str,
    ) -> Result<Reference, CommandError> {
        self.find(program, typed).ok_or_else(|| self.unknown(program, typed))
    }

    fn unknown(&self, program: &Program, typed: &str) -> CommandError {
        let stem = typed.split('#').next().unwrap_or(typed);
        let suggestion = nearest(stem, self.spellings(program)).map(str::to_owned);
        CommandError::Unknown { what: "name", name: typed.to_owned(), suggestion }
    }

    /// The user's own, and the library's functions.
    pub(super) fn spellings<'p>(&self, program: &'p Program) -> BTreeSet<&'p str> {
        let is_offered = |var: &&VarId| match program[**var].origin {
            Origin::User => true,
            Origin::Library => program[**var].within.is_none(),
            Origin::Invented => false,
        };
        let offered =
            self.variables.iter().filter_map(|variables| variables.iter().find(is_offered));
        offered.map(|&var| &program.symbols[program[var].symbol]).collect()
    }

    /// `x` is every activation, `f.x` those inside the function `f`, and `x#3` one.
    pub(super) fn selection(
        &self,
        program: &Program,
        typed: &str,
    ) -> Result<Selection, CommandError> {
        let qualified = typed.split_once('.').filter(|_| self.find(program, typed).is_none());
        let Some((function, local)) = qualified else {
            let reference = self.reference(program, typed)?;
            return Ok(Selection {
                variables: self.variables(reference.symbol).iter().copied().collect(),
                nth: reference.nth,
            });
        };
        let functions = self.variables(self.reference(program, function)?.symbol);
        let is_inside = |var: &VarId| {
            let mut around =
                std::iter::successors(program[*var].within, |&outer| program[outer].within);
            around.any(|outer| functions.contains(&outer))
        };
        let mut selection = self
            .selection(program, &format!("{local}#{function}"))
            .or_else(|_| self.selection(program, local))?;
        selection.variables.retain(is_inside);
        if selection.variables.is_empty() {
            let suggestion = Some(local.to_owned());
            return Err(CommandError::Unknown { what: "name", name: typed.to_owned(), suggestion });
        }
        Ok(selection)
    }
}

/// The binders that a breakpoint is about.
#[derive(Clone, Debug)]
pub(super) struct Selection {
    pub variables: BTreeSet<VarId>,
    pub nth: Option<u64>,
}

impl Selection {
    pub(super) fn contains(&self, name: Name) -> bool {
        self.variables.contains(&name.var) && self.nth.is_none_or(|nth| nth == name.nth)
    }
}

impl Reference {
    /// The binder in scope at the focus, or else the latest; `None` if it is yet to be made.
    pub(super) fn resolve(self, machine: &dyn Semantics) -> Option<Key> {
        let in_scope =
            |fast: &Machine| fast.in_scope(self.symbol).map(|binder| fast.key(binder).nth);
        let made = made(machine, self.symbol);
        let nth = self.nth.or_else(|| Machine::behind(machine).and_then(in_scope)).unwrap_or(made);
        (1..=made).contains(&nth).then_some(Key { symbol: self.symbol, nth })
    }
}

/// How many binders of this spelling have been made.
pub(super) fn made(machine: &dyn Semantics, symbol: Symbol) -> u64 {
    match Machine::behind(machine) {
        Some(fast) => fast.made(symbol),
        None => {
            let keys = machine.names().into_iter().map(|name| Key::of(machine.program(), name));
            keys.filter(|key| key.symbol == symbol).map(|key| key.nth).max().unwrap_or_default()
        }
    }
}
