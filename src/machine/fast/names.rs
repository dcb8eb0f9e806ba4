//! Finds binders by name, and reads them without evaluating anything.

use super::Machine;
use super::answer::Answer;
use super::live::Live;
use super::reify::LINE;
use super::stack::Frame;
use super::state::{Focus, NO_TERM, needs_work};
use super::word::{BinderId, Content, Word};
use crate::machine::{BinderRow, BinderState, Goal, Printer, Request};
use crate::term::{Name, Program, Symbol, TermId, Text};

/// A binder as a user names it: the `nth` of a spelling, whichever variable that was for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Key {
    pub symbol: Symbol,
    pub nth: u64,
}

impl Key {
    pub(crate) fn of(program: &Program, name: Name) -> Key {
        Key { symbol: program[name.var].symbol, nth: name.nth }
    }
}

impl Machine {
    pub(crate) fn name(&self, binder: BinderId) -> Name {
        self.state.heap[binder].name()
    }

    /// How many binders of this spelling have been made.
    pub(crate) fn made(&self, symbol: Symbol) -> u64 {
        self.state.made.get(symbol.index()).copied().unwrap_or_default()
    }

    pub(crate) fn binders_made(&self) -> u64 {
        self.state.made.iter().sum()
    }

    /// `None` if it has been dropped, or is yet to be made.
    pub(crate) fn find(&self, key: Key) -> Option<BinderId> {
        let is_it = |&id: &BinderId| self.key(id) == key;
        let found = self
            .in_scope(key.symbol)
            .filter(is_it)
            .or_else(|| self.state.heap.ids().rev().find(is_it));
        found.filter(|&id| !self.state.heap[id].is_dropped())
    }

    pub(crate) fn key(&self, binder: BinderId) -> Key {
        Key::of(&self.code.program, self.name(binder))
    }

    /// Keeps these binders from now on, even when they are dead.
    pub(crate) fn pin(&mut self, keys: Vec<Key>) {
        self.collector.pinned = keys;
    }

    /// The binder that this spelling means at the focus, though its term may have been dropped.
    pub(crate) fn in_scope(&self, symbol: Symbol) -> Option<BinderId> {
        let (heap, code) = (&self.state.heap, &*self.code);
        let (term, env) = self.scope()?;
        let locals = std::iter::successors(Some(env), |&id| Some(heap[id].parent));
        let is_spelled = |var: crate::term::VarId| code.slots[var.index()].symbol == symbol;
        locals.take_while(|&id| id != BinderId::NONE).find(|&id| is_spelled(heap[id].var)).or_else(
            || {
                let innermost = code
                    .statics
                    .iter()
                    .rfind(|&&var| is_spelled(var) && code.scopes.encloses(var, term));
                innermost.map(|&var| self.state.static_binder(code, var))
            },
        )
    }

    /// The focus as a closure. A value has no scope of its own, and takes that of its frame.
    fn scope(&self) -> Option<(TermId, BinderId)> {
        let own = match self.state.focus {
            Focus::Refocus(word) => word.as_thunk(),
            Focus::Redex(term, env) | Focus::Need { site: term, env, .. } => Some((term, env)),
            _ => None,
        };
        let frames = self.state.frames().map(|frame| (frame.term, frame.env));
        own.into_iter().chain(frames).find(|&(term, _)| term != NO_TERM)
    }

    pub(crate) fn binder_state(&self, binder: BinderId) -> BinderState {
        let content = self.state.heap[binder].content;
        let is_looked_up = self.state.frames().next().and_then(Frame::demanded) == Some(binder);
        match needs_work(&self.code, content) {
            _ if content.is_evaluating() || is_looked_up => BinderState::Evaluating,
            true => BinderState::Unevaluated,
            false => BinderState::Value,
        }
    }

    pub(crate) fn row(&self, binder: BinderId, live: Option<&Live>) -> BinderRow {
        let content = self.state.heap[binder].content;
        let term = match content.is_evaluating() {
            true => Text::default(),
            false => self.code.program.write(&self.reader(LINE).word(content)),
        };
        let live = live.map(|live| live.contains(binder));
        BinderRow { name: self.name(binder), state: self.binder_state(binder), term, live }
    }

    /// A binder's value as far as there is one, with `_` for the rest, in about `room` bytes.
    pub(crate) fn peek(&self, binder: BinderId, through_aliases: bool, room: usize) -> String {
        let (code, state) = (&*self.code, &self.state);
        let mut printer = Printer::showing(Goal::Value);
        let mut next = Some(Request::Field(binder));
        while let Some(Request::Field(binder)) = next {
            match self.settled(binder, through_aliases) {
                _ if printer.output().len() > room => printer.pass_over(&code.program, "…"),
                Some(value) if value.as_lambda().is_some() => {
                    let function = code.program.write(&self.reader(room).word(value)).to_string();
                    let is_whole = printer.output().is_empty() && printer.request().is_none();
                    printer.pass_over(
                        &code.program,
                        &if is_whole { function } else { format!("({function})") },
                    );
                }
                Some(value) => {
                    printer.accept(&code.program, &mut Answer { code, state, value, stamp: None })
                }
                None => printer.pass_over(&code.program, "_"),
            }
            next = printer.request();
            printer.begin();
        }
        printer.take_output()
    }

    /// The value that a binder has, or that its term is already.
    fn settled(&self, mut binder: BinderId, through_aliases: bool) -> Option<Word> {
        use super::code::Node;
        const LONGEST_CHAIN: usize = 1000;
        for _ in 0..if through_aliases { LONGEST_CHAIN } else { 1 } {
            let content = self.state.heap[binder].content;
            binder = match content.content() {
                Content::Alias(target) => target,
                Content::Thunk(term, env) => match self.code.nodes[term.index()] {
                    Node::Local(hops) => self.state.heap.up(env, hops),
                    Node::Distant(var) => self.state.look_up(&self.code, var, term, env),
                    Node::Static(place) => self.state.statics[place as usize],
                    Node::Constant(value) => return Some(value),
                    Node::Lam(..) => return Some(Word::new(Content::Lambda(term, env))),
                    Node::Cell(_) => return Some(Word::new(Content::Written(term, env))),
                    _ => return None,
                },
                _ => return content.is_value().then_some(content),
            };
        }
        None
    }
}
