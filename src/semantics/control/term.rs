//! The terms of the control language (§6.1) and of the CPS language (§7), and substitution.
//!
//! One type serves both languages. A node is a [`TermKind`] with a list of subterms, its `parts`,
//! so that substitution, equality and the search for a redex are each written once for all forms.
//! Prompts, contexts and metacontinuations are terms too, because a program can hold them as
//! values.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::machine::Forcer;
use crate::semantics::common::stack::Stack;
use crate::semantics::common::walk;
pub(super) use crate::syntax::control::tree::Operator;
use crate::term::{ConId, Const, Expr, Name, Op, Prim, Side, Span, VarId, deep};

/// The number of the redex prompt `s`, the first prompt of a translated program. It delimits every
/// strict position, so capturing up to it collects the binders of an answer.
pub(super) const REDEX_PROMPT: u64 = 0;

/// A shared, immutable term. It dereferences to its [`Node`].
#[derive(Clone)]
pub(crate) struct Term {
    node: Rc<Node>,
    /// The variables that may be free in the term, as a set of bits: see [`Var::bit`]. Substitution
    /// skips a term that does not have the variable's bit.
    free: u64,
}

pub(crate) struct Node {
    pub kind: TermKind,
    /// The subterms, from left to right.
    pub parts: Vec<Term>,
    pub span: Span,
    pub annotation: Option<Annotation>,
    /// Whether the term is a value, which is worked out when the node is made.
    pub is_value: bool,
}

/// The form of a term, without its subterms.
///
/// Only `Lam` binds variables. `let` and `case` have λs among their parts instead, so substitution
/// has a single binding form to deal with.
#[derive(Clone, PartialEq)]
pub(crate) enum TermKind {
    Var(Var),
    /// `λp.t`, with the one part `t`.
    Lam(Pattern),
    /// `t₁ t₂`
    App,
    /// `let p = t₁ in t₂`, with the parts `t₁` and `λp.t₂`.
    Let,
    Const(Const),
    /// `⟨t₁, …, tₙ⟩`
    Tuple,
    /// A constructor, with a part for each field.
    Cell(ConId),
    /// `car t` or `cdr t`
    Select(Side),
    Prim(Prim),
    Op(Op),
    /// `operate (v₁ op v₂)`: an operation that may need the fields of its operands, as a comparison
    /// of two lists does. It returns its result to the redex prompt, as an answer.
    Operate(Op),
    If,
    /// `case`, whose parts are the scrutinee and then a λ for each branch. The list gives the
    /// constructor of each branch, or `None` for `_`.
    Case(Rc<[Option<ConId>]>),
    /// `error`, with the text of its message if that is a string literal.
    Error(Rc<str>),
    /// A control operator with its operands.
    Control(Operator),
    Prompt(Prompt),
    /// A metacontinuation as a value: a captured `⟨M⟩`, or the list γ in a CPS term.
    Metacont(Metacont),
    /// An evaluation context `E` inside a metacontinuation. Each frame is a term that has a `Hole`
    /// for one part, and the innermost frame is on top.
    Context(Stack<Term>),
    /// `□`, the hole of a frame.
    Hole,
    /// The CPS combinator for a control operator, such as `pushPrompt_c` (Figure 4).
    Combinator(Operator),
    /// The base continuation κ₀ (Figure 4).
    Base,
    /// The function 𝒦, which passes a value up the metacontinuation (Figure 4).
    Unwind,
    /// `…`, a part that is folded away. It occurs only in terms that are shown.
    Folded,
    /// Highlights its one part. It occurs only in terms that are shown.
    Focus,
}

/// A metacontinuation: `M` of §6.1, a list of prompts and contexts, or γ of §7, a list of prompts
/// and continuations. The innermost entry is on top.
pub(crate) type Metacont = Stack<Term>;

/// A delimiter of continuations. Two prompts are equal if their numbers are.
#[derive(Clone, Copy)]
pub(crate) struct Prompt {
    pub number: u64,
    /// The name of the binder that the prompt stands for, which is only used to show it.
    pub name: Option<Name>,
}

/// A variable. Those that a translation introduces are of other kinds than the program's, so they
/// can never capture one of the program's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Var {
    /// A variable of the program.
    Source(Name),
    Aux(Aux),
    /// `x₁`, `x₂`, …: the variable that holds the prompt for a field of a cell, counted from 0.
    Field(usize),
}

/// The auxiliary variables that the translations introduce, named as in Figures 3 and 5.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aux {
    /// `s`, the redex prompt.
    S,
    /// `k`, the context that needs a variable.
    K,
    /// `k_a`, the binders of an answer, as a subcontinuation.
    Ka,
    /// `v_a`, the value of an answer.
    Va,
    /// `v_l`, the value of an operator's left operand.
    Vl,
    /// `x_p`, the prompt that stands for a binder.
    Xp,
    /// `f_k`, a cont: a function that waits for the suspension of the needed variable.
    Fk,
    /// `f_th`, a suspension, or thunk.
    Fth,
    /// `κ`, the continuation of a CPS term.
    Kappa,
}

/// What a λ binds.
#[derive(Clone, PartialEq)]
pub(crate) enum Pattern {
    Var(Var),
    /// `⟨x₁, …, xₙ⟩`. With no variables it is `()`. In a branch of a `case` it matches the fields
    /// of a cell.
    Tuple(Rc<[Var]>),
}

/// What a translated term means in the call-by-need program. Evaluation does not depend on
/// annotations: they let the debugger and the printer show the user's names and terms.
#[derive(Clone)]
pub(crate) enum Annotation {
    /// The term translates this call-by-need term. Each pair is a variable of it, and the name of
    /// the prompt that has been substituted for that variable.
    Source(Expr, Stack<(Name, Name)>),
    /// The meaning comes from another term, which substitution keeps up to date. On a suspension,
    /// that is the value that it returns or the prompt that it needs. On a `newPrompt`, it is the
    /// function whose parameter the prompt stands for.
    SameAs(Term),
    /// The term is the `newPrompt` that makes the prompt for this variable.
    Variable(VarId),
    /// The term is the λ that receives the answer that this construct waits for.
    Receiver(Forcer),
}

impl Var {
    /// The bits that several variables share. A λ cannot clear such a bit from the set of free
    /// variables, since another variable with the same bit may still be free.
    const SHARED: u64 = !0 << 16;

    /// Returns the bit that stands for this variable in a set of free variables. Each auxiliary
    /// variable has one of the low 16 bits to itself, and the others are spread over the rest.
    fn bit(self) -> u64 {
        1 << match self {
            Var::Aux(aux) => aux as usize,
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
    pub(super) fn new(kind: TermKind, parts: impl Into<Vec<Term>>, span: Span) -> Term {
        Term::annotated(kind, parts.into(), span, None)
    }

    /// Makes a term that has no parts and no place in the source.
    pub(super) fn leaf(kind: TermKind) -> Term {
        Term::new(kind, [], Span::NOWHERE)
    }

    /// Makes a prompt that stands for no binder.
    pub(super) fn prompt(number: u64) -> Term {
        Term::leaf(TermKind::Prompt(Prompt { number, name: None }))
    }

    pub(super) fn metacont(entries: Metacont) -> Term {
        Term::leaf(TermKind::Metacont(entries))
    }

    /// Makes a node, and works out its free variables and whether it is a value.
    pub(super) fn annotated(
        kind: TermKind,
        parts: Vec<Term>,
        span: Span,
        annotation: Option<Annotation>,
    ) -> Term {
        let same = if let Some(Annotation::SameAs(term)) = &annotation { Some(term) } else { None };
        let inside = parts.iter().chain(same).fold(0, |free, part| free | part.free);
        let free = match &kind {
            TermKind::Var(var) => var.bit(),
            TermKind::Lam(pattern) => {
                let bound = pattern.variables().iter().fold(0, |bits, x| bits | x.bit());
                let exclusively_bound = bound & !Var::SHARED;
                inside & !exclusively_bound
            }
            // The message, which is kept in the annotation, may use any variable of the program.
            TermKind::Error(_) => Var::SHARED,
            _ => inside,
        };
        let is_value = match kind {
            TermKind::Tuple | TermKind::Cell(_) => parts.iter().all(|part| part.is_value),
            TermKind::Var(_)
            | TermKind::Lam(_)
            | TermKind::Const(_)
            | TermKind::Prompt(_)
            | TermKind::Metacont(_) => true,
            _ => false,
        };
        Term { node: Rc::new(Node { kind, parts, span, annotation, is_value }), free }
    }

    pub(super) fn with_annotation(&self, annotation: Annotation) -> Term {
        Term::annotated(self.kind.clone(), self.parts.clone(), self.span, Some(annotation))
    }

    pub(super) fn with_parts(&self, parts: Vec<Term>) -> Term {
        Term::annotated(self.kind.clone(), parts, self.span, self.annotation.clone())
    }

    /// Returns this term with the subterm at `position` replaced.
    pub(super) fn with_part(&self, position: usize, part: Term) -> Term {
        let mut parts = self.parts.clone();
        parts[position] = part;
        self.with_parts(parts)
    }

    /// Fills the hole of a frame with `term`.
    pub(super) fn plug(&self, term: Term) -> Term {
        let hole = self.parts.iter().position(|part| matches!(part.kind, TermKind::Hole));
        self.with_part(hole.unwrap_or_default(), term)
    }

    pub(super) fn as_prompt(&self) -> Option<Prompt> {
        if let TermKind::Prompt(prompt) = self.kind { Some(prompt) } else { None }
    }

    /// Computes `t[v/x]`, and adds the number of nodes that it builds to `new_nodes`. The value
    /// must be closed, so no variable can be captured.
    pub(super) fn substitute(&self, var: Var, value: &Term, new_nodes: &mut usize) -> Term {
        if self.free & var.bit() == 0 {
            return self.clone();
        }
        match &self.kind {
            // The value is closed, whatever shared bits it has, so later substitutions can skip it.
            TermKind::Var(found) if *found == var => return Term { free: 0, ..value.clone() },
            TermKind::Lam(pattern) if pattern.variables().contains(&var) => return self.clone(),
            _ => {}
        }
        *new_nodes += 1;
        let mut inside = |part: &Term| deep(|| part.substitute(var, value, new_nodes));
        let prompt_name = value.as_prompt().and_then(|prompt| prompt.name);
        let annotation = match (&self.annotation, var, prompt_name) {
            (Some(Annotation::SameAs(term)), ..) => Some(Annotation::SameAs(inside(term))),
            (Some(Annotation::Source(term, names)), Var::Source(x), Some(name)) => {
                Some(Annotation::Source(term.clone(), names.with((x, name))))
            }
            (annotation, ..) => annotation.clone(),
        };
        let parts = self.parts.iter().map(inside).collect();
        Term::annotated(self.kind.clone(), parts, self.span, annotation)
    }
}

/// Visits each node of the `pending` terms once, even if it is shared. It also goes into the
/// entries of metacontinuations and contexts.
pub(super) fn each_node(mut pending: Vec<Term>, mut visit: impl FnMut(&Term)) {
    let mut seen = FxHashSet::default();
    while let Some(term) = pending.pop() {
        if seen.insert(Rc::as_ptr(&term.node)) {
            visit(&term);
            pending.extend(term.parts.iter().cloned());
            if let TermKind::Metacont(entries) | TermKind::Context(entries) = &term.kind {
                pending.extend(entries.iter().cloned());
            }
        }
    }
}

/// An estimate of the memory that one node takes, with its parts and its allocator's overhead.
pub(super) const NODE_BYTES: usize = size_of::<Node>() + 3 * size_of::<Term>() + 32;

/// Estimates the memory that these terms take, counting shared nodes once.
pub(super) fn bytes(roots: Vec<Term>) -> usize {
    let mut bytes = 0;
    each_node(roots, |term| {
        bytes += NODE_BYTES;
        match &term.kind {
            TermKind::Const(constant) => bytes += walk::constant_bytes(constant),
            TermKind::Metacont(entries) => bytes += entries.iter().count() * 3 * size_of::<Term>(),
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

/// Equality ignores spans and annotations.
impl PartialEq for Term {
    fn eq(&self, other: &Term) -> bool {
        Rc::ptr_eq(&self.node, &other.node)
            || deep(|| self.kind == other.kind && self.parts == other.parts)
    }
}

impl PartialEq for Prompt {
    fn eq(&self, other: &Prompt) -> bool {
        self.number == other.number
    }
}

/// Frees the subterms through `deep`, so that a deep term cannot overflow the stack.
impl Drop for Node {
    fn drop(&mut self) {
        deep(|| drop((std::mem::take(&mut self.parts), self.annotation.take())));
    }
}

impl From<Aux> for Var {
    fn from(aux: Aux) -> Var {
        Var::Aux(aux)
    }
}

impl From<Aux> for Term {
    fn from(aux: Aux) -> Term {
        Term::leaf(TermKind::Var(aux.into()))
    }
}

impl From<Aux> for Pattern {
    fn from(aux: Aux) -> Pattern {
        Pattern::Var(aux.into())
    }
}
