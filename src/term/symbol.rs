//! Interned strings. A program stores each spelling once and refers to it by a small number, so
//! that names are cheap to copy and to compare.

use std::rc::Rc;

use rustc_hash::FxHashMap;

super::index_type! {
    /// An interned spelling: `x`, `x#2`, `xs#map`, `Just`, or an operator in brackets, `(++)`.
    Symbol
}

/// The table of a program's spellings. Indexing it with a [`Symbol`] gives the text.
#[derive(Clone, Debug, Default)]
pub(crate) struct Symbols {
    spellings: Vec<Rc<str>>,
    by_spelling: FxHashMap<Rc<str>, Symbol>,
}

impl Symbols {
    /// Returns the symbol for a spelling, and adds it to the table if it is new.
    pub(crate) fn intern(&mut self, spelling: &str) -> Symbol {
        self.find(spelling).unwrap_or_else(|| {
            let symbol = Symbol::at(self.spellings.len());
            let spelling: Rc<str> = spelling.into();
            self.spellings.push(spelling.clone());
            self.by_spelling.insert(spelling, symbol);
            symbol
        })
    }

    /// Returns the symbol for a spelling, if the table has it.
    pub(crate) fn find(&self, spelling: &str) -> Option<Symbol> {
        self.by_spelling.get(spelling).copied()
    }

    pub(crate) fn len(&self) -> usize {
        self.spellings.len()
    }
}

impl std::ops::Index<Symbol> for Symbols {
    type Output = str;

    fn index(&self, symbol: Symbol) -> &str {
        &self.spellings[symbol.index()]
    }
}
