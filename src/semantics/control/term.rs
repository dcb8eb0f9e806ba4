//! Terms of the control language and of the CPS language, and substitution of closed terms.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::machine::Forcer;
use crate::semantics::stack::Stack;
use crate::semantics::tree;
use crate::term::{ConId, Const, Expr, Name, Op, Prim, Side, Span, VarId, deep};

#[derive(Clone)]
pub(crate) struct Term {
    node: Rc<Node>,
    /// A bit for each variable that may be free in it, so that substitution can pass it by.
    free: u64,
}

pub(crate) struct Node {
    pub head: Head,
    pub parts: Vec<Term>,
    pub span: Span,
    pub note: Option<Note>,
    pub is_value: bool,
}

/// What kind of term it is. Only λ binds: `let` and `case` have λs for parts.
#[derive(Clone, PartialEq)]
pub(crate) enum Head {
    Var(Var),
    Lam(Pattern),
    App,
    Let,
    Const(Const),
    Tuple,
    Cell(ConId),
    Select(Side),
    Prim(Prim),
    Op(Op),
    /// Returns `v₁ op v₂` to the redex prompt, needing what δ needs of their fields on the way.
    Operate(Op),
    If,
    /// The constructor that each branch is for, or none for `_`.
    Case(Rc<[Option<ConId>]>),
    /// With its message, if that is a literal.
    Error(Rc<str>),
    Control(Operator),
    Prompt(Prompt),
    /// `⟨M⟩`, or the list γ: prompts between contexts or continuations, the innermost on top.
    Meta(Meta),
    /// An `E` in a metacontinuation: frames, each a term with a hole for a part.
    Context(Stack<Term>),
    Hole,
    Combinator(Operator),
    /// κ₀
    Base,
    /// 𝒦
    Unwind,
    /// `…`, only in terms that are shown.
    Folded,
    /// A mark on its one part, only in terms that are shown.
    Focus,
}

pub(crate) type Meta = Stack<Term>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    NewPrompt,
    PushPrompt,
    WithSubCont,
    PushSubCont,
}

#[derive(Clone, Copy)]
pub(crate) struct Prompt {
    pub number: u64,
    /// The variable that it stands for.
    pub name: Option<Name>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Var {
    Source(Name),
    Own(Own),
    /// `x₁`, `x₂`, …: the prompts in a cell.
    Field(usize),
}

/// The variables that the translations bind for themselves, as the paper has them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Own {
    S,
    K,
    Ka,
    Va,
    Vl,
    Xp,
    Fk,
    Fth,
    Kappa,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Pattern {
    Var(Var),
    /// Also `()`, and the fields of a cell.
    Tuple(Rc<[Var]>),
}

/// What a term stands for by need. No rule depends on it: it lets the debugger use the user's names.
#[derive(Clone)]
pub(crate) enum Note {
    /// It translates this term, whose variables have since become the prompts of these names.
    Source(Expr, Stack<(Name, Name)>),
    /// A suspension that returns this value or needs this prompt, or the `newPrompt` for the
    /// parameter of this function.
    Like(Term),
    /// The `newPrompt` for this variable.
    Variable(VarId),
    /// It receives the answer that this construct waits for.
    Receiver(Forcer),
}

impl Var {
    /// The translations' own variables have a bit each; the others share the rest.
    const SHARED: u64 = !0 << 16;

    fn bit(self) -> u64 {
        1 << match self {
            Var::Own(own) => own as usize,
            Var::Field(position) => 16 + position % 8,
            Var::Source(name) => 24 + name.var.index() % 40,
        }
    }
}

impl Pattern {
    pub(super) fn variables(&self) -> &[Var] {
        match self {
            Pattern::Var(var) => std::slice::from_ref(var),
            Pattern::Tuple(all) => all,
        }
    }
}

impl Term {
    pub(super) fn new(head: Head, parts: impl Into<Vec<Term>>, span: Span) -> Term {
        Term::noted(head, parts.into(), span, None)
    }

    pub(super) fn leaf(head: Head) -> Term {
        Term::new(head, [], Span::NOWHERE)
    }

    pub(super) fn noted(head: Head, parts: Vec<Term>, span: Span, note: Option<Note>) -> Term {
        let like = if let Some(Note::Like(term)) = &note { Some(term) } else { None };
        let inside = parts.iter().chain(like).fold(0, |free, part| free | part.free);
        let free = match &head {
            Head::Var(var) => var.bit(),
            Head::Lam(pattern) => {
                pattern.variables().iter().fold(inside, |free, x| free & (Var::SHARED | !x.bit()))
            }
            Head::Error(_) => Var::SHARED,
            _ => inside,
        };
        let is_value = match head {
            Head::Tuple | Head::Cell(_) => parts.iter().all(|part| part.is_value),
            Head::Var(_) | Head::Lam(_) | Head::Const(_) | Head::Prompt(_) | Head::Meta(_) => true,
            _ => false,
        };
        Term { node: Rc::new(Node { head, parts, span, note, is_value }), free }
    }

    pub(super) fn with_note(&self, note: Note) -> Term {
        Term::noted(self.head.clone(), self.parts.clone(), self.span, Some(note))
    }

    pub(super) fn with_parts(&self, parts: Vec<Term>) -> Term {
        Term::noted(self.head.clone(), parts, self.span, self.note.clone())
    }

    pub(super) fn with_part(&self, position: usize, part: Term) -> Term {
        let mut parts = self.parts.clone();
        parts[position] = part;
        self.with_parts(parts)
    }

    /// Fills the hole of a frame.
    pub(super) fn plug(&self, term: Term) -> Term {
        let hole = self.parts.iter().position(|part| matches!(part.head, Head::Hole));
        self.with_part(hole.unwrap_or_default(), term)
    }

    pub(super) fn as_prompt(&self) -> Option<Prompt> {
        if let Head::Prompt(prompt) = self.head { Some(prompt) } else { None }
    }

    /// `t[v/x]`, for a closed `v`, which nothing can capture. It counts the nodes that it makes.
    pub(super) fn substitute(&self, var: Var, value: &Term, made: &mut usize) -> Term {
        match &self.head {
            _ if self.free & var.bit() == 0 => return self.clone(),
            Head::Var(found) if *found == var => return Term { free: 0, ..value.clone() },
            Head::Lam(pattern) if pattern.variables().contains(&var) => return self.clone(),
            _ => *made += 1,
        }
        let mut inside = |part: &Term| deep(|| part.substitute(var, value, made));
        let name = value.as_prompt().and_then(|prompt| prompt.name);
        let note = match (&self.note, var, name) {
            (Some(Note::Like(term)), ..) => Some(Note::Like(inside(term))),
            (Some(Note::Source(term, names)), Var::Source(x), Some(name)) => {
                Some(Note::Source(term.clone(), names.with((x, name))))
            }
            (note, ..) => note.clone(),
        };
        Term::noted(self.head.clone(), self.parts.iter().map(inside).collect(), self.span, note)
    }
}

/// Visits each node once, however often it is shared.
pub(super) fn each_node(mut pending: Vec<Term>, mut visit: impl FnMut(&Term)) {
    let mut seen = FxHashSet::default();
    while let Some(term) = pending.pop() {
        if seen.insert(Rc::as_ptr(&term.node)) {
            visit(&term);
            pending.extend(term.parts.iter().cloned());
            if let Head::Meta(entries) | Head::Context(entries) = &term.head {
                pending.extend(entries.iter().cloned());
            }
        }
    }
}

pub(super) const NODE_BYTES: usize = size_of::<Node>() + 3 * size_of::<Term>() + 32;

pub(super) fn bytes(roots: Vec<Term>) -> usize {
    let mut bytes = 0;
    each_node(roots, |term| {
        bytes += NODE_BYTES;
        match &term.head {
            Head::Const(constant) => bytes += tree::constant_bytes(constant),
            Head::Meta(entries) => bytes += entries.iter().count() * 3 * size_of::<Term>(),
            _ => {}
        }
    });
    bytes
}

impl std::ops::Deref for Term {
    type Target = Node;

    fn deref(&self) -> &Node {
        &self.node
    }
}

/// Terms are equal whatever their spans and notes.
impl PartialEq for Term {
    fn eq(&self, other: &Term) -> bool {
        Rc::ptr_eq(&self.node, &other.node)
            || deep(|| self.head == other.head && self.parts == other.parts)
    }
}

impl PartialEq for Prompt {
    fn eq(&self, other: &Prompt) -> bool {
        self.number == other.number
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        deep(|| drop((std::mem::take(&mut self.parts), self.note.take())));
    }
}

impl From<Own> for Var {
    fn from(own: Own) -> Var {
        Var::Own(own)
    }
}

impl From<Own> for Term {
    fn from(own: Own) -> Term {
        Term::leaf(Head::Var(own.into()))
    }
}

impl From<Own> for Pattern {
    fn from(own: Own) -> Pattern {
        Pattern::Var(own.into())
    }
}
