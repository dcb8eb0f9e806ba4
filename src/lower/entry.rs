//! Lowers the whole of a program or of an expression that is typed at the debugger: the top level,
//! and the term that a run starts from.

use rustc_hash::FxHashMap;

use super::Lowering;
use super::call::Argument;
use super::draft::{Bindings, Mentions};
use super::specialize::Target;
use crate::resolve::tree::{Block, Definition, EntryPoint, LocalId};
use crate::term::{Span, TermId};
use crate::types::Entry;

impl Lowering<'_> {
    /// The top-level definitions and the library, bound around the term that is to be evaluated.
    pub(super) fn whole_program(&mut self) -> TermId {
        let block = &self.resolved.top_level;
        self.find_clashes(block);
        let mut definitions = self.open_block(block);
        self.define(block, &mut definitions);
        let (value, root) = self.entry();
        for is_first_round in [true, false] {
            self.make_copies(&mut definitions);
            while self.make_global_copies() {
                self.make_copies(&mut definitions);
            }
            if is_first_round {
                self.keep_unused_definitions(block);
                self.keep_unused_methods();
            }
        }
        let mut bindings = self.close_block(definitions);
        self.inline_main(value, &mut bindings);
        // What the library does for `main` is shown at its body, and not at its name.
        self.draft.set_span(root, self.draft.span(value));
        self.link(bindings, root)
    }

    /// An expression about a running program whose top level is `block`. An overloaded definition
    /// there is copied anew, and any other stands for its binder in the run.
    pub(super) fn whole_fragment(&mut self, block: &Block) -> TermId {
        let mut definitions = self.open_block(block);
        let (_, root) = self.entry();
        self.make_copies(&mut definitions);
        while self.make_global_copies() {
            self.make_copies(&mut definitions);
        }
        let bindings = self.close_block(definitions);
        self.link(bindings, root)
    }

    pub(super) fn is_main(&self, id: LocalId) -> bool {
        matches!(self.resolved.entry, EntryPoint::Main(main) if main == id)
    }

    /// The term for `main` or the expression in its place, and the term that runs or prints that.
    fn entry(&mut self) -> (TermId, TermId) {
        let value = match &self.resolved.entry {
            EntryPoint::Expression(expression) => self.expression(expression),
            EntryPoint::Main(id) if self.checker.elaboration.parameters_of(*id).is_some() => {
                let evidence = self.checker.elaboration.main.clone();
                let dictionaries: Vec<_> = evidence.iter().map(|&it| self.dictionary(it)).collect();
                let callee = self.copy(Target::Local(*id), &dictionaries, Span::NOWHERE);
                self.call(callee, Span::NOWHERE, Vec::new(), Span::NOWHERE)
            }
            EntryPoint::Main(_) => self.draft.hole(self.main_span()),
        };
        let span = self.draft.span(value);
        let of = |term| vec![Some(Argument { term, extent: span })];
        let action = match self.checker.elaboration.entry {
            Entry::Value => return (value, value),
            Entry::Action => value,
            Entry::Shown(evidence) | Entry::ShownAction(evidence) => {
                let show = [self.dictionary(evidence)];
                let is_action = matches!(self.checker.elaboration.entry, Entry::ShownAction(_));
                self.call_library(
                    if is_action { "printResult" } else { "print" },
                    &show,
                    of(value),
                    span,
                )
            }
        };
        (value, self.call_library("runMain", &[], of(action), span))
    }

    fn main_span(&self) -> Span {
        let EntryPoint::Main(id) = self.resolved.entry else { return Span::NOWHERE };
        self.locals.get(&id).map_or(Span::NOWHERE, |&main| self.draft[main].span)
    }

    /// Puts the body of `main` into its `place`. It keeps its binding only if something refers to it.
    fn inline_main(&mut self, place: TermId, bindings: &mut Bindings) {
        let EntryPoint::Main(id) = self.resolved.entry else { return };
        let Some(&main) = self.locals.get(&id) else { return };
        let term = match bindings.iter().position(|binding| binding.var == main) {
            Some(at) if self.draft.mentions(main) == Mentions::Never => bindings.remove(at).term,
            _ => self.draft.mention(main, self.draft[main].span),
        };
        self.draft.fill(place, term);
    }

    /// The name of the binder that each top-level variable has in a run.
    pub(super) fn top_level_names(&self) -> FxHashMap<LocalId, String> {
        let ids =
            self.resolved.top_level.definitions.iter().flat_map(|definition| match definition {
                Definition::Function(id, _) => vec![*id],
                Definition::Pattern(pattern, _) => {
                    pattern.locals().iter().map(|local| local.id).collect()
                }
            });
        let name = |id| {
            Some((id, self.program.symbols[self.draft[*self.locals.get(&id)?].symbol].to_owned()))
        };
        ids.filter_map(name).collect()
    }
}
