//! The draft: core terms and variables while they are being made.
//!
//! A [`Program`] is built bottom up and never changed, but lowering must decide some things late,
//! such as what a failed match goes on with. So it builds a draft, in which a term can be a hole to
//! be filled in later, and a term that turns out to be unused is simply never copied out.
//!
//! A draft numbers its terms and variables from 0. [`Draft::commit`] gives them their final ids.

use std::collections::BTreeSet;
use std::ops::{Index, IndexMut};

use rustc_hash::FxHashMap;

use crate::term::{
    Binding, Const, Construct, Form, Gap, Lineage, Program, Provenance, Span, Symbol, Term, TermId,
    VarId, Variable, deep,
};

pub(super) type Bindings = Vec<Binding<VarId, TermId>>;

#[derive(Default)]
pub(super) struct Draft {
    nodes: Vec<Node>,
    variables: Vec<Variable>,
    /// The variables that are only another name for a variable, each with that variable.
    aliases: FxHashMap<VarId, VarId>,
    mentions: FxHashMap<VarId, Mentions>,
    /// What [`Program::provenance`] is to say about each term.
    constructs: FxHashMap<TermId, Vec<(Construct, Span)>>,
    /// What [`Program::copies`] is to say.
    copies: BTreeSet<(VarId, Symbol)>,
    /// The lineage that new terms get.
    pub lineage: Lineage,
}

enum Node {
    Term(Term, Span, Lineage),
    /// Stands for another term, and is invisible to whoever reads the draft. If several nodes stand
    /// for one term, each gets its own copy of it in the program.
    Indirection(TermId),
}

/// How often a variable has been used.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mentions {
    Never,
    /// By just this term.
    Once(TermId),
    Often,
}

impl Draft {
    pub(super) fn add_variable(&mut self, variable: Variable) -> VarId {
        self.variables.push(variable);
        VarId::at(self.variables.len() - 1)
    }

    /// The id that the next variable will get.
    pub(super) fn next_variable(&self) -> VarId {
        VarId::at(self.variables.len())
    }

    /// Every variable that is not an alias.
    pub(super) fn variables(&self) -> impl Iterator<Item = VarId> {
        (0..self.variables.len()).map(VarId::at).filter(|var| !self.aliases.contains_key(var))
    }

    /// Makes `alias` another name for the older variable `original`, so that it needs no binding.
    pub(super) fn merge(&mut self, alias: VarId, original: VarId) {
        self.aliases.insert(alias, original);
    }

    /// Makes an alias a variable of its own again. The caller must bind it.
    pub(super) fn separate(&mut self, alias: VarId) {
        self.aliases.remove(&alias);
    }

    /// The variable that `var` is an alias of, or else `var` itself.
    pub(super) fn original(&self, var: VarId) -> VarId {
        self.aliases.get(&var).copied().unwrap_or(var)
    }

    pub(super) fn add(&mut self, term: Term, span: Span) -> TermId {
        self.nodes.push(Node::Term(term, span, self.lineage));
        TermId::at(self.nodes.len() - 1)
    }

    pub(super) fn constant(&mut self, constant: Const, span: Span) -> TermId {
        self.add(Form::Const(constant), span)
    }

    /// Adds a use of a variable, and counts it.
    pub(super) fn mention(&mut self, var: VarId, span: Span) -> TermId {
        let term = self.add(Form::Var(var), span);
        let often = |mentions: &mut Mentions| *mentions = Mentions::Often;
        self.mentions.entry(var).and_modify(often).or_insert(Mentions::Once(term));
        term
    }

    /// Counts a use of a variable that is no term of its own, such as a field of a cell.
    pub(super) fn count_hidden_mention(&mut self, var: VarId) {
        self.mentions.insert(var, Mentions::Often);
    }

    pub(super) fn mentions(&self, var: VarId) -> Mentions {
        self.mentions.get(&var).copied().unwrap_or(Mentions::Never)
    }

    /// One `let` for each binding, the first outermost.
    pub(super) fn lets(&mut self, bindings: Bindings, body: TermId, span: Span) -> TermId {
        bindings.into_iter().rfold(body, |body, binding| self.add(Form::Let(binding, body), span))
    }

    /// A `letrec`, or just the body if there are no bindings.
    pub(super) fn letrec(&mut self, bindings: Bindings, body: TermId, span: Span) -> TermId {
        if bindings.is_empty() { body } else { self.add(Form::Letrec(bindings.into(), body), span) }
    }

    pub(super) fn lambdas(&mut self, parameters: &[VarId], body: TermId, span: Span) -> TermId {
        parameters.iter().rfold(body, |body, &parameter| self.add(Form::Lam(parameter, body), span))
    }

    /// `seq a (seq b body)`, for the terms `a` and `b` that are to be evaluated first.
    pub(super) fn seqs(&mut self, forced: Vec<TermId>, body: TermId, span: Span) -> TermId {
        forced.into_iter().rfold(body, |rest, first| self.add(Form::Seq(first, rest), span))
    }

    /// A place for a term that is yet to be made.
    pub(super) fn hole(&mut self, span: Span) -> TermId {
        self.add(Form::Gap(Gap::Hole), span)
    }

    /// A place that holds `term` until it is filled with something else, such as a `let` around it.
    pub(super) fn replaceable(&mut self, term: TermId) -> TermId {
        self.nodes.push(Node::Indirection(term));
        TermId::at(self.nodes.len() - 1)
    }

    /// Puts `term` where `place` stands, in place of whatever was there.
    pub(super) fn fill(&mut self, place: TermId, term: TermId) {
        self.nodes[place.index()] = Node::Indirection(term);
    }

    /// Follows indirections to the node that has the form and the span.
    fn follow(&self, mut term: TermId) -> (TermId, &Term, Span) {
        loop {
            match &self.nodes[term.index()] {
                Node::Term(form, span, _) => return (term, form, *span),
                Node::Indirection(target) => term = *target,
            }
        }
    }

    pub(super) fn span(&self, term: TermId) -> Span {
        self.follow(term).2
    }

    pub(super) fn set_span(&mut self, term: TermId, span: Span) {
        let (target, ..) = self.follow(term);
        if let Node::Term(_, old, _) = &mut self.nodes[target.index()] {
            *old = span;
        }
    }

    /// Whether it is a variable or a constant, which can be repeated without repeating any work.
    pub(super) fn is_atomic(&self, term: TermId) -> bool {
        matches!(self[term], Form::Var(_) | Form::Const(_))
    }

    /// Another occurrence of an atomic term.
    pub(super) fn repeat(&mut self, term: TermId) -> TermId {
        if let Form::Var(var) = self[term] {
            self.count_hidden_mention(var);
        }
        self.replaceable(term)
    }

    /// Records that a run arrives at a construct of the source when it refocuses on `term`.
    pub(super) fn record(&mut self, term: TermId, construct: Construct, span: Span) {
        self.constructs.entry(term).or_default().push((construct, span));
    }

    /// Records that `var` is a copy of a definition that is spelled `name`.
    pub(super) fn note_copy(&mut self, var: VarId, name: Symbol) {
        self.copies.insert((var, name));
    }

    /// Copies the variables and the term `root` into the program. Returns the copy of `root`, and
    /// that of each variable.
    pub(super) fn commit(&self, root: TermId, program: &mut Program) -> (TermId, Vec<VarId>) {
        let mut final_ids = Vec::<VarId>::with_capacity(self.variables.len());
        for (index, variable) in self.variables.iter().enumerate() {
            final_ids.push(match self.aliases.get(&VarId::at(index)) {
                Some(original) => final_ids[original.index()],
                None => {
                    let within = variable.within.map(|definition| final_ids[definition.index()]);
                    program.add_variable(Variable { within, ..*variable })
                }
            });
        }
        program
            .copies
            .extend(self.copies.iter().map(|&(var, name)| (final_ids[var.index()], name)));
        (self.copy(root, &final_ids, program), final_ids)
    }

    fn copy(&self, term: TermId, final_ids: &[VarId], program: &mut Program) -> TermId {
        let copied = deep(|| match &self.nodes[term.index()] {
            Node::Indirection(target) => self.copy(*target, final_ids, program),
            Node::Term(form, span, lineage) => {
                let pruned = self.without_holes(form);
                let form = pruned
                    .as_ref()
                    .unwrap_or(form)
                    .map(|var| final_ids[var.index()], |&part| self.copy(part, final_ids, program));
                program.add_lowered(form, *span, *lineage)
            }
        });
        for &(construct, span) in self.constructs.get(&term).into_iter().flatten() {
            let construct = match construct {
                Construct::Equation(function) => Construct::Equation(final_ids[function.index()]),
                other => other,
            };
            program.provenance.push(Provenance { construct, span, term: copied });
        }
        copied
    }

    /// For a `case`, the same `case` without the branches that are still holes.
    fn without_holes(&self, form: &Term) -> Option<Term> {
        let Form::Case(scrutinee, alternatives, default) = form else { return None };
        let is_filled = |branch: &TermId| !matches!(self[*branch], Form::Gap(_));
        let filled = alternatives.iter().filter(|alternative| is_filled(&alternative.body));
        Some(Form::Case(*scrutinee, filled.cloned().collect(), default.filter(is_filled)))
    }
}

impl Index<TermId> for Draft {
    type Output = Term;

    fn index(&self, term: TermId) -> &Term {
        self.follow(term).1
    }
}

impl Index<VarId> for Draft {
    type Output = Variable;

    fn index(&self, var: VarId) -> &Variable {
        &self.variables[var.index()]
    }
}

impl IndexMut<VarId> for Draft {
    fn index_mut(&mut self, var: VarId) -> &mut Variable {
        &mut self.variables[var.index()]
    }
}
