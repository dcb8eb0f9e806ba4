//! Tells which function of the library a span is in, so that a pane can say `inside foldl` in
//! place of that function's code.

use crate::term::{Origin, Program, Sources, Span};

/// The library's top-level functions that a program uses.
pub(super) struct LibraryFunctions<'p> {
    sources: &'p Sources,
    /// The span of each function's name at its definition, in the order of the source.
    names: Vec<Span>,
}

impl<'p> LibraryFunctions<'p> {
    pub(super) fn of(program: &'p Program) -> Self {
        let variables = program.variables().map(|var| &program[var]);
        let functions = variables
            .filter(|variable| variable.origin == Origin::Library && variable.within.is_none());
        let mut names: Vec<_> = functions.map(|function| function.span).collect();
        names.sort_by_key(|&name| name.beginning());
        LibraryFunctions { sources: &program.sources, names }
    }

    /// The name of the function whose text holds `site`: the last to be defined before it.
    pub(super) fn around(&self, site: Span) -> Option<&'p str> {
        let before =
            &self.names[..self.names.partition_point(|&name| name.beginning() <= site.beginning())];
        let name = *before.last()?;
        (name.file == site.file && !self.sources.is_user(site)).then(|| self.sources.text(name))
    }
}
