//! Rewrites `letrec` with the Y combinator.
//!
//! A letrec falls into groups of definitions that need each other. One that is not recursive
//! becomes a `let`, and keeps its sharing. `x = t` becomes `let x = Y (λx.t)`. A larger group
//! becomes the fixed point of a list of its terms.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use crate::term::Side::{Car, Cdr};
use crate::term::{
    Binding, ConId, Const, Form, Origin, Program, Span, Term, TermId, VarId, Variable, deep,
};

type Definition = Binding<VarId, TermId>;

/// The same program, with no letrec in it.
pub(crate) fn with_y(program: &Program) -> Program {
    let mut uses = Uses { program, definers: FxHashMap::default(), letrecs: FxHashMap::default() };
    uses.visit(program.root);
    let mut rewriter =
        Rewriter { new: program.clone(), uses, inner: FxHashMap::default(), site: Span::NOWHERE };
    let root = rewriter.rewrite(program.root);
    rewriter.new.finish(root);
    rewriter.new
}

/// Which definitions of each letrec use which.
struct Uses<'p> {
    program: &'p Program,
    definers: FxHashMap<VarId, (TermId, NodeIndex)>,
    letrecs: FxHashMap<TermId, Letrec>,
}

#[derive(Default)]
struct Letrec {
    graph: DiGraph<Definition, ()>,
    /// The definition whose term is being visited.
    user: Option<NodeIndex>,
}

impl Uses<'_> {
    fn visit(&mut self, term: TermId) {
        match &self.program[term] {
            Form::Var(var) => self.note(*var),
            Form::Cell(_, fields) => fields.iter().for_each(|&var| self.note(var)),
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

    fn letrec(&mut self, term: TermId) -> &mut Letrec {
        self.letrecs.entry(term).or_default()
    }

    fn note(&mut self, var: VarId) {
        if let Some(&(term, used)) = self.definers.get(&var)
            && let Letrec { graph, user: Some(user) } = self.letrec(term)
        {
            graph.add_edge(*user, used, ());
        }
    }
}

struct Rewriter<'p> {
    new: Program,
    uses: Uses<'p>,
    /// Inside a fixed point, the variables that stand for those being defined.
    inner: FxHashMap<VarId, VarId>,
    /// The span of the terms that it makes up.
    site: Span,
}

impl Rewriter<'_> {
    fn rewrite(&mut self, term: TermId) -> TermId {
        let old = self.uses.program;
        if let Form::Letrec(_, body) = &old[term] {
            return self.letrec(term, *body);
        }
        let renamed = old[term].map(|var| *self.inner.get(var).unwrap_or(var), |&subterm| subterm);
        let form = renamed.map(|&var| var, |&subterm| deep(|| self.rewrite(subterm)));
        self.new.add_term(form, old.span(term))
    }

    fn letrec(&mut self, term: TermId, body: TermId) -> TermId {
        let graph = std::mem::take(&mut self.uses.letrec(term).graph);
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
        self.site = self.uses.program.span(term);
        self.around(lets, body)
    }

    /// `x = Y (λx.t)`
    fn recursive(&mut self, var: VarId, term: TermId) -> Definition {
        let (parameters, terms) = self.inside(&[Binding { var, term }]);
        Binding { var, term: self.fixed_point(parameters[0], terms[0]) }
    }

    /// `g = Y (λg.let x₁ = car g in … in cons t₁ …)`, and then `x₁ = car g` and so on.
    fn mutual(&mut self, definitions: &[Definition]) -> Vec<Definition> {
        let (parameters, terms) = self.inside(definitions);
        let nil = self.add(Form::Const(Const::Con(ConId::NIL)));
        let list = terms.into_iter().rfold(nil, |tail, head| {
            let fields = [("hd#y", head), ("tl#y", tail)];
            let fields = fields.map(|(name, term)| Binding { var: self.invent(name), term });
            self.add(Form::Con(ConId::CONS, fields.into()))
        });
        let [inner, outer] = [(); 2].map(|()| self.invent("group#y"));
        let selections = self.select(inner, parameters);
        let body = self.around(selections, list);
        let group = Binding { var: outer, term: self.fixed_point(inner, body) };
        let variables = definitions.iter().map(|definition| definition.var).collect();
        [vec![group], self.select(outer, variables)].concat()
    }

    /// A copy of each variable of a group, and its terms in the scope of those.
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

    /// Binds each variable to the next element of a list.
    fn select(&mut self, mut list: VarId, variables: Vec<VarId>) -> Vec<Definition> {
        let mut lets = Vec::new();
        for (position, var) in variables.into_iter().enumerate() {
            let mut bind = |rewriter: &mut Self, var, side, list| {
                let list = rewriter.add(Form::Var(list));
                lets.push(Binding { var, term: rewriter.add(Form::Select(side, list)) });
            };
            if position > 0 {
                let rest = self.invent("rest#y");
                bind(self, rest, Cdr, std::mem::replace(&mut list, rest));
            }
            bind(self, var, Car, list);
        }
        lets
    }

    /// `(λf.(λx.f (x x)) λx.f (x x)) λparameter.body`
    fn fixed_point(&mut self, parameter: VarId, body: TermId) -> TermId {
        let f = self.invent("f#y");
        let [left, right] = [(); 2].map(|()| {
            let x = self.invent("x#y");
            let [function, first, second] = [f, x, x].map(|var| self.add(Form::Var(var)));
            let again = self.add(Form::App(first, second));
            let body = self.add(Form::App(function, again));
            self.add(Form::Lam(x, body))
        });
        let halves = self.add(Form::App(left, right));
        let y = self.add(Form::Lam(f, halves));
        let function = self.add(Form::Lam(parameter, body));
        self.add(Form::App(y, function))
    }

    fn around(&mut self, lets: Vec<Definition>, body: TermId) -> TermId {
        lets.into_iter().rfold(body, |body, definition| self.add(Form::Let(definition, body)))
    }

    fn add(&mut self, term: Term) -> TermId {
        self.new.add_term(term, self.site)
    }

    fn invent(&mut self, spelling: &str) -> VarId {
        let (symbol, span) = (self.new.symbols.intern(spelling), self.site);
        let origin = Origin::Invented;
        self.new.add_variable(Variable { symbol, span, origin, within: None, parameters: 0 })
    }
}
