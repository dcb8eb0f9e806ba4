//! Turns closures and frames back into the terms that they stand for.
//!
//! This is where the substitutions that the rules have put off are carried out: each variable of a
//! closure's term is replaced by the name of its binder.

use std::cell::Cell;
use std::collections::BTreeSet;

use super::code::Code;
use super::memory::reach::{Mentions, strict_operand};
use super::memory::stack::{Frame, FrameKind};
use super::memory::state::{Focus, State};
use super::word::{BinderId, Content, Word};
use crate::term::{Binding, Const, Expr, Form, Gap, Mark, Name, Origin, TermId, VarId, deep};

/// The size that has a reifier read terms whole.
pub(super) const UNLIMITED: usize = usize::MAX;
/// About as many nodes of a term as fill a line.
pub(super) const NODES_PER_LINE: usize = 40;

/// Reads words and frames of one configuration as terms.
pub(super) struct Reifier<'m> {
    pub code: &'m Code,
    pub state: &'m State,
    /// How many nodes of each term are read. The rest is folded to `…`.
    size: usize,
    /// How many nodes of a binder's term are read, of which a screen may have many.
    pub bound_size: usize,
    /// How many more nodes of the current term may be read.
    left: Cell<usize>,
    /// Whether library and invented binders, and the library's frames, are left out.
    pub folds_library: bool,
}

impl<'m> Reifier<'m> {
    pub(super) fn new(code: &'m Code, state: &'m State, size: usize) -> Self {
        Reifier { code, state, size, bound_size: size, left: Cell::new(size), folds_library: false }
    }

    pub(super) fn mentions(&self) -> Mentions<'m> {
        Mentions::all(self.code, self.state)
    }

    pub(super) fn name(&self, binder: BinderId) -> Name {
        self.state.heap[binder].name()
    }

    pub(super) fn is_folded(&self, var: VarId) -> bool {
        self.folds_library && self.code.program[var].origin != Origin::User
    }

    /// Reads the term that a binder holds.
    pub(super) fn bound_term(&self, binder: BinderId) -> Expr {
        self.sized_word(self.state.heap[binder].content, self.bound_size)
    }

    /// Reads a closure or a value.
    pub(super) fn word(&self, word: Word) -> Expr {
        self.sized_word(word, self.size)
    }

    fn sized_word(&self, word: Word, size: usize) -> Expr {
        match word.content() {
            Content::Thunk(term, env)
            | Content::Raised(term, env)
            | Content::Lambda(term, env)
            | Content::SourceCell(term, env) => self.closure(term, env, size, &mut |_| None),
            Content::Failed(term, fault) => Expr::of_fault(fault, self.code.program.span(term)),
            Content::Alias(binder) => Expr::var(self.name(binder)),
            Content::Cell(con, last) if last != BinderId::NONE => {
                let fields = self.state.fields(self.code, word);
                Expr::new(Form::Cell(con, fields.iter().map(|&field| self.name(field)).collect()))
            }
            _ => Expr::new(
                self.state
                    .constant(self.code, word)
                    .map_or(Form::Gap(Gap::Folded), |c| self.constant(&c)),
            ),
        }
    }

    /// Reads a constant. A huge integer is folded, as writing it takes longer than a screen can
    /// wait.
    fn constant(&self, constant: &Const) -> Form<Name, Expr> {
        const BITS_PER_NODE: u64 = 100;
        match constant {
            Const::Int(n) if n.bits() / BITS_PER_NODE > self.size as u64 => Form::Gap(Gap::Folded),
            _ => Form::Const(constant.clone()),
        }
    }

    /// Reads a frame that is no demand, with `inside` in its hole.
    pub(super) fn plug(&self, frame: &Frame, inside: Expr) -> Expr {
        if let (FrameKind::Right, Form::Op(op, ..)) = (frame.kind, &self.code.program[frame.term]) {
            return Expr::at(
                Form::Op(*op, self.word(frame.payload), inside),
                self.code.program.span(frame.term),
            );
        }
        let (hole, mut inside) = (strict_operand(self.code, frame.term), Some(inside));
        let program = &self.code.program;
        let is_folded = self.folds_library && !program.sources.is_user(program.span(frame.term));
        let size = if is_folded { 1 } else { self.size };
        self.closure(frame.term, frame.env, size, &mut |term| {
            inside.take_if(|_| Some(term) == hole)
        })
    }

    /// Reads the term, variable or value under the focus, and marks it.
    pub(super) fn focus(&self) -> Expr {
        let focus = match self.state.focus {
            Focus::Refocus(word)
            | Focus::Rebuild(word)
            | Focus::Reduce(_, word)
            | Focus::Done(word) => self.word(word),
            Focus::Need { binder, .. } => Expr::var(self.name(binder)),
            Focus::Redex(term, env) => self.closure(term, env, self.size, &mut |_| None),
        };
        focus.marked(Mark::Focus)
    }

    /// Reads the focus, or in the reduce phase the whole redex that the focus is part of.
    pub(super) fn redex(&self) -> Expr {
        let mut focus = self.focus();
        focus.mark = None;
        match &self.state.focus {
            Focus::Reduce(frame, _) if frame.demanded().is_none() => self.plug(frame, focus),
            _ => focus,
        }
    }

    /// Reads a value under one `letrec` of the binders that it reaches, up to `max_binders` of
    /// them.
    pub(super) fn closed(&self, value: Word, max_binders: usize) -> Expr {
        let (mut reached, mut pending) = (BTreeSet::new(), vec![value]);
        while let Some(word) = pending.pop() {
            self.mentions().of_word(word, &mut |binder| {
                if reached.len() < max_binders && reached.insert(binder) {
                    pending.push(self.state.heap[binder].content);
                }
            });
        }
        let binding =
            |&id| Binding { var: self.name(id), term: self.word(self.state.heap[id].content) };
        let left_out = (reached.len() == max_binders).then(more_bindings);
        letrec(reached.iter().map(binding).chain(left_out).collect(), self.word(value))
    }

    /// Reads `size` nodes of `term` under `env`. Where `instead` has a term for a direct subterm,
    /// that takes its place.
    fn closure(
        &self,
        term: TermId,
        env: BinderId,
        size: usize,
        instead: &mut dyn FnMut(TermId) -> Option<Expr>,
    ) -> Expr {
        self.left.set(size);
        let name = |var| match self.code.scopes.encloses(var, term) {
            true => self.name(self.state.look_up(self.code, var, term, env)),
            false => Name::source(var),
        };
        self.term(term, &name, instead)
    }

    /// Reads a term whose variables `name` renames.
    fn term(
        &self,
        term: TermId,
        name: &dyn Fn(VarId) -> Name,
        instead: &mut dyn FnMut(TermId) -> Option<Expr>,
    ) -> Expr {
        let program = &self.code.program;
        let mut subterm = |&subterm: &TermId| {
            instead(subterm).unwrap_or_else(|| deep(|| self.term(subterm, name, &mut |_| None)))
        };
        let is_spent = self.left.replace(self.left.get().saturating_sub(1)) == 0;
        let form = match &program[term] {
            Form::Var(var) => Form::Var(name(*var)),
            Form::Const(constant) => self.constant(constant),
            _ if is_spent => Form::Gap(Gap::Folded),
            Form::Letrec(bindings, body) if self.size != UNLIMITED => {
                let body = subterm(body);
                let shown = bindings.iter().filter(|binding| !self.is_folded(binding.var));
                let shown = shown.take_while(|_| self.left.get() > 0);
                let mut shown: Vec<_> = shown
                    .map(|binding| Binding { var: name(binding.var), term: subterm(&binding.term) })
                    .collect();
                shown.extend((shown.len() < bindings.len()).then(more_bindings));
                Form::Letrec(shown.into(), body)
            }
            form => form.map(|&var| name(var), subterm),
        };
        Expr::at(form, program.span(term))
    }
}

/// Makes a `letrec`, or just the body if there are no bindings.
pub(super) fn letrec(bindings: Vec<Binding<Name, Expr>>, body: Expr) -> Expr {
    if bindings.is_empty() { body } else { Expr::new(Form::Letrec(bindings.into(), body)) }
}

/// Makes the `…` that stands for bindings that are left out.
pub(super) fn more_bindings() -> Binding<Name, Expr> {
    Binding { var: Name::source(VarId(0)), term: Expr::gap(Gap::Bindings) }
}
