//! Types as the checker holds them: numbered nodes in one store, with a union-find for the unknowns.
//!
//! A type can be exponentially larger than the program that has it, because its parts are shared.
//! So every traversal has a budget. One that runs out stops and marks the store as overgrown, and
//! the checker then refuses the definition at hand.

use std::rc::Rc;

use ena::unify::{InPlaceUnificationTable, NoError, UnifyKey, UnifyValue};
use smallvec::{SmallVec, smallvec};

use crate::resolve::declarations::{ClassId, TypeConstructor};
use crate::term::{Span, deep, index_type};

/// The most nodes that one traversal visits.
pub(super) const MAX_TYPE_SIZE: usize = 50_000;

index_type! {
    /// A type in the [`Store`].
    Type
}

index_type! {
    /// A type variable that stands for any type, and so is equal only to itself.
    Rigid
}

/// A type that inference has yet to find.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Unknown(u32);

index_type! {
    /// A quantified type in the [`Store`].
    SchemeId
}

/// How many generalizable definitions and signatures enclose a place. An unknown that is deeper than
/// a definition occurs nowhere outside it, and so can be generalized.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Level(u32);

impl Level {
    pub(super) const TOP: Level = Level(0);
    pub(super) const DEEPEST: Level = Level(u32::MAX);

    pub(super) fn deeper(self) -> Level {
        Level(self.0 + 1)
    }
}

/// The outermost form of a type, under its synonyms and solved unknowns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Unknown(Unknown),
    Rigid(Rigid),
    Constructor(TypeConstructor),
    Apply(Type, Type),
    Forall(SchemeId),
}

#[derive(Clone, Copy, Debug)]
enum Node {
    Shape(Shape),
    /// A use of a synonym, which is kept so that a message can say `String` where the user did.
    Synonym {
        written: Type,
        meaning: Type,
    },
}

/// The claim that some types are an instance of a class, such as `Eq a`.
#[derive(Clone, Debug)]
pub(super) struct Predicate {
    pub class: ClassId,
    pub arguments: SmallVec<[Type; 2]>,
}

/// `forall variables. context => body`.
#[derive(Debug)]
pub(super) struct Scheme {
    pub variables: Vec<Rigid>,
    pub context: Vec<Predicate>,
    pub body: Type,
}

#[derive(Clone, Debug)]
pub(super) struct RigidInfo {
    /// A variable that inference has made may have no name.
    pub name: Option<Rc<str>>,
    /// No unknown that is further out may come to contain the variable.
    pub level: Level,
    /// The signature or declaration that introduces the variable.
    pub span: Span,
    /// Whether a signature lets inner signatures mention the variable, by an explicit `forall`.
    pub is_scoped: bool,
}

/// What is known of an unknown.
#[derive(Clone, Copy, Debug)]
pub(super) enum Solution {
    /// `named_for` is the variable that the unknown is an instance of, whose name messages reuse.
    Open {
        level: Level,
        named_for: Option<Rigid>,
    },
    Solved(Type),
}

impl UnifyKey for Unknown {
    type Value = Solution;

    fn index(&self) -> u32 {
        self.0
    }

    fn from_index(index: u32) -> Self {
        Unknown(index)
    }

    fn tag() -> &'static str {
        "Unknown"
    }
}

impl UnifyValue for Solution {
    type Error = NoError;

    fn unify_values(left: &Self, right: &Self) -> Result<Self, NoError> {
        Ok(match (*left, *right) {
            (
                Solution::Open { level, named_for },
                Solution::Open { level: other, named_for: or },
            ) => Solution::Open { level: level.min(other), named_for: named_for.or(or) },
            (solved @ Solution::Solved(_), _) | (_, solved) => solved,
        })
    }
}

/// The types that replace some rigid variables.
pub(super) type Substitution = Vec<(Rigid, Type)>;

#[derive(Default)]
pub(super) struct Store {
    nodes: Vec<Node>,
    schemes: Vec<Rc<Scheme>>,
    rigids: Vec<RigidInfo>,
    pub unknowns: InPlaceUnificationTable<Unknown>,
    /// Whether a traversal has run out of its budget.
    pub is_overgrown: bool,
    /// Whether the latest solutions may yet be taken back, because a unification is under way.
    pub is_unifying: bool,
}

impl Store {
    fn add_node(&mut self, node: Node) -> Type {
        self.nodes.push(node);
        Type::at(self.nodes.len() - 1)
    }

    pub(super) fn add(&mut self, shape: Shape) -> Type {
        self.add_node(Node::Shape(shape))
    }

    pub(super) fn unknown(&mut self, level: Level, named_for: Option<Rigid>) -> Type {
        let unknown = self.unknowns.new_key(Solution::Open { level, named_for });
        self.add(Shape::Unknown(unknown))
    }

    pub(super) fn new_rigid(&mut self, info: RigidInfo) -> Rigid {
        self.rigids.push(info);
        Rigid::at(self.rigids.len() - 1)
    }

    pub(super) fn rigid(&self, rigid: Rigid) -> &RigidInfo {
        &self.rigids[rigid.index()]
    }

    /// Lets the signatures in a body mention a variable of that body's own signature.
    pub(super) fn scope(&mut self, rigid: Rigid) {
        self.rigids[rigid.index()].is_scoped = true;
    }

    /// Lets a variable be used outside the definition that introduces it, as the debugger does.
    pub(super) fn release(&mut self, rigid: Rigid) {
        self.rigids[rigid.index()].level = Level::TOP;
    }

    pub(super) fn apply(&mut self, head: Type, arguments: &[Type]) -> Type {
        arguments.iter().fold(head, |function, &next| self.add(Shape::Apply(function, next)))
    }

    pub(super) fn construct(&mut self, constructor: TypeConstructor, arguments: &[Type]) -> Type {
        let head = self.add(Shape::Constructor(constructor));
        self.apply(head, arguments)
    }

    pub(super) fn list(&mut self, element: Type) -> Type {
        self.construct(TypeConstructor::List, &[element])
    }

    /// The type of a function that takes these parameters one after the other.
    pub(super) fn function(&mut self, parameters: &[Type], result: Type) -> Type {
        parameters.iter().rfold(result, |result, &parameter| {
            self.construct(TypeConstructor::Function, &[parameter, result])
        })
    }

    pub(super) fn synonym(&mut self, written: Type, meaning: Type) -> Type {
        self.add_node(Node::Synonym { written, meaning })
    }

    /// Quantifies a type. Two quantifiers in a row become one, and an empty one is left out.
    pub(super) fn forall(&mut self, mut scheme: Scheme) -> Type {
        if scheme.variables.is_empty() && scheme.context.is_empty() {
            return scheme.body;
        }
        if let Some(inner) = self.scheme(scheme.body) {
            scheme.variables.extend(&inner.variables);
            scheme.context.extend(inner.context.iter().cloned());
            scheme.body = inner.body;
        }
        self.schemes.push(Rc::new(scheme));
        self.add(Shape::Forall(SchemeId::at(self.schemes.len() - 1)))
    }

    /// The scheme of a type, if it is quantified.
    pub(super) fn scheme(&mut self, of: Type) -> Option<Rc<Scheme>> {
        let Shape::Forall(id) = self.shape(of) else { return None };
        Some(Rc::clone(&self.schemes[id.index()]))
    }

    /// Follows solved unknowns to the node that they stand for, and leaves that in place of the first.
    /// Otherwise the result type of each function would lead through that of every one that it calls.
    fn node(&mut self, start: Type) -> Node {
        let mut found = self.nodes[start.index()];
        while let Node::Shape(Shape::Unknown(unknown)) = found {
            let Solution::Solved(solution) = self.unknowns.probe_value(unknown) else {
                found = Node::Shape(Shape::Unknown(self.unknowns.find(unknown)));
                break;
            };
            found = self.nodes[solution.index()];
        }
        if !self.is_unifying {
            self.nodes[start.index()] = found;
        }
        found
    }

    pub(super) fn shape(&mut self, mut of: Type) -> Shape {
        loop {
            match self.node(of) {
                Node::Shape(shape) => return shape,
                Node::Synonym { meaning, .. } => of = meaning,
            }
        }
    }

    /// The type as it was written, if it is a use of a synonym, and otherwise the type itself.
    pub(super) fn as_written(&mut self, of: Type) -> Type {
        if let Node::Synonym { written, .. } = self.node(of) { written } else { of }
    }

    /// Splits `Either a b` into its head `Either` and its arguments.
    pub(super) fn spine(&mut self, mut of: Type) -> (Shape, SmallVec<[Type; 4]>) {
        let mut arguments = SmallVec::new();
        while let Shape::Apply(function, argument) = self.shape(of) {
            arguments.push(argument);
            of = function;
        }
        arguments.reverse();
        (self.shape(of), arguments)
    }

    /// The constructor at the head of a type, if it has one.
    pub(super) fn head(&mut self, of: Type) -> Option<TypeConstructor> {
        if let Shape::Constructor(constructor) = self.spine(of).0 {
            Some(constructor)
        } else {
            None
        }
    }

    /// The parameter and the result, if the type is that of a function.
    pub(super) fn as_function(&mut self, of: Type) -> Option<(Type, Type)> {
        let Shape::Apply(partial, result) = self.shape(of) else { return None };
        let Shape::Apply(arrow, parameter) = self.shape(partial) else { return None };
        let is_arrow = self.shape(arrow) == Shape::Constructor(TypeConstructor::Function);
        is_arrow.then_some((parameter, result))
    }

    /// Splits a type into all the parameters that it takes, and its final result.
    pub(super) fn arrows(&mut self, mut of: Type) -> (Vec<Type>, Type) {
        let mut parameters = Vec::new();
        while let Some((parameter, result)) = self.as_function(of) {
            parameters.push(parameter);
            of = result;
        }
        (parameters, of)
    }

    pub(super) fn level_of(&mut self, unknown: Unknown) -> Level {
        match self.unknowns.probe_value(unknown) {
            Solution::Open { level, .. } => level,
            Solution::Solved(_) => Level::TOP,
        }
    }

    /// Moves an unknown out to `level`, if it is deeper.
    pub(super) fn move_out(&mut self, unknown: Unknown, level: Level) {
        self.unknowns.union_value(unknown, Solution::Open { level, named_for: None });
    }

    /// Lists the unknowns, rigid variables and constructors of some types, from left to right.
    pub(super) fn leaves(&mut self, of: &[Type]) -> SmallVec<[Shape; 8]> {
        let mut pending: SmallVec<[Type; 8]> = of.iter().rev().copied().collect();
        let mut leaves = smallvec![];
        while let Some(next) = pending.pop() {
            self.is_overgrown |= leaves.len() > MAX_TYPE_SIZE / 2;
            match self.shape(next) {
                _ if self.is_overgrown => break,
                Shape::Apply(function, argument) => pending.extend([argument, function]),
                Shape::Forall(id) => {
                    let scheme = &self.schemes[id.index()];
                    pending.push(scheme.body);
                    pending.extend(scheme.context.iter().flat_map(|it| &it.arguments).copied());
                }
                leaf => leaves.push(leaf),
            }
        }
        leaves
    }

    /// Lists the unknowns of some types, each as often as it occurs.
    pub(super) fn unknowns_of(&mut self, types: &[Type]) -> impl Iterator<Item = Unknown> + use<> {
        let as_unknown = |leaf| if let Shape::Unknown(it) = leaf { Some(it) } else { None };
        self.leaves(types).into_iter().filter_map(as_unknown)
    }

    /// Lists the rigid variables of some types, each as often as it occurs.
    pub(super) fn rigids_of(&mut self, types: &[Type]) -> impl Iterator<Item = Rigid> + use<> {
        let as_rigid = |leaf| if let Shape::Rigid(it) = leaf { Some(it) } else { None };
        self.leaves(types).into_iter().filter_map(as_rigid)
    }

    pub(super) fn mentions(&mut self, within: Type, rigid: Rigid) -> bool {
        self.leaves(&[within]).contains(&Shape::Rigid(rigid))
    }

    pub(super) fn substitute(&mut self, within: Type, by: &[(Rigid, Type)]) -> Type {
        let mut budget = MAX_TYPE_SIZE;
        if by.is_empty() { within } else { self.copy(within, by, &mut budget) }
    }

    pub(super) fn substitute_in(&mut self, within: &Predicate, by: &[(Rigid, Type)]) -> Predicate {
        let arguments = within.arguments.iter().map(|&it| self.substitute(it, by)).collect();
        Predicate { class: within.class, arguments }
    }

    /// Substitutes, and shares with the original every part that does not change.
    fn copy(&mut self, of: Type, by: &[(Rigid, Type)], budget: &mut usize) -> Type {
        self.is_overgrown |= *budget == 0;
        if self.is_overgrown {
            return of;
        }
        *budget -= 1;
        deep(|| match self.node(of) {
            Node::Shape(Shape::Unknown(_) | Shape::Constructor(_)) => of,
            Node::Shape(Shape::Rigid(rigid)) => {
                by.iter().find(|(variable, _)| *variable == rigid).map_or(of, |&(_, new)| new)
            }
            Node::Shape(Shape::Apply(function, argument)) => {
                let new = (self.copy(function, by, budget), self.copy(argument, by, budget));
                if new == (function, argument) { of } else { self.add(Shape::Apply(new.0, new.1)) }
            }
            Node::Shape(Shape::Forall(id)) => {
                let scheme = Rc::clone(&self.schemes[id.index()]);
                let is_free = |(variable, _): &(Rigid, Type)| !scheme.variables.contains(variable);
                let by: Substitution = by.iter().copied().filter(is_free).collect();
                let context = scheme.context.iter().map(|it| self.substitute_in(it, &by)).collect();
                let body = self.copy(scheme.body, &by, budget);
                self.forall(Scheme { variables: scheme.variables.clone(), context, body })
            }
            Node::Synonym { written, meaning } => {
                let new = (self.copy(written, by, budget), self.copy(meaning, by, budget));
                if new == (written, meaning) { of } else { self.synonym(new.0, new.1) }
            }
        })
    }
}
