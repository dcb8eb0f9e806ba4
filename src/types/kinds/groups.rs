//! The order in which the kinds of declarations are inferred: each after those that it names.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use crate::resolve::Environment;
use crate::resolve::declarations::{
    ClassId, Constraint, Type, TypeBody, TypeConstructor, TypeId, TypeKind,
};
use crate::syntax::error::Result;

/// Something that has a kind of its own.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Declaration {
    Type(TypeId),
    Class(ClassId),
}

/// The declarations that the `roots` reach and whose kinds are not known yet, in groups that are
/// recursive together. Each group comes after those that it names.
pub(super) fn in_order(
    environment: &mut Environment,
    roots: Vec<Declaration>,
    is_known: impl Fn(Declaration) -> bool,
) -> Result<Vec<Vec<Declaration>>> {
    let mut graph = DiGraph::<Declaration, ()>::new();
    let mut nodes = FxHashMap::default();
    let mut node = |graph: &mut DiGraph<_, _>, declaration| {
        *nodes.entry(declaration).or_insert_with(|| graph.add_node(declaration))
    };
    for root in roots.into_iter().filter(|&root| !is_known(root)) {
        node(&mut graph, root);
    }
    let mut visited = 0;
    while visited < graph.node_count() {
        let from = NodeIndex::new(visited);
        for named in named_by(environment, graph[from])?.into_iter().filter(|&it| !is_known(it)) {
            let to = node(&mut graph, named);
            graph.add_edge(from, to, ());
        }
        visited += 1;
    }
    let in_source_order = |mut group: Vec<NodeIndex>| {
        group.sort_unstable();
        group.into_iter().map(|member| graph[member]).collect()
    };
    Ok(kosaraju_scc(&graph).into_iter().map(in_source_order).collect())
}

/// The types and the classes that a declaration names.
fn named_by(environment: &mut Environment, declaration: Declaration) -> Result<Vec<Declaration>> {
    Ok(match declaration {
        Declaration::Class(id) => {
            let class = environment.class(id)?;
            let methods = class.methods.iter().map(|method| &*method.declared_type);
            named_in(methods.collect(), class.superclasses.iter().collect())
        }
        Declaration::Type(id) => match &environment.type_declaration(id)?.body {
            TypeBody::Synonym(meaning) => named_in(vec![meaning], Vec::new()),
            TypeBody::Data(data) => {
                let variants = data.variants.iter();
                let types = variants.clone().flat_map(|it| it.fields.iter().chain(&it.result));
                let context = variants.flat_map(|it| &it.context).chain(&data.context);
                named_in(types.map(|it| &**it).collect(), context.collect())
            }
        },
    })
}

fn named_in<'t>(
    mut types: Vec<&'t Type>,
    mut constraints: Vec<&'t Constraint>,
) -> Vec<Declaration> {
    let mut named = Vec::new();
    loop {
        for constraint in constraints.drain(..) {
            named.push(Declaration::Class(constraint.class));
            types.extend(&constraint.arguments);
        }
        let Some(next) = types.pop() else { return named };
        match &*next.kind {
            TypeKind::Constructor(TypeConstructor::Named(id)) => named.push(Declaration::Type(*id)),
            TypeKind::Wildcard | TypeKind::Variable(_) | TypeKind::Constructor(_) => {}
            TypeKind::Apply(function, arguments) => {
                types.extend(arguments.iter().chain([function]))
            }
            TypeKind::Kinded(inner, _) => types.push(inner),
            TypeKind::Forall { context, body, .. } => {
                constraints.extend(context);
                types.push(body);
            }
        }
    }
}
