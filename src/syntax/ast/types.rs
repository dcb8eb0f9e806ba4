//! Types, and the declarations and annotations that hold them.
//!
//! These trees pass through `resolve` as they are, since no name in a type affects a run.

use std::rc::Rc;

use super::node::{Name, Node};
use crate::term::Span;

pub(crate) type Type = Node<TypeKind>;

#[derive(Debug)]
pub(crate) enum TypeKind {
    Variable(Name),
    /// A type constructor or a class. The names include `[]`, `->` and `(,)`.
    Constructor(Name),
    /// `Either a b`.
    Apply(Type, Vec<Type>),
    /// `a -> b`.
    Function(Type, Type),
    /// `[a]`.
    List(Type),
    /// `(a, b)`, or `()` with no components.
    Tuple(Vec<Type>),
    /// `Eq a => t`. A context of several constraints is a tuple.
    Constrained {
        context: Type,
        body: Type,
    },
    /// `forall a b. t`.
    Forall(Vec<Type>, Type),
    /// `(a :: Type)`.
    Kinded(Type, Type),
    /// Types and operators in a row that fits none of the forms above, such as `a :+: b` or
    /// `[a, b]`. It is no syntax error, because a program runs whatever its types say.
    Unstructured(Vec<Type>),
}

impl Default for TypeKind {
    fn default() -> Self {
        TypeKind::Tuple(Vec::new())
    }
}

impl Type {
    /// The type constructors and classes that the type mentions, from left to right.
    pub(crate) fn constructors(&self) -> Vec<&Name> {
        let mut names = Vec::new();
        let mut pending = vec![self];
        while let Some(next) = pending.pop() {
            match &*next.kind {
                TypeKind::Variable(_) => {}
                TypeKind::Constructor(name) => names.push(name),
                TypeKind::List(element) => pending.push(element),
                TypeKind::Tuple(parts) | TypeKind::Unstructured(parts) => {
                    pending.extend(parts.iter().rev());
                }
                TypeKind::Apply(function, arguments) => {
                    pending.extend(arguments.iter().rev());
                    pending.push(function);
                }
                TypeKind::Forall(variables, body) => {
                    pending.push(body);
                    pending.extend(variables.iter().rev());
                }
                TypeKind::Function(left, right)
                | TypeKind::Kinded(left, right)
                | TypeKind::Constrained { context: left, body: right } => {
                    pending.extend([right, left]);
                }
            }
        }
        names
    }
}

/// An expression or a pattern with a type annotation: `x :: Int`.
#[derive(Debug)]
pub(crate) struct Annotated<T> {
    pub inner: T,
    pub annotation: Rc<Type>,
}

/// `f, g :: t`. `V` is a name in the syntax tree, and a variable in the resolved tree.
#[derive(Debug)]
pub(crate) struct Signature<V> {
    pub variables: Vec<V>,
    pub declared_type: Rc<Type>,
}

/// A `type`, `data` or `newtype` declaration.
#[derive(Debug)]
pub(crate) struct TypeDeclaration {
    /// What stands left of the `=`: the type's name and parameters, perhaps under a context.
    pub head: Type,
    pub body: TypeBody,
}

impl TypeDeclaration {
    /// The name that is declared: the `Set` of `data Ord a => Set a`.
    pub(crate) fn name(&self) -> Option<&Name> {
        let applied = match &*self.head.kind {
            TypeKind::Constrained { body, .. } => body,
            _ => &self.head,
        };
        match &*applied.kind {
            TypeKind::Variable(name) => Some(name),
            _ => applied.constructors().first().copied(),
        }
    }

    /// The place to blame for an error in the declaration as a whole.
    pub(crate) fn span(&self) -> Span {
        self.name().map_or(self.head.span, |name| name.span)
    }
}

/// What stands right of the `=` in a [`TypeDeclaration`].
#[derive(Debug)]
pub(crate) enum TypeBody {
    Synonym(Type),
    Data(Data),
}

#[derive(Debug)]
pub(crate) struct Data {
    pub is_newtype: bool,
    pub variants: Vec<Variant>,
    /// What follows each `deriving`: a class, or a tuple of classes.
    pub deriving: Vec<Type>,
}

/// The declaration of one data constructor.
#[derive(Debug)]
pub(crate) struct Variant {
    pub name: Name,
    /// Whether it is declared between its two fields, as in `Int :+ Int`.
    pub is_infix: bool,
    pub fields: Vec<Field>,
}

#[derive(Debug)]
pub(crate) struct Field {
    pub label: Option<Name>,
    pub is_strict: bool,
    pub declared_type: Rc<Type>,
}
