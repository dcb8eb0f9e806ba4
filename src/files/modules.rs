//! Finds the files of the modules that a Haskell program imports.

use std::path::{Path, PathBuf};

use super::Input;
use crate::resolve::ModuleFinder;
use crate::syntax::decode::Encoding;
use crate::term::SourceFile;

/// The folders in which a program's modules are looked for. They are, in this order: the one that
/// the name of its own module implies, its own, those of `-i`, and the current one.
#[derive(Clone, Debug, Default)]
pub(crate) struct ModuleFolders {
    /// The program's file, if it has one.
    pub program: Option<PathBuf>,
    pub named: Vec<PathBuf>,
    pub encoding: Option<Encoding>,
}

impl ModuleFinder for ModuleFolders {
    fn find(&self, module: &str, main_module: &str) -> Result<Option<SourceFile>, String> {
        let beside = self.program.as_deref().and_then(Path::parent);
        let root = beside.and_then(|folder| root_of(folder, main_module));
        let named = self.named.iter().map(PathBuf::as_path);
        let folders = root.as_deref().into_iter().chain(beside).chain(named).chain([Path::new("")]);
        let relative: PathBuf = module.split('.').collect();
        let mut paths = folders
            .flat_map(|folder| ["hs", "lhs"].map(|it| folder.join(&relative).with_extension(it)));
        let read = |path: PathBuf| Input::from_file(&path)?.into_program(self.encoding);
        paths
            .find(|path| path.is_file())
            .map(read)
            .transpose()
            .map_err(|error| format!("{error:#}"))
    }
}

/// The folder that module names start from, if `module` is in `folder`: `src` for the module
/// `Data.Queue` in `src/Data`.
fn root_of(folder: &Path, module: &str) -> Option<PathBuf> {
    let parents: PathBuf = module.rsplit_once('.')?.0.split('.').collect();
    let depth = parents.iter().count();
    if folder.ends_with(&parents) {
        return folder.ancestors().nth(depth).map(Path::to_owned);
    }
    let is_inside = folder.join(".").canonicalize().ok()?.ends_with(&parents);
    is_inside.then(|| folder.iter().chain(std::iter::repeat_n("..".as_ref(), depth)).collect())
}
