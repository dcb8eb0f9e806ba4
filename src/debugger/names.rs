//! What the names that a user types mean.
//!
//! A spelling such as `x` may belong to several variables, and each variable has a binder for every
//! time that its scope is entered. `x#3` is one binder. Plain `x` is the binder in scope at the
//! focus.

use std::collections::BTreeSet;

use super::CommandError;
use super::timeline::AnyMachine;
use crate::machine::{BinderKey, FastMachine, Scope};
use crate::term::{Name, Origin, Program, Sources, Symbol, VarId, nearest};

/// A name as it was typed: `x`, or with its number, `x#3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Reference {
    pub symbol: Symbol,
    pub nth: Option<u64>,
}

/// The binder that a [`Reference`] means at some step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Resolution {
    /// It is `None` if no such binder has been made yet.
    pub key: Option<BinderKey>,
    /// The name is that of a function's variable which is not in scope at the focus. The key is
    /// then only the latest binder of that spelling, which belongs to some other call.
    pub is_out_of_scope: bool,
}

/// The binders that a breakpoint is about: those of these variables, or only the `nth`.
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

/// The variables of a program, by their spelling.
pub(super) struct SymbolTable {
    variables: Vec<Vec<VarId>>,
}

impl SymbolTable {
    pub(super) fn of(program: &Program) -> Self {
        let mut variables = vec![Vec::new(); program.symbols.len()];
        for var in program.variables() {
            variables[program[var].symbol.index()].push(var);
        }
        SymbolTable { variables }
    }

    pub(super) fn variables(&self, symbol: Symbol) -> &[VarId] {
        &self.variables[symbol.index()]
    }

    /// Gives a binder's name, with any variable of its spelling: it is good for printing only.
    pub(super) fn name(&self, key: BinderKey) -> Name {
        Name { var: self.variables(key.symbol)[0], nth: key.nth }
    }

    /// Reads a name that some variable can have. An operator may be typed without its brackets.
    pub(super) fn find(&self, program: &Program, typed: &str) -> Option<Reference> {
        let plain = |spelling: &str| {
            program.symbols.find(spelling).map(|symbol| Reference { symbol, nth: None })
        };
        let numbered =
            program.numbered(typed).map(|(symbol, nth)| Reference { symbol, nth: Some(nth) });
        let qualified = self.in_module(program, typed).first().map(|&var| program[var].symbol);
        let qualified = qualified.map(|symbol| Reference { symbol, nth: None });
        let readings = [plain(typed), numbered, plain(&format!("({typed})")), qualified];
        readings
            .into_iter()
            .flatten()
            .find(|reference| !self.variables(reference.symbol).is_empty())
    }

    /// The variables that a name such as `Queue.push` stands for.
    fn in_module(&self, program: &Program, typed: &str) -> Vec<VarId> {
        let Some((module, name)) = typed.rsplit_once('.') else { return Vec::new() };
        let main = (module == "Main").then_some(Sources::MAIN);
        let Some(file) = program.sources.user_file(module).or(main) else { return Vec::new() };
        let plain = program.symbols.find(name).map_or(&[][..], |it| self.variables(it));
        let all = plain.iter().copied().chain(copies_of(program, name));
        all.filter(|&var| program[var].within.is_none() && program[var].span.file == file).collect()
    }

    /// Reads a name as [`Self::find`] does, and suggests another if there is none.
    pub(super) fn reference(
        &self,
        program: &Program,
        typed: &str,
    ) -> Result<Reference, CommandError> {
        self.find(program, typed).ok_or_else(|| {
            let copies = copies_of(program, typed).map(|var| &program.symbols[program[var].symbol]);
            let spellings: Vec<_> = copies.map(str::to_owned).collect();
            if !spellings.is_empty() {
                return CommandError::SpelledOtherwise { name: typed.to_owned(), spellings };
            }
            if symbols_of(program, typed).any(|symbol| program.inlined.contains(&symbol)) {
                return CommandError::Inlined(typed.to_owned());
            }
            let stem = typed.split('#').next().unwrap_or(typed);
            let suggestion = nearest(stem, self.spellings(program)).map(str::to_owned);
            CommandError::Unknown { what: "name", name: typed.to_owned(), suggestion }
        })
    }

    /// Lists the spellings worth offering: the user's variables, and the library's functions.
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

    /// Reads the name in a breakpoint: `x` is every binder of that spelling, `f.x` those inside the
    /// function `f`, and `x#3` one.
    pub(super) fn selection(
        &self,
        program: &Program,
        typed: &str,
    ) -> Result<Selection, CommandError> {
        let whole = self.with_copies(program, typed);
        let (Err(_), Some((function, local))) = (&whole, typed.split_once('.')) else {
            return whole;
        };
        let functions = self.with_copies(program, function)?.variables;
        let is_inside =
            |&var: &VarId| program.definitions_around(var).any(|it| functions.contains(&it));
        // The library spells the `xs` of `map` as `xs#map`.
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

    /// Selects the variables of a name. An overloaded function also has its copies for other types,
    /// such as `square#Double`, and a method has nothing else.
    fn with_copies(&self, program: &Program, typed: &str) -> Result<Selection, CommandError> {
        let qualified = self.in_module(program, typed);
        if !qualified.is_empty() {
            return Ok(Selection { variables: qualified.into_iter().collect(), nth: None });
        }
        let mut variables: BTreeSet<_> = copies_of(program, typed).collect();
        match self.reference(program, typed) {
            Ok(Reference { symbol, nth }) => {
                variables.extend(self.variables(symbol));
                Ok(Selection { variables, nth })
            }
            Err(unknown) if variables.is_empty() => Err(unknown),
            Err(_) => Ok(Selection { variables, nth: None }),
        }
    }

    /// Finds the binder that a name means at the current step of any machine. A literal machine has
    /// renamed its variables away, so there a plain name always means the latest binder.
    pub(super) fn resolve(&self, machine: &AnyMachine, reference: Reference) -> Resolution {
        match machine.fast() {
            Some(fast) => self.resolve_fast(fast, reference),
            None => Resolution {
                key: reference.among(count_of(machine, reference.symbol)),
                is_out_of_scope: false,
            },
        }
    }

    /// Finds the binder that a name means: the one in scope at the focus, or else the top-level
    /// one, as when the focus is in the library, or else the latest.
    pub(super) fn resolve_fast(
        &self,
        machine: &dyn FastMachine,
        reference: Reference,
    ) -> Resolution {
        let by_number = reference.among(machine.count_of(reference.symbol));
        if reference.nth.is_some() {
            return Resolution { key: by_number, is_out_of_scope: false };
        }
        let top_level = || {
            let variables = self.variables(reference.symbol).iter();
            variables
                .filter(|&&var| machine.program()[var].within.is_none())
                .find_map(|&var| machine.static_binder(var))
        };
        match machine.in_scope(reference.symbol).or_else(top_level) {
            Some(key) => Resolution { key: Some(key), is_out_of_scope: false },
            None => Resolution {
                key: by_number,
                is_out_of_scope: self.is_local(machine, reference.symbol),
            },
        }
    }

    /// Whether some variable of this spelling has a binder for each call of its function.
    pub(super) fn is_local(&self, machine: &dyn FastMachine, symbol: Symbol) -> bool {
        self.variables(symbol).iter().any(|&var| machine.scope_of(var) == Scope::Local)
    }
}

/// The symbols that a typed name may be: an operator may be typed without its brackets.
fn symbols_of(program: &Program, typed: &str) -> impl Iterator<Item = Symbol> + use<> {
    [typed.to_owned(), format!("({typed})")]
        .map(|it| program.symbols.find(&it))
        .into_iter()
        .flatten()
}

/// The variables that the source names so, and that are spelled otherwise.
fn copies_of<'p>(program: &'p Program, typed: &str) -> impl Iterator<Item = VarId> + use<'p> {
    let names: Vec<_> = symbols_of(program, typed).collect();
    program.copies.iter().filter(move |(_, name)| names.contains(name)).map(|&(copy, _)| copy)
}

impl Reference {
    /// Picks the numbered binder, or else the latest, when `count` of this spelling have been made.
    fn among(self, count: u64) -> Option<BinderKey> {
        let nth = self.nth.unwrap_or(count);
        (1..=count).contains(&nth).then_some(BinderKey { symbol: self.symbol, nth })
    }
}

/// How many binders of this spelling a machine has made.
pub(super) fn count_of(machine: &AnyMachine, symbol: Symbol) -> u64 {
    if let Some(fast) = machine.fast() {
        return fast.count_of(symbol);
    }
    let keys = machine.names().into_iter().map(|name| BinderKey::of(machine.program(), name));
    keys.filter(|key| key.symbol == symbol).map(|key| key.nth).max().unwrap_or_default()
}
