//! The top-level names that a module sees: its own, and those that it imports.
//!
//! An import shares the table that the other module exports, so a name is looked up in each import
//! in turn, and nothing is copied or spelled out with its qualifier.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::declarations::{ClassId, TypeId};
use super::tree::Reference;
use crate::syntax::ast::{Extensions, Fixity, Name};
use crate::syntax::error::{Result, SourceError, quote};

pub(super) const PRELUDE: &str = "Prelude";

/// The names that only a newer Prelude has. They yield to any other import of the same name.
const NEW_IN_PRELUDE: [&str; 2] = ["foldl'", "liftA2"];

pub(super) type Table<T> = FxHashMap<Rc<str>, T>;

/// Names without qualifiers, and what they mean.
#[derive(Clone, Debug, Default)]
pub(super) struct Namespace {
    pub values: Table<Value>,
    pub types: Table<TypeOrClass>,
}

/// A variable, a method, a constructor or a label, with the fixity that goes wherever it does.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Value {
    pub reference: Reference,
    pub fixity: Fixity,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TypeOrClass {
    Type(TypeId),
    Class(ClassId),
}

/// Picks the table of values or the table of types.
pub(super) type Select<T> = fn(&Namespace) -> &Table<T>;
pub(super) const VALUES: Select<Value> = |names| &names.values;
pub(super) const TYPES: Select<TypeOrClass> = |names| &names.types;

/// The names that one import brings into scope.
#[derive(Clone, Debug)]
pub(super) struct Import {
    pub module: Rc<str>,
    /// The module's name, or the one after `as`.
    pub qualifier: Rc<str>,
    pub visibility: Visibility,
    pub names: Rc<Namespace>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Visibility {
    /// The names may be written with their qualifier or without it.
    Ordinary,
    OnlyQualified,
    /// The names are written without a qualifier, and count where nothing else has them. That is
    /// how an expression for `-e` or the debugger sees modules that the program does not import.
    Fallback,
}

impl Import {
    /// An import of all of `names`, as if it were written `import M`.
    pub(super) fn whole(module: &str, names: Rc<Namespace>) -> Self {
        let module: Rc<str> = module.into();
        Import { qualifier: module.clone(), module, visibility: Visibility::Ordinary, names }
    }

    fn is_seen_with(&self, qualifier: Option<&str>) -> bool {
        match qualifier {
            Some(written) => self.visibility != Visibility::Fallback && *self.qualifier == *written,
            None => self.visibility != Visibility::OnlyQualified,
        }
    }

    /// Of the imports that have a name, only those of the highest rank count.
    fn rank(&self, name: &str) -> u8 {
        match self.visibility {
            Visibility::Fallback => 0,
            _ if &*self.module == PRELUDE && NEW_IN_PRELUDE.contains(&name) => 1,
            _ => 2,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Module {
    pub name: Rc<str>,
    pub is_library: bool,
    pub extensions: Extensions,
    /// The fixities that its top level and its classes declare.
    pub fixities: Rc<Table<Fixity>>,
    pub own: Rc<Namespace>,
    pub imports: Vec<Import>,
    pub exports: Rc<Namespace>,
}

impl Module {
    /// What a name means here. The module's own definition wins over any that it imports.
    pub(super) fn find<T: PartialEq>(&self, name: &Name, table: Select<T>) -> Result<Option<&T>> {
        let may_be_own = qualifier(name).is_none_or(|written| *written == *self.name);
        match table(&self.own).get(name.base()).filter(|_| may_be_own) {
            Some(own) => Ok(Some(own)),
            None => self.find_imported(name, table),
        }
    }

    /// What a name means among the imports. It is an error if they disagree.
    pub(super) fn find_imported<T: PartialEq>(
        &self,
        name: &Name,
        table: Select<T>,
    ) -> Result<Option<&T>> {
        let (qualifier, base) = (qualifier(name), name.base());
        let seen = self.imports.iter().filter(|import| import.is_seen_with(qualifier));
        let candidates = seen.filter_map(|import| Some((import, table(&import.names).get(base)?)));
        let highest = candidates.clone().map(|(import, _)| import.rank(base)).max();
        let mut best = candidates.filter(|(import, _)| Some(import.rank(base)) == highest);
        let Some((first, meaning)) = best.next() else { return Ok(None) };
        match best.find(|&(_, other)| other != meaning) {
            Some((second, _)) => Err(ambiguous(name, first, second)),
            None => Ok(Some(meaning)),
        }
    }

    /// The module's own table and those of its imports.
    pub(super) fn namespaces(&self) -> impl Iterator<Item = &Namespace> {
        std::iter::once(&*self.own).chain(self.imports.iter().map(|import| &*import.names))
    }

    /// The names, without their qualifiers, that can be written with the qualifier of `like`.
    pub(super) fn imported_names<'m, T: 'm>(
        &'m self,
        like: &'m Name,
        table: Select<T>,
    ) -> impl Iterator<Item = &'m str> {
        let seen = self.imports.iter().filter(|import| import.is_seen_with(qualifier(like)));
        seen.flat_map(move |import| table(&import.names).keys()).map(|name| &**name)
    }

    /// The fixity that this module declares for one of its own names.
    pub(super) fn fixity(&self, name: &str) -> Fixity {
        self.fixities.get(name).copied().unwrap_or(Fixity::DEFAULT)
    }
}

/// The `Data.Map` of `Data.Map.empty`.
pub(super) fn qualifier(name: &Name) -> Option<&str> {
    name.text[..name.text.len() - name.base().len()].strip_suffix('.')
}

fn ambiguous(name: &Name, first: &Import, second: &Import) -> Box<SourceError> {
    let (text, base) = (quote(&name.text), name.base());
    let message =
        format!("{text} is ambiguous: both {} and {} export one", first.module, second.module);
    let help = if first.qualifier == second.qualifier {
        "leave it out of one import with `hiding`".to_owned()
    } else {
        let [one, other] =
            [first, second].map(|import| quote(&format!("{}.{base}", import.qualifier)));
        format!("write {one} or {other}, or leave it out of one import with `hiding`")
    };
    SourceError::at(name.span, message).with_help(help)
}
