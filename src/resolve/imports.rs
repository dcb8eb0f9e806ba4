//! Which of the library's names a module has imported.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::library::Library;
use crate::syntax::ast::{Declaration, Import, Listed};
use crate::syntax::error::{Result, SourceError, quote};

const PRELUDE: &str = "Prelude";

#[derive(Clone, Debug, Default)]
pub(super) struct Imports {
    /// Each imported name in each way that it may be written: `sort` and `Data.List.sort`.
    visible: FxHashSet<Rc<str>>,
    /// Whether every name that the library exports is in scope as well.
    has_everything: bool,
}

impl Imports {
    /// Reads the imports among a module's declarations. Unless one of them names the Prelude, all
    /// of the Prelude is imported too.
    pub(super) fn new(declarations: &[Declaration], library: &Library) -> Result<Self> {
        let mut imports = Imports::default();
        let mut names_prelude = false;
        for declaration in declarations {
            if let Declaration::Import(import) = declaration {
                names_prelude |= &*import.module.text == PRELUDE;
                imports.add_import(import, library)?;
            }
        }
        if !names_prelude && let Some(prelude) = library.module(PRELUDE) {
            prelude.exports.iter().for_each(|name| imports.add_name(PRELUDE, name, false));
        }
        Ok(imports)
    }

    /// Brings all of the library into scope, as it is in `.need`, for `-e` and in the debugger.
    pub(super) fn import_everything(&mut self) {
        self.has_everything = true;
    }

    pub(super) fn contains(&self, name: &str, library: &Library) -> bool {
        self.visible.contains(name) || (self.has_everything && library.exporter_of(name).is_some())
    }

    fn add_import(&mut self, import: &Import, library: &Library) -> Result<()> {
        let wanted = &import.module;
        let module = library.module(&wanted.text).ok_or_else(|| {
            let modules: Vec<_> = library.modules.iter().map(|module| &*module.name).collect();
            let why = format!("the library has only {}", modules.join(", "));
            SourceError::unsupported(
                wanted.span,
                &format!("the module {}", quote(&wanted.text)),
                &why,
            )
        })?;
        let mut listed: FxHashSet<_> = import.names.iter().flat_map(Listed::names).collect();
        // Hiding the methods of `C (..)` is not needed, since the user's definitions hide them.
        for class in import.names.iter().filter(|entry| entry.has_all_members && !import.is_hiding)
        {
            listed.extend(module.members_of(&class.name.text));
        }
        let qualifier = &import.alias.as_ref().unwrap_or(wanted).text;
        for name in module.exports.iter().filter(|name| listed.contains(name) != import.is_hiding) {
            self.add_name(qualifier, name, import.is_qualified);
        }
        Ok(())
    }

    fn add_name(&mut self, qualifier: &str, name: &Rc<str>, only_qualified: bool) {
        self.visible.insert(format!("{qualifier}.{name}").into());
        if !only_qualified {
            self.visible.insert(name.clone());
        }
    }
}
