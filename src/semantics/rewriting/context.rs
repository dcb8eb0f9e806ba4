//! Evaluation contexts as lists of frames (§3.2, §5.4.1), and C⟦·⟧, which turns them back into
//! terms.
//!
//! The calculi and all three machines use these types. The frames of Figure 1 are the special case
//! of those of Figure 2 in which a binder frame has one binding and a cont has no chain.

use std::rc::Rc;

use super::StrictFrame;
use crate::machine::{Cause, Demand, Forcer};
use crate::semantics::common::configuration::Failure;
use crate::semantics::common::globals::Globals;
use crate::semantics::common::stack::Stack;
use crate::term::{Binding, Expr, Form, Name, Span, deep};

/// An evaluation context `E`. Its innermost frame is on top of the stack.
pub(crate) type Context = Stack<Rc<Frame>>;

/// The paper's `D`: a set of bindings `xᵢ = tᵢ`.
pub(crate) type Bindings = Vec<Binding<Name, Expr>>;

/// One level of an evaluation context.
pub(crate) enum Frame {
    /// The operand frame `□ t`, or a frame of an extension such as `car □`.
    Strict(StrictFrame),
    /// A binder frame: `(λx.□) t`, or `LR D in □`.
    Binder(Bindings),
    /// A cont frame, whose hole is the term of a binder that is needed: `(κx.E) □`, or
    /// `LR x = □, P, D in E`.
    Cont(Cont),
    /// The ghost frame `#` of §7. It has no effect on evaluation, but it denotes an empty
    /// continuation, which the denotations of configurations need in order to be equal.
    Ghost,
}

/// The parts of the cont frame `LR x = □, P, D in E`.
///
/// In `letrec a = b + 1, b = 2 in a`, while `2` is evaluated, `x` is `b`, the chain `P` is
/// `⟨a, [□ + 1]⟩`, `D` is empty, and `E` is the empty context in which `a` was needed.
#[derive(Clone)]
pub(crate) struct Cont {
    /// `x`, the binder whose term is being evaluated in the hole.
    pub needed: NeededBinder,
    /// `P`, the chain of dependencies: the other binders of this letrec that are under evaluation.
    /// Each comes with the context in which it waits for the binder above it; the top one waits for
    /// `x`.
    pub chain: Stack<(NeededBinder, Context)>,
    /// `D`, the bindings of this letrec that are not under evaluation.
    pub bindings: Bindings,
    /// `E`, the context in the letrec's body. It waits for the binder at the bottom of the chain,
    /// or for `x` if the chain is empty.
    pub body: Context,
}

/// A binder that is under evaluation. Rules use only its name; the rest is for the debugger.
#[derive(Clone, Copy)]
pub(crate) struct NeededBinder {
    pub demand: Demand,
    /// Whether the binder's term was not yet a value when it was needed.
    pub forced: bool,
}

/// The paper's answer `⟦Eb, v⟧`: a value, and a context of binder frames around it.
#[derive(Clone)]
pub(crate) struct Answer {
    pub binders: Context,
    pub value: Expr,
}

/// Which of the paper's two families a calculus or a machine belongs to. This decides how a binder
/// is written, and which table of rules applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Variant {
    /// The calculus of §2 and Figure 1, where a binder is `(λx.□) t`.
    Basic,
    /// The letrec calculus of §5.4 and Figure 2, where a binder is `letrec x = t in □`.
    Letrec,
}

impl NeededBinder {
    pub(crate) fn name(&self) -> Name {
        self.demand.name
    }

    /// Returns the occurrence of the variable that made the demand, as a term.
    pub(super) fn variable(&self) -> Expr {
        Expr::at(Form::Var(self.name()), self.demand.site)
    }
}

impl Frame {
    /// Makes a binder frame with one binding.
    pub(super) fn binder(var: Name, term: Expr) -> Frame {
        Frame::Binder(vec![Binding { var, term }])
    }

    /// Tests whether this frame forms a redex with an answer in its hole.
    pub(super) fn awaits_value(&self) -> bool {
        matches!(self, Frame::Strict(_) | Frame::Cont(_))
    }

    /// Returns the frame's bindings that are not under evaluation.
    pub(crate) fn bindings(&self) -> &[Binding<Name, Expr>] {
        match self {
            Frame::Binder(bindings) | Frame::Cont(Cont { bindings, .. }) => bindings,
            _ => &[],
        }
    }

    /// Lists every variable that the frame binds, whether or not it is under evaluation.
    pub(crate) fn variables(&self) -> impl Iterator<Item = Name> {
        let cont = if let Frame::Cont(cont) = self { Some(cont) } else { None };
        let evaluating = cont.into_iter().flat_map(Cont::evaluating).map(NeededBinder::name);
        self.bindings().iter().map(|binding| binding.var).chain(evaluating)
    }
}

impl Cont {
    /// Makes a cont with an empty chain.
    pub(super) fn new(needed: NeededBinder, bindings: Bindings, body: Context) -> Cont {
        Cont { needed, chain: Stack::default(), bindings, body }
    }

    /// Lists the cont's binders that are under evaluation: `x`, and then the chain from the top
    /// down.
    pub(crate) fn evaluating(&self) -> impl Iterator<Item = &NeededBinder> {
        std::iter::once(&self.needed).chain(self.chain.iter().map(|(needed, _)| needed))
    }

    /// Pairs each binder of [`Self::evaluating`] with the context that waits for its value.
    pub(crate) fn waiting(&self) -> impl Iterator<Item = (&NeededBinder, &Context)> {
        self.evaluating().zip(self.chain.iter().map(|(_, context)| context).chain([&self.body]))
    }

    /// Turns the cont back into the bindings and the body of a letrec. `term` goes into the hole,
    /// as the term of `x`. `occurrence` goes into the place where `x` was needed: it is the
    /// variable `x` itself, or its value in the `deref` rules.
    pub(super) fn unfold(&self, mut term: Expr, occurrence: Expr, plug: Plug) -> (Bindings, Expr) {
        let mut bindings = self.bindings.clone();
        let mut occurrence = Some(occurrence);
        for (needed, context) in self.waiting() {
            bindings.push(Binding { var: needed.name(), term });
            // The context that waits for this binder is the term of the next one, or the body.
            term = plug.context(context, occurrence.take().unwrap_or_else(|| needed.variable()));
        }
        (bindings, term)
    }
}

impl Context {
    /// Splits the context as `E ∘ [f] ∘ Eb`, where `Eb` has only binder frames and `f` is not one,
    /// as the rebuild rules do. Returns `None` if the whole context has only binder frames.
    pub(super) fn split_at_redex_frame(&self) -> Option<(&Context, &Rc<Frame>, Context)> {
        self.split(|frame| frame.awaits_value())
    }

    /// Splits the context as `E₁ ∘ [f] ∘ E₂`, where `f` binds the demanded variable, as the need
    /// rules do. It fails with a stall if that binder is already under evaluation.
    pub(super) fn split_at_binder(&self, demand: Demand) -> Result<BinderSplit<'_>, Failure> {
        let unbound = || Failure::Stuck(Cause::UnboundVariable, demand.site);
        let binds = |frame: &Rc<Frame>| frame.variables().any(|name| name == demand.name);
        let (outer, frame, inner) = self.split(binds).ok_or_else(unbound)?;
        let mut others = frame.bindings().to_vec();
        let position = others.iter().position(|binding| binding.var == demand.name);
        let term = others.remove(position.ok_or(Failure::Stall(demand))?).term;
        let needed = NeededBinder { demand, forced: !term.form().is_value() };
        Ok(BinderSplit { outer, frame, inner, needed, term, others })
    }

    /// Describes the demand that the variable `name` makes when it stands in the hole. The
    /// innermost frame that is not a binder is what forces it.
    pub(super) fn demand(&self, name: Name, site: Span) -> Demand {
        let forcer = self.iter().find_map(|frame| match &**frame {
            Frame::Strict(strict) => Some(strict.forcer()),
            Frame::Cont(_) => Some(Forcer::Result),
            _ => None,
        });
        Demand { name, site, forcer: forcer.unwrap_or(Forcer::Result) }
    }

    /// Appends the demands that are pending in this context, in the order in which they were made.
    pub(super) fn collect_demands(&self, demands: &mut Vec<Demand>) {
        for frame in self.bottom_up() {
            let Frame::Cont(cont) = &**frame else { continue };
            for (needed, context) in cont.waiting().collect::<Vec<_>>().into_iter().rev() {
                deep(|| context.collect_demands(demands));
                demands.push(needed.demand);
            }
        }
    }
}

/// A context `E₁ ∘ [f] ∘ E₂`, split at the frame `f` that binds a needed variable.
pub(super) struct BinderSplit<'a> {
    /// `E₁`, the frames outside the binder.
    pub outer: &'a Context,
    pub frame: &'a Frame,
    /// `E₂`, the frames between the binder and the variable.
    pub inner: Context,
    pub needed: NeededBinder,
    /// The term that the variable is bound to.
    pub term: Expr,
    /// The other bindings of `f` that are not under evaluation.
    pub others: Bindings,
}

impl BinderSplit<'_> {
    /// Builds the cont frame that replaces `f` while the term is evaluated, in which `inner` waits
    /// for the value. If `f` is a cont already, its current binder joins the chain (N.2).
    pub(super) fn cont(&self, inner: Context) -> Frame {
        let (needed, bindings) = (self.needed, self.others.clone());
        Frame::Cont(match self.frame {
            Frame::Cont(busy) => {
                let chain = busy.chain.with((busy.needed, inner));
                Cont { needed, chain, bindings, body: busy.body.clone() }
            }
            _ => Cont::new(needed, bindings, inner),
        })
    }
}

/// The function C⟦·⟧ of §5, which plugs a term into a context to get a term of the calculus.
#[derive(Clone, Copy)]
pub(super) struct Plug<'a> {
    pub variant: Variant,
    /// Gives the order in which binders were made.
    pub globals: &'a Globals,
}

impl Plug<'_> {
    /// Computes `E[t]`.
    pub(super) fn context(self, context: &Context, term: Expr) -> Expr {
        context.iter().fold(term, |term, frame| self.frame(frame, term))
    }

    /// Plugs a term into one frame.
    pub(super) fn frame(self, frame: &Frame, term: Expr) -> Expr {
        match frame {
            Frame::Strict(strict) => strict.plug(term),
            Frame::Binder(bindings) => self.bind(bindings.clone(), term),
            Frame::Cont(cont) => {
                let (bindings, body) = deep(|| cont.unfold(term, cont.needed.variable(), self));
                self.bind(bindings, body)
            }
            Frame::Ghost => term,
        }
    }

    /// Wraps `body` in the bindings, as nested `(λx.□) t` or as one letrec. The bindings of a
    /// letrec are a set, so they are sorted by creation to give each term one written form.
    pub(super) fn bind(self, mut bindings: Bindings, body: Expr) -> Expr {
        let site = body.span;
        match self.variant {
            Variant::Basic => bindings.into_iter().rfold(body, |body, Binding { var, term }| {
                Expr::at(Form::App(Expr::at(Form::Lam(var, body), site), term), site)
            }),
            Variant::Letrec => {
                bindings.sort_by_cached_key(|binding| self.globals.position(binding.var));
                Expr::at(Form::Letrec(bindings.into(), body), site)
            }
        }
    }
}

/// Takes `(λx.t₁) t₂` or `letrec D in t` apart into its bindings and its body, if it is a binder
/// that evaluation has gone under. Such a binder has fresh names, while one that is still to be
/// reduced has the names of the source.
pub(super) fn as_binder(term: &Expr) -> Option<(Bindings, Expr)> {
    let (bindings, body) = match term.form() {
        Form::Letrec(bindings, body) => (bindings.to_vec(), body),
        Form::App(function, term) => match function.form() {
            Form::Lam(var, body) => (vec![Binding { var: *var, term: term.clone() }], body),
            _ => return None,
        },
        _ => return None,
    };
    bindings.iter().all(|binding| binding.var.nth > 0).then(|| (bindings, body.clone()))
}
