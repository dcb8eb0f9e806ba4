//! Constructors that a `.need` program uses without declaring them.
//!
//! A term that the debugger prints has no `data` declarations, and must read back all the same. So
//! in `.need` a use declares a constructor. Its arity depends on all of its uses, and is settled
//! only when the whole program has been seen.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::data::{Constructor, ConstructorId, DataConstructor, DataTypes};
use crate::syntax::ast::Name;
use crate::syntax::error::Result;
use crate::term::Span;

/// What one use gives a constructor. The greatest use decides the arity, and any pattern counts as
/// greater than any call, because a call may leave arguments out or have too many.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Given {
    /// A call with this many arguments.
    Arguments(usize),
    /// A pattern or a cell with this many fields.
    Fields(usize),
}

#[derive(Default)]
pub(super) struct Undeclared {
    usages: FxHashMap<Rc<str>, Usage>,
    /// The patterns and cells whose number of fields can be checked only at the end.
    unchecked: Vec<(ConstructorId, usize, Span)>,
}

/// A summary of the uses of one constructor.
struct Usage {
    id: ConstructorId,
    earliest: Span,
    greatest: Given,
}

impl Undeclared {
    pub(super) fn contains(&self, name: &str) -> bool {
        self.usages.contains_key(name)
    }

    /// Records a use, and returns the constructor that all uses of the name share.
    pub(super) fn record_use(
        &mut self,
        name: &Name,
        given: Given,
        table: &mut DataTypes,
    ) -> ConstructorId {
        let usage = self.usages.entry(name.text.clone()).or_insert_with(|| {
            let new = DataConstructor { name: name.text.clone(), ..DataConstructor::default() };
            Usage { id: table.add_constructor(new), earliest: name.span, greatest: given }
        });
        usage.earliest = usage.earliest.min(name.span);
        usage.greatest = usage.greatest.max(given);
        let (Given::Arguments(arity) | Given::Fields(arity)) = usage.greatest;
        table.set_arity(usage.id, arity);
        usage.id
    }

    /// Remembers that the pattern or cell at `span` has this many fields.
    pub(super) fn check_arity_later(&mut self, id: ConstructorId, fields: usize, span: Span) {
        self.unchecked.push((id, fields, span));
    }

    /// Makes the constructors one type, in the order of their first uses in the text, and
    /// returns them.
    pub(super) fn declare(self, table: &mut DataTypes) -> Result<Vec<ConstructorId>> {
        for (id, fields, span) in self.unchecked {
            table.check_arity(Constructor::Named(id), fields, span)?;
        }
        let mut usages: Vec<_> = self.usages.into_values().collect();
        usages.sort_by_key(|usage| usage.earliest);
        let family: Vec<_> = usages.iter().map(|usage| usage.id).collect();
        table.add_family(family.clone());
        Ok(family)
    }
}
