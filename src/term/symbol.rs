//! Interned spellings.

use std::rc::Rc;

use rustc_hash::FxHashMap;

super::index_type! {
    /// A spelling: `x`, `x#2`, `xs#map`, `Just`, or an operator in brackets, `(++)`.
    Symbol
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Symbols {
    spellings: Vec<Rc<str>>,
    by_spelling: FxHashMap<Rc<str>, Symbol>,
}

impl Symbols {
    pub(crate) fn intern(&mut self, spelling: &str) -> Symbol {
        self.find(spelling).unwrap_or_else(|| {
            let symbol = Symbol::at(self.spellings.len());
            let spelling: Rc<str> = spelling.into();
            self.spellings.push(spelling.clone());
            self.by_spelling.insert(spelling, symbol);
            symbol
        })
    }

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
