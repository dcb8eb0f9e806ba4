//! Terms while they are being made. Unlike a program's, they can be changed or abandoned.

use rustc_hash::FxHashMap;

use crate::term::{
    Binding, Const, Construct, Form, Gap, Program, Provenance, Span, Term, TermId, VarId, deep,
};

#[derive(Default)]
pub(super) struct Draft {
    terms: Vec<(Term, Span)>,
    mentions: FxHashMap<VarId, Mentions>,
    constructs: FxHashMap<TermId, Vec<(Construct, Span)>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mentions {
    Never,
    Once(TermId),
    Often,
}

impl Draft {
    pub(super) fn add(&mut self, term: Term, span: Span) -> TermId {
        self.terms.push((term, span));
        TermId::at(self.terms.len() - 1)
    }

    pub(super) fn constant(&mut self, constant: Const, span: Span) -> TermId {
        self.add(Form::Const(constant), span)
    }

    /// A place for a term that is yet to be made.
    pub(super) fn hole(&mut self, span: Span) -> TermId {
        self.add(Form::Gap(Gap::Hole), span)
    }

    pub(super) fn mention(&mut self, var: VarId, span: Span) -> TermId {
        let term = self.add(Form::Var(var), span);
        let often = |mentions: &mut Mentions| *mentions = Mentions::Often;
        self.mentions.entry(var).and_modify(often).or_insert(Mentions::Once(term));
        term
    }

    pub(super) fn mentions(&self, var: VarId) -> Mentions {
        self.mentions.get(&var).copied().unwrap_or(Mentions::Never)
    }

    pub(super) fn span(&self, term: TermId) -> Span {
        self.terms[term.index()].1
    }

    pub(super) fn set_span(&mut self, term: TermId, span: Span) {
        self.terms[term.index()].1 = span;
    }

    /// Whether it costs nothing to repeat.
    pub(super) fn is_atomic(&self, term: TermId) -> bool {
        matches!(self[term], Form::Var(_) | Form::Const(_))
    }

    /// Another occurrence of an atomic term.
    pub(super) fn repeat(&mut self, term: TermId) -> TermId {
        let copy = match self.terms[term.index()].clone() {
            (Form::Var(var), span) => self.mention(var, span),
            (other, span) => self.add(other, span),
        };
        if let Some(constructs) = self.constructs.get(&term) {
            self.constructs.insert(copy, constructs.clone());
        }
        copy
    }

    /// Records that a run arrives at a construct of the source when it refocuses on `term`.
    pub(super) fn record(&mut self, term: TermId, construct: Construct, span: Span) {
        self.constructs.entry(term).or_default().push((construct, span));
    }

    /// Moves `term` to where `place` stands.
    pub(super) fn fill(&mut self, place: TermId, term: TermId) {
        self.terms.swap(place.index(), term.index());
        if let Some(moved) = self.constructs.remove(&term) {
            self.constructs.entry(place).or_default().extend(moved);
        }
    }

    /// One `let` for each binding, the first outermost.
    pub(super) fn lets(
        &mut self,
        bindings: Vec<Binding<VarId, TermId>>,
        body: TermId,
        span: Span,
    ) -> TermId {
        bindings.into_iter().rfold(body, |body, binding| self.add(Form::Let(binding, body), span))
    }

    pub(super) fn letrec(
        &mut self,
        bindings: Vec<Binding<VarId, TermId>>,
        body: TermId,
        span: Span,
    ) -> TermId {
        if bindings.is_empty() { body } else { self.add(Form::Letrec(bindings.into(), body), span) }
    }

    pub(super) fn lambdas(&mut self, parameters: &[VarId], body: TermId, span: Span) -> TermId {
        parameters.iter().rfold(body, |body, &parameter| self.add(Form::Lam(parameter, body), span))
    }

    /// Copies a term into the program. A `case` loses the branches that are still holes.
    pub(super) fn commit(&self, term: TermId, program: &mut Program) -> TermId {
        let mut copy = |form: &Term| form.map(|&var| var, |&part| self.commit(part, program));
        let form = deep(|| match &self[term] {
            Form::Case(scrutinee, alternatives, default) => {
                let is_filled = |branch: &TermId| !matches!(self[*branch], Form::Gap(_));
                let filled = alternatives.iter().filter(|branch| is_filled(&branch.body));
                copy(&Form::Case(*scrutinee, filled.cloned().collect(), default.filter(is_filled)))
            }
            form => copy(form),
        });
        let committed = program.add_term(form, self.span(term));
        for &(construct, span) in self.constructs.get(&term).into_iter().flatten() {
            program.provenance.push(Provenance { construct, span, term: committed });
        }
        committed
    }
}

impl std::ops::Index<TermId> for Draft {
    type Output = Term;

    fn index(&self, term: TermId) -> &Term {
        &self.terms[term.index()].0
    }
}
