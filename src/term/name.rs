//! The names of binders.
//!
//! Each time a run passes a variable, such as the `x` of `λx.t`, it makes a new *binder*, which
//! needs a name of its own. The binders of all the variables that are spelled `x` are called `x`,
//! `x#2`, `x#3` and so on, in the order in which they are made.

use super::variable::split_number;
use super::{Program, Symbol, VarId};

/// A variable in a running term, with the binder that it refers to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Name {
    pub var: VarId,
    /// The binder is the `nth` that was made for this spelling, counted from 1. It is 0 under a λ
    /// or a `let` that the run has not entered, where there is no binder yet.
    pub nth: u64,
}

impl Name {
    /// The variable as the source has it, before any renaming.
    pub(crate) fn source(var: VarId) -> Self {
        Name { var, nth: 0 }
    }
}

/// Makes the fresh names that the paper's rules ask for with `x' ∉ X`, by counting the binders of
/// each spelling.
#[derive(Clone, Debug, Default)]
pub(crate) struct NameSupply {
    made: rustc_hash::FxHashMap<Symbol, u64>,
}

impl NameSupply {
    /// The name of a new binder for `var`.
    pub(crate) fn fresh(&mut self, program: &Program, var: VarId) -> Name {
        let made = self.made.entry(program[var].symbol).or_default();
        *made += 1;
        Name { var, nth: *made }
    }
}

impl Program {
    /// Writes a name: `x` for the first binder of `x`, then `x#2` and so on. If the source itself
    /// has a variable `x#2`, that number is skipped.
    pub(crate) fn spell(&self, name: Name) -> String {
        let symbol = self[name.var].symbol;
        let skip = |number: u64, &taken: &u64| number + u64::from(taken <= number);
        match self.taken_numbers(symbol).iter().fold(name.nth, skip) {
            0 | 1 => self.symbols[symbol].to_owned(),
            number => format!("{}#{number}", &self.symbols[symbol]),
        }
    }

    /// Reads a name such as `x#3` back into its spelling and its `nth`, if a binder can have that
    /// name.
    pub(crate) fn numbered(&self, spelling: &str) -> Option<(Symbol, u64)> {
        let (stem, number) = split_number(spelling)?;
        let symbol = self.symbols.find(stem)?;
        let skipped = self.taken_numbers(symbol).binary_search(&number).err()?;
        Some((symbol, number - skipped as u64))
    }
}
