//! Constructors that `.need` uses without a declaration, as the terms that are printed do.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Lowering;
use crate::syntax::ast::{Expr, Name, Shape};
use crate::syntax::fault::{Fault, Result, quote};
use crate::term::ConId;

pub(super) type Undeclared = FxHashMap<Rc<str>, Usage>;

pub(super) struct Usage {
    first: Name,
    /// The greatest of its uses.
    given: Given,
}

/// What one use of a constructor gives it. Patterns and cells settle its arity before calls do.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Given {
    Arguments(usize),
    Fields(usize),
}

impl Given {
    fn count(self) -> usize {
        let (Given::Arguments(count) | Given::Fields(count)) = self;
        count
    }
}

impl Lowering<'_> {
    /// Notes a use. Any constructor of its arity will do, since the program is to be lowered again.
    pub(super) fn stand_in(&mut self, name: &Name, given: Given) -> ConId {
        let this_use = Usage { first: name.clone(), given };
        let usage = self.undeclared.entry(name.text.clone()).or_insert(this_use);
        usage.given = usage.given.max(given);
        if name.span < usage.first.span {
            usage.first = name.clone();
        }
        self.tuple(given.count())
    }

    /// Declares one type for them all, in the order of their first use.
    pub(super) fn declare_by_use(&mut self, undeclared: Undeclared) {
        let mut usages: Vec<_> = undeclared.into_values().collect();
        usages.sort_by_key(|usage| usage.first.span);
        let declared =
            usages.iter().map(|usage| self.positional(&usage.first.text, usage.given.count()));
        let declared = declared.collect();
        let first = self.program.constructors.declare(declared);
        let names = usages.into_iter().map(|usage| usage.first.text);
        self.types.user.constructors.extend(names.zip((first.0..).map(ConId)));
    }

    /// Refuses `K x y = x` and `λF.t`, which would be taken for patterns.
    pub(super) fn check_not_capitalized(&self, pattern: &Expr) -> Result<()> {
        let is_bracketed = pattern.span != pattern.extent;
        match &*pattern.spine().0.shape {
            Shape::Constructor(name)
                if !is_bracketed && self.undeclared.contains_key(&name.text) =>
            {
                let message = format!("{} cannot name a variable", quote(&name.text));
                let help = "a capital letter starts a constructor: use a small one, or a .lam file";
                Err(Fault::at(name.span, message).help(help))
            }
            _ => Ok(()),
        }
    }
}
