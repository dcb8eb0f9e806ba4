//! Evaluation contexts as lists of frames, and C⟦·⟧, which turns them back into terms.

use std::rc::Rc;

use super::Strict;
use crate::machine::{Cause, Demand, Forcer};
use crate::semantics::ledger::Ledger;
use crate::semantics::stack::Stack;
use crate::semantics::system::Halt;
use crate::term::{Binding, Expr, Form, Name, Span, deep};

/// The innermost frame is on top.
pub(crate) type Context = Stack<Rc<Frame>>;

pub(crate) type Bindings = Vec<Binding<Name, Expr>>;

pub(crate) enum Frame {
    Strict(Strict),
    /// `(λx.□) t`, or `LR D in □`.
    Binder(Bindings),
    /// `(κx.E) □`, or `LR x = □, P, D in E`.
    Cont(Cont),
    /// `#`, which stands for nothing, and makes denotations come out equal.
    Ghost,
}

#[derive(Clone)]
pub(crate) struct Cont {
    /// `x`, whose term the hole is.
    pub needed: Needed,
    /// `P`: the binders of this letrec that wait, each in its context, for the one above it.
    pub chain: Stack<(Needed, Context)>,
    /// `D`: its other bindings.
    pub bindings: Bindings,
    /// `E`, which waits for the bottom of the chain.
    pub body: Context,
}

/// A binder under evaluation. Rules look only at its name.
#[derive(Clone, Copy)]
pub(crate) struct Needed {
    pub demand: Demand,
    /// Its term was not yet a value.
    pub forced: bool,
}

/// `⟦Eb, v⟧`
#[derive(Clone)]
pub(crate) struct Answer {
    pub binders: Context,
    pub value: Expr,
}

/// How a binder is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// `(λx.□) t`
    Lambda,
    /// `letrec x = t in □`
    Letrec,
}

impl Needed {
    pub(crate) fn name(&self) -> Name {
        self.demand.name
    }

    pub(super) fn variable(&self) -> Expr {
        Expr::at(Form::Var(self.name()), self.demand.site)
    }
}

impl Frame {
    pub(super) fn binder(var: Name, term: Expr) -> Frame {
        Frame::Binder(vec![Binding { var, term }])
    }

    /// Whether a value that reaches this frame makes a redex.
    pub(super) fn awaits_value(&self) -> bool {
        matches!(self, Frame::Strict(_) | Frame::Cont(_))
    }

    /// Its bindings that are not under evaluation.
    pub(crate) fn bindings(&self) -> &[Binding<Name, Expr>] {
        match self {
            Frame::Binder(bindings) | Frame::Cont(Cont { bindings, .. }) => bindings,
            _ => &[],
        }
    }

    /// All that it binds, under evaluation or not.
    pub(crate) fn variables(&self) -> impl Iterator<Item = Name> {
        let cont = if let Frame::Cont(cont) = self { Some(cont) } else { None };
        let evaluating = cont.into_iter().flat_map(Cont::evaluating).map(Needed::name);
        self.bindings().iter().map(|binding| binding.var).chain(evaluating)
    }
}

impl Cont {
    pub(super) fn new(needed: Needed, bindings: Bindings, body: Context) -> Cont {
        Cont { needed, chain: Stack::default(), bindings, body }
    }

    /// Its binders under evaluation, the latest first.
    pub(crate) fn evaluating(&self) -> impl Iterator<Item = &Needed> {
        std::iter::once(&self.needed).chain(self.chain.iter().map(|(needed, _)| needed))
    }

    /// The same binders, each with the context that waits for it.
    pub(crate) fn waiting(&self) -> impl Iterator<Item = (&Needed, &Context)> {
        self.evaluating().zip(self.chain.iter().map(|(_, context)| context).chain([&self.body]))
    }

    /// The bindings and the body that it stands for, with `term` in its hole, and `answer` in the
    /// place from which `x` was needed.
    pub(super) fn unfold(&self, term: Expr, answer: Expr, at: Plug) -> (Bindings, Expr) {
        let mut bindings = self.bindings.clone();
        let (mut term, mut answer) = (term, Some(answer));
        for (needed, context) in self.waiting() {
            bindings.push(Binding { var: needed.name(), term });
            term = at.context(context, answer.take().unwrap_or_else(|| needed.variable()));
        }
        (bindings, term)
    }
}

impl Context {
    /// `E ∘ [f] ∘ Eb`, where `f` is the innermost frame that is no binder.
    pub(super) fn split_at_binders(&self) -> Option<(&Context, &Rc<Frame>, Context)> {
        self.split(|frame| frame.awaits_value())
    }

    /// `E₁ ∘ [f] ∘ E₂`, where `f` binds the name that is demanded.
    pub(super) fn split_at_binder(&self, demand: Demand) -> Result<Need<'_>, Halt> {
        let unbound = || Halt::Stuck(Cause::UnboundVariable, demand.site);
        let binds = |frame: &Rc<Frame>| frame.variables().any(|name| name == demand.name);
        let (outer, frame, inner) = self.split(binds).ok_or_else(unbound)?;
        let mut others = frame.bindings().to_vec();
        let position = others.iter().position(|binding| binding.var == demand.name);
        let term = others.remove(position.ok_or(Halt::Stall(demand))?).term;
        let needed = Needed { demand, forced: !term.form().is_value() };
        Ok(Need { outer, frame, inner, needed, term, others })
    }

    /// The demand that a variable in the hole makes.
    pub(super) fn demand(&self, name: Name, site: Span) -> Demand {
        let forcer = self.iter().find_map(|frame| match &**frame {
            Frame::Strict(strict) => Some(strict.forcer()),
            Frame::Cont(_) => Some(Forcer::Result),
            _ => None,
        });
        Demand { name, site, forcer: forcer.unwrap_or(Forcer::Result) }
    }

    /// Adds the demands that wait in it, in the order in which they were made.
    pub(super) fn collect_demands(&self, demands: &mut Vec<Demand>) {
        for frame in self.rising() {
            let Frame::Cont(cont) = &**frame else { continue };
            for (needed, context) in cont.waiting().collect::<Vec<_>>().into_iter().rev() {
                deep(|| context.collect_demands(demands));
                demands.push(needed.demand);
            }
        }
    }
}

/// A context, split at the frame that binds a needed variable to `term`.
pub(super) struct Need<'a> {
    pub outer: &'a Context,
    pub frame: &'a Frame,
    pub inner: Context,
    pub needed: Needed,
    pub term: Expr,
    /// The frame's other bindings.
    pub others: Bindings,
}

impl Need<'_> {
    /// The frame when it has begun to evaluate `term`.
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

/// C⟦·⟧
#[derive(Clone, Copy)]
pub(super) struct Plug<'a> {
    pub dialect: Dialect,
    pub ledger: &'a Ledger,
}

impl Plug<'_> {
    pub(super) fn context(self, context: &Context, term: Expr) -> Expr {
        context.iter().fold(term, |term, frame| self.frame(frame, term))
    }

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

    /// The order of a letrec's bindings means nothing; they are written in order of creation.
    pub(super) fn bind(self, mut bindings: Bindings, body: Expr) -> Expr {
        let site = body.span;
        match self.dialect {
            Dialect::Lambda => bindings.into_iter().rfold(body, |body, Binding { var, term }| {
                Expr::at(Form::App(Expr::at(Form::Lam(var, body), site), term), site)
            }),
            Dialect::Letrec => {
                bindings.sort_by_cached_key(|binding| self.ledger.position(binding.var));
                Expr::at(Form::Letrec(bindings.into(), body), site)
            }
        }
    }
}
