//! Types, classes and instances, with every name in them resolved.
//!
//! Type variables stay names: which of them are in scope, and which are quantified where, is for
//! the type checker to say.

use std::rc::Rc;

use super::data::ConstructorId;
pub(crate) use super::data::TypeId;
use crate::syntax::ast::{Name, Node};
use crate::term::{Span, index_type};

index_type! {
    /// A class.
    ClassId
}

index_type! {
    /// An instance, written or derived.
    InstanceId
}

/// A method, by its position among the methods of its class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct MethodId {
    pub class: ClassId,
    pub position: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum TypeConstructor {
    Function,
    List,
    /// A tuple of this many components. `()` has none.
    Tuple(usize),
    Named(TypeId),
}

pub(crate) type Type = Node<TypeKind>;

#[derive(Debug, Default)]
pub(crate) enum TypeKind {
    /// `_`, which leaves a type to be inferred.
    #[default]
    Wildcard,
    Variable(Rc<str>),
    Constructor(TypeConstructor),
    /// `Either a b`. `a -> b`, `[a]` and `(a, b)` are applications of their constructors too.
    Apply(Type, Vec<Type>),
    /// `forall a. Eq a => t`. `variables` is `None` where no `forall` is written.
    Forall {
        variables: Option<Vec<TypeParameter>>,
        context: Vec<Constraint>,
        body: Type,
    },
    Kinded(Type, Kind),
}

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Type,
    Constraint,
    Function(Box<Kind>, Box<Kind>),
    /// A kind variable or any other kind, which is left to be inferred.
    Unknown,
}

#[derive(Clone, Debug)]
pub(crate) struct TypeParameter {
    pub name: Name,
    pub kind: Option<Kind>,
}

/// `Eq a` or `MonadState s m`.
#[derive(Debug)]
pub(crate) struct Constraint {
    pub class: ClassId,
    pub arguments: Vec<Type>,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct TypeDeclaration {
    pub name: Name,
    pub parameters: Vec<TypeParameter>,
    pub body: TypeBody,
}

#[derive(Debug)]
pub(crate) enum TypeBody {
    Synonym(Type),
    Data(Data),
}

#[derive(Debug)]
pub(crate) struct Data {
    pub is_newtype: bool,
    /// The `Ord a` of `data Ord a => Set a`.
    pub context: Vec<Constraint>,
    pub variants: Vec<Variant>,
}

/// The declaration of one data constructor.
#[derive(Debug)]
pub(crate) struct Variant {
    pub id: ConstructorId,
    pub name: Name,
    pub existentials: Vec<TypeParameter>,
    pub context: Vec<Constraint>,
    pub fields: Vec<Rc<Type>>,
    /// Its result, if it is declared in GADT syntax. All of its variables are then its own.
    pub result: Option<Rc<Type>>,
}

#[derive(Debug)]
pub(crate) struct Class {
    pub parameters: Vec<TypeParameter>,
    pub superclasses: Vec<Constraint>,
    /// The two sides of each functional dependency, as positions of parameters.
    pub dependencies: Vec<(Vec<usize>, Vec<usize>)>,
    pub methods: Vec<MethodSignature>,
}

#[derive(Debug)]
pub(crate) struct MethodSignature {
    pub name: Name,
    pub declared_type: Rc<Type>,
}

#[derive(Debug)]
pub(crate) struct Instance {
    pub class: ClassId,
    pub head: InstanceHead,
    /// Where its methods come from, unless they are written or are all the defaults.
    pub derivation: Option<Derivation>,
    /// Whether it has a pragma such as `OVERLAPPING`.
    pub may_overlap: bool,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) enum InstanceHead {
    /// The head of an `instance`, or of a standalone `deriving instance`.
    Written { context: Vec<Constraint>, arguments: Vec<Type> },
    /// A class in the `deriving` clause of `data`, with its `leading` arguments: the `Int` of
    /// `MonadState Int`. The checker finds the last argument and the context.
    OfClause { leading: Vec<Type>, data: TypeId },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Derivation {
    /// The methods are generated from the type's constructors.
    Stock,
    /// The methods are those of the type that a newtype wraps.
    Newtype,
}

/// The types, classes and instances that some modules declare.
#[derive(Debug, Default)]
pub(crate) struct Declared {
    pub types: Vec<TypeId>,
    pub classes: Vec<ClassId>,
    pub instances: Vec<InstanceId>,
}
