//! A program: core terms in an arena, with the tables that they refer to.
//!
//! Terms and variables are numbered, and refer to each other by those numbers. So a machine can
//! keep what it knows about them in plain vectors.

use std::ops::Index;

use rustc_hash::{FxHashMap, FxHashSet};

use super::variable::split_number;
use super::{
    ConId, Const, Construct, Constructor, Constructors, Culprits, Diagnostic, Form, Lineage, Op,
    Provenance, Sources, Span, Symbol, Symbols, Term, TermId, VarId, Variable,
};

/// A closed term that can be run. A front end adds its terms from the leaves up, and then calls
/// [`Program::finish`]. It must keep two invariants:
///
/// - The terms form a tree: no term is a subterm of two others.
/// - Printing is hygienic: between a use of a variable and the place that binds it, no other
///   variable of the same spelling is bound.
#[derive(Clone, Debug)]
pub(crate) struct Program {
    pub sources: Sources,
    pub symbols: Symbols,
    pub constructors: Constructors,
    /// The closed term that runs.
    pub root: TermId,
    /// The variables that the two binders of the rule D.free are named for. That rule applies an
    /// inert constant, and binds the function and its argument.
    pub inert_fields: [VarId; 2],
    /// The variables that the two binders of the rule D.catch are named for.
    pub caught_fields: [VarId; 2],
    /// What to tell a handler about each failure in the user's code.
    pub culprits: Culprits,
    /// Whether some term needs one of the rules that pure programs do without.
    pub has_effects: bool,
    /// The terms that stand for the equations, alternatives and statements of the user's source.
    pub provenance: Vec<Provenance>,
    /// The variables that are spelled otherwise than the source names them, each with that name: the
    /// copy `square#Double`, the `go#Queue` of one module, or the `showNumber` that `show` stands for.
    pub copies: Vec<(VarId, Symbol)>,
    /// The names of the library that the user has written, and that have become primitives.
    pub inlined: FxHashSet<Symbol>,
    /// The errors for which a Haskell program runs without its types.
    pub type_errors: Vec<Diagnostic>,
    /// What else is wrong with the source, and does not keep it from running.
    pub warnings: Vec<Diagnostic>,
    terms: Vec<(Term, Span)>,
    /// The lineage of each term, up to the last one that lowering has made.
    lineages: Vec<Lineage>,
    variables: Vec<Variable>,
    /// The terms that compare two cells field by field, for each comparison and number of fields.
    pub(super) fieldwise: FxHashMap<(Op, usize), Fieldwise>,
    /// For each spelling `x`, the numbers that its binders must skip, in ascending order. A number
    /// `k` is taken if the source has a variable `x#k`, and 1 is if `x` is a free variable.
    taken: FxHashMap<Symbol, Vec<u64>>,
    /// The spellings of all the variables.
    bound: FxHashSet<Symbol>,
}

/// A comparison of the fields of two cells, which [`super::fieldwise`] generates.
#[derive(Clone, Debug)]
pub(crate) struct Fieldwise {
    /// The variables for the left cell's fields, followed by those for the right cell's. D.op binds
    /// them as D.case binds the variables of a pattern.
    pub fields: Vec<VarId>,
    /// The term that D.op refocuses on.
    pub body: TermId,
}

impl Default for Program {
    fn default() -> Self {
        let mut symbols = Symbols::default();
        let constructors = Constructors::built_in(&mut symbols);
        let inert_fields = constructors[ConId::APPLY].fields.iter().copied();
        let caught_fields = ["fault#catch", "detail#catch"].map(|field| symbols.intern(field));
        Program {
            variables: inert_fields.chain(caught_fields).map(Variable::built_in).collect(),
            caught_fields: [VarId(2), VarId(3)],
            culprits: Culprits::default(),
            has_effects: false,
            inert_fields: [VarId(0), VarId(1)],
            terms: vec![(Form::Const(Const::Con(ConId::UNIT)), Span::NOWHERE)],
            root: TermId(0),
            provenance: Vec::new(),
            copies: Vec::new(),
            inlined: FxHashSet::default(),
            lineages: Vec::new(),
            type_errors: Vec::new(),
            warnings: Vec::new(),
            sources: Sources::default(),
            symbols,
            constructors,
            fieldwise: FxHashMap::default(),
            taken: FxHashMap::default(),
            bound: FxHashSet::default(),
        }
    }
}

impl Program {
    pub(crate) fn add_term(&mut self, term: Term, span: Span) -> TermId {
        self.terms.push((term, span));
        TermId::at(self.terms.len() - 1)
    }

    /// Adds a term that lowering has made for a node of the source.
    pub(crate) fn add_lowered(&mut self, term: Term, span: Span, lineage: Lineage) -> TermId {
        self.lineages.resize(self.terms.len(), Lineage::default());
        self.lineages.push(lineage);
        self.add_term(term, span)
    }

    pub(crate) fn lineage(&self, term: TermId) -> Lineage {
        self.lineages.get(term.index()).copied().unwrap_or_default()
    }

    pub(crate) fn add_variable(&mut self, variable: Variable) -> VarId {
        self.variables.push(variable);
        VarId::at(self.variables.len() - 1)
    }

    /// Makes `root` the term that runs, and fills in the tables that depend on all the terms. A
    /// copy of a finished program may be given more terms and be finished again.
    pub(crate) fn finish(&mut self, root: TermId) {
        self.root = root;
        self.add_fieldwise_comparisons();
        self.has_effects = self.terms.iter().any(|(term, _)| term.has_effect());
        self.taken = self.find_taken_numbers();
        self.bound = self.variables.iter().map(|variable| variable.symbol).collect();
    }

    fn find_taken_numbers(&self) -> FxHashMap<Symbol, Vec<u64>> {
        let spelled = self.variables.iter().filter_map(|variable| {
            let (stem, number) = split_number(&self.symbols[variable.symbol])?;
            Some((self.symbols.find(stem)?, number)).filter(|_| number > 1)
        });
        let free = self.terms.iter().filter_map(|(term, _)| match term {
            Form::Const(Const::Free(symbol)) => Some((*symbol, 1)),
            _ => None,
        });
        let mut taken = FxHashMap::<Symbol, Vec<u64>>::default();
        for (symbol, number) in spelled.chain(free).collect::<std::collections::BTreeSet<_>>() {
            taken.entry(symbol).or_default().push(number);
        }
        taken
    }

    /// The numbers that the binders of this spelling must skip, in ascending order.
    pub(super) fn taken_numbers(&self, symbol: Symbol) -> &[u64] {
        self.taken.get(&symbol).map_or(&[], Vec::as_slice)
    }

    /// Whether some variable has this spelling.
    pub(super) fn is_bound(&self, spelling: &str) -> bool {
        self.symbols.find(spelling).is_some_and(|symbol| self.bound.contains(&symbol))
    }

    /// Whether some free variable has this spelling.
    pub(crate) fn is_free(&self, symbol: Symbol) -> bool {
        self.taken_numbers(symbol).first() == Some(&1)
    }

    /// Returns the term that compares two cells of the constructor `con` by `op`.
    pub(crate) fn fieldwise(&self, op: Op, con: ConId) -> Option<&Fieldwise> {
        self.fieldwise.get(&(op, self[con].fields.len()))
    }

    pub(crate) fn all_fieldwise(&self) -> impl Iterator<Item = &Fieldwise> {
        self.fieldwise.values()
    }

    pub(crate) fn span(&self, term: TermId) -> Span {
        self.terms[term.index()].1
    }

    pub(crate) fn terms(&self) -> impl ExactSizeIterator<Item = TermId> + use<> {
        (0..self.terms.len()).map(TermId::at)
    }

    /// Lists the terms that stand for the statements of the user's `do` blocks.
    pub(crate) fn statement_terms(&self) -> impl Iterator<Item = TermId> {
        self.provenance.iter().filter(|it| it.construct == Construct::Statement).map(|it| it.term)
    }

    /// Lists the definitions that a variable is bound inside, from the innermost outward.
    pub(crate) fn definitions_around(&self, var: VarId) -> impl Iterator<Item = VarId> {
        std::iter::successors(self[var].within, |&inner| self[inner].within)
    }

    pub(crate) fn variables(&self) -> impl ExactSizeIterator<Item = VarId> + use<> {
        (0..self.variables.len()).map(VarId::at)
    }
}

impl Index<TermId> for Program {
    type Output = Term;

    fn index(&self, term: TermId) -> &Term {
        &self.terms[term.index()].0
    }
}

impl Index<VarId> for Program {
    type Output = Variable;

    fn index(&self, var: VarId) -> &Variable {
        &self.variables[var.index()]
    }
}

impl Index<ConId> for Program {
    type Output = Constructor;

    fn index(&self, con: ConId) -> &Constructor {
        &self.constructors[con]
    }
}
