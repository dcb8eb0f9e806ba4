//! Variables as the source binds them, and the names that a run gives to their binders.

use super::{Program, Span, Symbol};

super::index_type! {
    /// A place in the program that binds a variable. No two places share one.
    VarId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// The user wrote it, or it is a field of a constructor that the user applied.
    User,
    Library,
    /// Lowering made it up.
    Invented,
}

#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub symbol: Symbol,
    /// Where it is bound; for a field, the argument.
    pub span: Span,
    pub origin: Origin,
    /// The innermost definition that it stands inside, for `break need f.x`.
    pub within: Option<VarId>,
    /// How many parameters its definition has left of the `=`, for `break call`.
    pub parameters: u32,
}

/// A variable of a running term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Name {
    pub var: VarId,
    /// Its binder is the `nth` made for this spelling, from 1; 0 while it has no binder.
    pub nth: u64,
}

impl Name {
    /// The variable as the source has it, before any renaming.
    pub(crate) fn source(var: VarId) -> Self {
        Name { var, nth: 0 }
    }
}

/// The paper's `x' ∉ X`: counts the binders made for each spelling.
#[derive(Clone, Debug, Default)]
pub(crate) struct NameSupply {
    made: rustc_hash::FxHashMap<Symbol, u64>,
}

impl NameSupply {
    pub(crate) fn fresh(&mut self, program: &Program, var: VarId) -> Name {
        let made = self.made.entry(program[var].symbol).or_default();
        *made += 1;
        Name { var, nth: *made }
    }
}

impl Program {
    /// `x` for the first binder of `x`, then `x#2` and so on, past those that the source spells.
    pub(crate) fn spell(&self, name: Name) -> String {
        let symbol = self[name.var].symbol;
        let skip = |number: u64, &taken: &u64| number + u64::from(taken <= number);
        match self.taken_numbers(symbol).iter().fold(name.nth, skip) {
            0 | 1 => self.symbols[symbol].to_owned(),
            number => format!("{}#{number}", &self.symbols[symbol]),
        }
    }

    /// The spelling and the `nth` that `x#3` stands for, if a binder can have that name.
    pub(crate) fn numbered(&self, spelling: &str) -> Option<(Symbol, u64)> {
        let (stem, number) = split_number(spelling)?;
        let symbol = self.symbols.find(stem)?;
        let skipped = self.taken_numbers(symbol).binary_search(&number).err()?;
        Some((symbol, number - skipped as u64))
    }
}

/// Splits `x#3` into `x` and 3.
pub(super) fn split_number(spelling: &str) -> Option<(&str, u64)> {
    let (stem, digits) = spelling.rsplit_once('#')?;
    let number = digits.parse().ok().filter(|_| !digits.starts_with(['0', '+']))?;
    Some((stem, number))
}
