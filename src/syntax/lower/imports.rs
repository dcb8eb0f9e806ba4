//! Which of the library's names a program sees.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::syntax::ast::{Declaration, Import};
use crate::syntax::fault::{Fault, Result, quote};
use crate::syntax::library::{Library, PRELUDE};

#[derive(Clone, Debug, Default)]
pub(super) struct Imports {
    /// Each name as it may be written: `sort`, `Data.List.sort`.
    visible: FxHashSet<Rc<str>>,
    /// Whether all that the library exports is visible besides.
    pub is_open: bool,
}

impl Imports {
    pub(super) fn new(declarations: &[Declaration], library: &Library) -> Result<Self> {
        let mut imports = Imports::default();
        let mut names_prelude = false;
        for declaration in declarations {
            if let Declaration::Import(import) = declaration {
                names_prelude |= &*import.module.text == PRELUDE;
                imports.add(import, library)?;
            }
        }
        let prelude = library.offers.iter().find(|offer| &*offer.module == PRELUDE);
        for name in prelude.filter(|_| !names_prelude).iter().flat_map(|offer| &offer.names) {
            imports.offer(PRELUDE, name, false);
        }
        Ok(imports)
    }

    fn add(&mut self, import: &Import, library: &Library) -> Result<()> {
        let module = &import.module;
        let offer = library.offers.iter().find(|offer| offer.module == module.text);
        let offer = offer.ok_or_else(|| {
            let modules: Vec<_> = library.offers.iter().map(|offer| &*offer.module).collect();
            let why = format!("the library has only {}", modules.join(", "));
            Fault::unsupported(module.span, &format!("the module {}", quote(&module.text)), &why)
        })?;
        let listed: FxHashSet<_> = import.names.iter().map(|name| &name.text).collect();
        let qualifier = &import.alias.as_ref().unwrap_or(module).text;
        for name in offer.names.iter().filter(|name| listed.contains(name) != import.is_hiding) {
            self.offer(qualifier, name, import.is_qualified);
        }
        Ok(())
    }

    fn offer(&mut self, qualifier: &str, name: &Rc<str>, only_qualified: bool) {
        self.visible.insert(format!("{qualifier}.{name}").into());
        if !only_qualified {
            self.visible.insert(name.clone());
        }
    }

    pub(super) fn show(&self, name: &str, library: &Library) -> bool {
        self.visible.contains(name) || (self.is_open && library.home_of(name).is_some())
    }
}
