//! `--recursion y`: rewrites `letrec` with the Y combinator (§5.4), so that the semantics without
//! letrec can run any program.
//!
//! The definitions of a letrec are split into the strongly connected components of their dependency
//! graph, and each component is rewritten on its own:
//!
//! - A definition that is not recursive becomes a `let`, and keeps its sharing.
//! - A single recursive definition `x = t` becomes `let x = Y (λx.t)`.
//! - Mutually recursive definitions become the fixed point of a list of their terms.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use crate::term::Side::{Car, Cdr};
use crate::term::{
    Binding, ConId, Const, Form, Origin, Program, Side, Span, Term, TermId, VarId, Variable, deep,
};

type Definition = Binding<VarId, TermId>;

/// Returns a program that computes the same as this one and has no letrec.
pub(crate) fn with_y(program: &Program) -> Program {
    let mut dependencies =
        Dependencies { program, definers: FxHashMap::default(), letrecs: FxHashMap::default() };
    dependencies.visit(program.root);
    let mut rewriter = Rewriter {
        new: program.clone(),
        dependencies,
        inner: FxHashMap::default(),
        site: Span::NOWHERE,
    };
    let root = rewriter.rewrite(program.root);
    rewriter.new.finish(root);
    rewriter.new
}

/// The first pass, which builds the dependency graph of every letrec in one walk over the program.
struct Dependencies<'p> {
    program: &'p Program,
    /// For each variable that a letrec binds, that letrec and the variable's node in its graph.
    definers: FxHashMap<VarId, (TermId, NodeIndex)>,
    letrecs: FxHashMap<TermId, Letrec>,
}

/// What the first pass knows about one letrec.
#[derive(Default)]
struct Letrec {
    /// Has an edge from each definition to every definition that its term mentions.
    graph: DiGraph<Definition, ()>,
    /// The definition whose term is being visited.
    user: Option<NodeIndex>,
}

impl Dependencies<'_> {
    fn visit(&mut self, term: TermId) {
        match &self.program[term] {
            Form::Var(var) => self.record_use(*var),
            Form::Cell(_, fields) => fields.iter().for_each(|&var| self.record_use(var)),
            Form::Letrec(definitions, body) => {
                for definition in definitions {
                    let node = self.letrec(term).graph.add_node(definition.clone());
                    self.definers.insert(definition.var, (term, node));
                }
                for (position, definition) in definitions.iter().enumerate() {
                    self.letrec(term).user = Some(NodeIndex::new(position));
                    deep(|| self.visit(definition.term));
                }
                self.letrec(term).user = None;
                deep(|| self.visit(*body));
            }
            form => form.each_subterm(|&subterm| deep(|| self.visit(subterm))),
        }
    }

    /// Returns the record for the letrec `term`, which is created on first use.
    fn letrec(&mut self, term: TermId) -> &mut Letrec {
        self.letrecs.entry(term).or_default()
    }

    /// Records a use of `var`. It adds an edge only if the use lies inside a definition of the same
    /// letrec that binds `var`.
    fn record_use(&mut self, var: VarId) {
        if let Some(&(term, used)) = self.definers.get(&var)
            && let Letrec { graph, user: Some(user) } = self.letrec(term)
        {
            graph.add_edge(*user, used, ());
        }
    }
}

/// The second pass, which adds a rewritten copy of every term to the program `new`.
struct Rewriter<'p> {
    new: Program,
    dependencies: Dependencies<'p>,
    /// While the terms of a recursive group are rewritten, maps each variable of the group to the
    /// copy that stands for it inside the fixed point. No two places may bind the same `VarId`.
    inner: FxHashMap<VarId, VarId>,
    /// The span that is given to terms that have no counterpart in the source.
    site: Span,
}

impl Rewriter<'_> {
    fn rewrite(&mut self, term: TermId) -> TermId {
        let old = self.dependencies.program;
        if let Form::Letrec(_, body) = &old[term] {
            return self.letrec(term, *body);
        }
        let renamed = old[term].map(|var| *self.inner.get(var).unwrap_or(var), |&subterm| subterm);
        let form = renamed.map(|&var| var, |&subterm| deep(|| self.rewrite(subterm)));
        self.new.add_term(form, old.span(term))
    }

    /// Rewrites the letrec `term` as nested `let`s around `body`, with each group of definitions
    /// outside the groups that use it.
    fn letrec(&mut self, term: TermId, body: TermId) -> TermId {
        let graph = std::mem::take(&mut self.dependencies.letrec(term).graph);
        let mut lets = Vec::new();
        for mut group in kosaraju_scc(&graph) {
            group.sort();
            let definitions: Vec<_> = group.iter().map(|&node| graph[node].clone()).collect();
            lets.extend(deep(|| match definitions[..] {
                [Binding { var, term }] if !graph.contains_edge(group[0], group[0]) => {
                    vec![Binding { var, term: self.rewrite(term) }]
                }
                [Binding { var, term }] => vec![self.recursive(var, term)],
                _ => self.mutual(&definitions),
            }));
        }
        let body = deep(|| self.rewrite(body));
        self.site = self.dependencies.program.span(term);
        self.around(lets, body)
    }

    /// Rewrites the recursive definition `x = t` as `x = Y (λx.t)`.
    fn recursive(&mut self, var: VarId, term: TermId) -> Definition {
        let (parameters, terms) = self.inside(&[Binding { var, term }]);
        Binding { var, term: self.fixed_point(parameters[0], terms[0]) }
    }

    /// Rewrites mutually recursive definitions `xᵢ = tᵢ` as one fixed point `g` of a list, followed
    /// by a definition that selects each variable from that list:
    ///
    /// ```text
    /// g  = Y (λg.let x₁ = car g in … in cons t₁ …)
    /// x₁ = car g
    /// …
    /// ```
    fn mutual(&mut self, definitions: &[Definition]) -> Vec<Definition> {
        let (parameters, terms) = self.inside(definitions);
        let nil = self.add(Form::Const(Const::Con(ConId::NIL)));
        let list = terms.into_iter().rfold(nil, |tail, head| {
            let fields = [("hd#y", head), ("tl#y", tail)];
            let fields = fields.map(|(name, term)| Binding { var: self.invent(name), term });
            self.add(Form::Con(ConId::CONS, fields.into()))
        });
        let inner = self.invent("group#y");
        let outer = self.invent("group#y");
        let selections = self.select(inner, parameters);
        let body = self.around(selections, list);
        let group = Binding { var: outer, term: self.fixed_point(inner, body) };
        let variables = definitions.iter().map(|definition| definition.var).collect();
        [vec![group], self.select(outer, variables)].concat()
    }

    /// Makes a copy of each variable of a recursive group, and rewrites the group's terms so that
    /// they use the copies. Returns the copies and the rewritten terms.
    fn inside(&mut self, definitions: &[Definition]) -> (Vec<VarId>, Vec<TermId>) {
        let mut copies = Vec::new();
        for &Binding { var, .. } in definitions {
            let copy = self.new.add_variable(self.new[var].clone());
            self.inner.insert(var, copy);
            copies.push(copy);
        }
        let terms = definitions.iter().map(|definition| self.rewrite(definition.term)).collect();
        for definition in definitions {
            self.inner.remove(&definition.var);
        }
        self.site = self.new[copies[0]].span;
        (copies, terms)
    }

    /// Returns definitions that bind the variables to the elements of `list`, in order:
    /// `x₁ = car list`, `rest = cdr list`, `x₂ = car rest`, and so on.
    fn select(&mut self, mut list: VarId, variables: Vec<VarId>) -> Vec<Definition> {
        let mut lets = Vec::new();
        for (position, var) in variables.into_iter().enumerate() {
            if position > 0 {
                let rest = self.invent("rest#y");
                lets.push(Binding { var: rest, term: self.selection(Cdr, list) });
                list = rest;
            }
            lets.push(Binding { var, term: self.selection(Car, list) });
        }
        lets
    }

    /// Builds `car list` or `cdr list`.
    fn selection(&mut self, side: Side, list: VarId) -> TermId {
        let list = self.add(Form::Var(list));
        self.add(Form::Select(side, list))
    }

    /// Builds `Y (λparameter.body)`, where Y is `λf.(λx.f (x x)) (λx.f (x x))`.
    fn fixed_point(&mut self, parameter: VarId, body: TermId) -> TermId {
        let f = self.invent("f#y");
        let left = self.half_of_y(f);
        let right = self.half_of_y(f);
        let halves = self.add(Form::App(left, right));
        let y = self.add(Form::Lam(f, halves));
        let function = self.add(Form::Lam(parameter, body));
        self.add(Form::App(y, function))
    }

    /// Builds `λx.f (x x)`.
    fn half_of_y(&mut self, f: VarId) -> TermId {
        let x = self.invent("x#y");
        let [function, first, second] = [f, x, x].map(|var| self.add(Form::Var(var)));
        let again = self.add(Form::App(first, second));
        let body = self.add(Form::App(function, again));
        self.add(Form::Lam(x, body))
    }

    /// Wraps `body` in a `let` for each definition, with the first definition outermost.
    fn around(&mut self, lets: Vec<Definition>, body: TermId) -> TermId {
        lets.into_iter().rfold(body, |body, definition| self.add(Form::Let(definition, body)))
    }

    fn add(&mut self, term: Term) -> TermId {
        self.new.add_term(term, self.site)
    }

    /// Adds a variable that the source does not have.
    fn invent(&mut self, spelling: &str) -> VarId {
        let (symbol, span) = (self.new.symbols.intern(spelling), self.site);
        let origin = Origin::Invented;
        self.new.add_variable(Variable { symbol, span, origin, within: None, parameters: 0 })
    }
}
