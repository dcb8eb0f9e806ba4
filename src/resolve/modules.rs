//! Finds and parses the user's modules that a program imports, directly or through each other.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::environment::Environment;
use super::errors::Errors;
use super::library::{missing_module, public_modules};
use crate::syntax::ast::{self, Name};
use crate::syntax::error::{Result, SourceError, quote};
use crate::syntax::lex::SourceSlice;
use crate::syntax::{Dialect, literate, parse};
use crate::term::{SourceFile, deep};

/// Reads the files of the user's modules. The front end itself touches no file.
pub(crate) trait ModuleFinder: std::fmt::Debug {
    /// The file of `module`, if there is one, for a program whose own module is `main_module`. The
    /// error says why a file that exists cannot be read.
    fn find(
        &self,
        module: &str,
        main_module: &str,
    ) -> std::result::Result<Option<SourceFile>, String>;
}

/// The name of a module, which is `Main` if it has no header.
pub(super) fn name_of(module: &ast::Module) -> Rc<str> {
    module.name.as_ref().map_or_else(|| "Main".into(), |name| name.text.clone())
}

/// The user's modules that `main` needs, each after those that it imports. The errors are all the
/// missing modules, cycles and unsupported constructs in any of them. A program without types has
/// only the library to import from.
pub(crate) fn imported_modules(
    environment: &mut Environment,
    main: &ast::Module,
    finder: Option<&dyn ModuleFinder>,
) -> std::result::Result<Vec<ast::Module>, Vec<SourceError>> {
    if !environment.is_typed {
        return if main.refusals.is_empty() { Ok(Vec::new()) } else { Err(main.refusals.clone()) };
    }
    let mut search = Search {
        environment,
        finder,
        errors: Errors::default(),
        library: public_modules().collect(),
        is_open: FxHashMap::default(),
        path: Vec::new(),
        found: Vec::new(),
    };
    search.visit(main);
    search.errors.check().map(|()| search.found)
}

/// A depth-first search through the imports.
struct Search<'s> {
    environment: &'s mut Environment,
    finder: Option<&'s dyn ModuleFinder>,
    errors: Errors,
    library: FxHashSet<String>,
    /// For each module that has been met, whether it is on the `path`.
    is_open: FxHashMap<Rc<str>, bool>,
    /// The modules from the main one to the one at hand, each of which imports the next.
    path: Vec<Rc<str>>,
    found: Vec<ast::Module>,
}

impl Search<'_> {
    fn visit(&mut self, module: &ast::Module) {
        let name = name_of(module);
        self.is_open.insert(name.clone(), true);
        self.path.push(name.clone());
        for import in module.body.imports() {
            let followed = deep(|| self.follow(&import.module));
            self.errors.note(followed);
        }
        module.refusals.iter().for_each(|refusal| self.errors.add(refusal.clone()));
        self.path.pop();
        self.is_open.insert(name, false);
    }

    fn follow(&mut self, name: &Name) -> Result<()> {
        match self.is_open.get(&name.text) {
            // A file such as the user's own `Data.List` may build on the library's of that name.
            Some(true)
                if self.path.last() == Some(&name.text) && self.library.contains(&*name.text) =>
            {
                return Ok(());
            }
            Some(true) => return Err(self.cycle(name)),
            Some(false) => return Ok(()),
            None => self.is_open.insert(name.text.clone(), false),
        };
        let file = self.finder.map_or(Ok(None), |finder| finder.find(&name.text, &self.path[0]));
        match file.map_err(|reason| SourceError::at(name.span, reason))? {
            Some(file) => {
                let module = self.parse(file, name)?;
                self.visit(&module);
                self.found.push(module);
                Ok(())
            }
            None if self.library.contains(&*name.text) => Ok(()),
            None => Err(missing_module(name)),
        }
    }

    /// Parses the file that was found for the module `wanted`.
    fn parse(&mut self, mut file: SourceFile, wanted: &Name) -> Result<ast::Module> {
        file.module = Some(wanted.text.to_string());
        let id = self.environment.add_source(file);
        let file = self.environment.sources.file(id);
        let code = file.name.ends_with(".lhs").then(|| literate::code_of(&file.text));
        let text = code.as_ref().unwrap_or(&file.text);
        let module = parse::module(&SourceSlice::whole(text, id, Dialect::Haskell))?;
        let found = name_of(&module);
        if found != wanted.text {
            let message = format!(
                "{} holds the module {}, not {}",
                file.name,
                quote(&found),
                quote(&wanted.text)
            );
            let help = format!("start that file with `module {} where`", wanted.text);
            return Err(SourceError::at(wanted.span, message).with_help(help));
        }
        Ok(module)
    }

    fn cycle(&self, name: &Name) -> Box<SourceError> {
        let through = self.path.iter().skip_while(|&it| *it != name.text).skip(1);
        let imported: Vec<&str> = through.chain([&name.text]).map(|it| &**it).collect();
        let chain = imported.join(", which imports ");
        SourceError::at(
            name.span,
            format!("the imports form a cycle: {} imports {chain}", name.text),
        )
        .with_help("move what the modules need of each other into a module of its own")
    }
}
