//! Types, and the declarations and annotations that hold them.

use std::rc::Rc;

use super::node::{Name, Node};
use crate::term::Span;

pub(crate) type Type = Node<TypeKind>;

#[derive(Debug)]
pub(crate) enum TypeKind {
    /// `_`, which leaves a type to be inferred.
    Wildcard,
    Variable(Name),
    /// A type constructor or a class. The names include `[]`, `->`, `(,)` and the kind `*`.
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
    /// `[a, b]`. It is no syntax error, because a program can also run without its types.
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
                TypeKind::Wildcard | TypeKind::Variable(_) => {}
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

    /// Takes apart a type of the form `forall a. context => Name arguments`, in which only the
    /// name must be there. The head of a declaration has that form, and so has a constraint.
    pub(crate) fn as_head(&self) -> Option<Head<'_>> {
        let mut head = self;
        if let TypeKind::Forall(_, body) = &*head.kind {
            head = body;
        }
        let mut context = Vec::new();
        while let TypeKind::Constrained { context: more, body } = &*head.kind {
            context.extend(more.constraints());
            head = body;
        }
        let mut arguments = Vec::new();
        while let TypeKind::Apply(function, last) = &*head.kind {
            arguments.extend(last.iter().rev());
            head = function;
        }
        arguments.reverse();
        match &*head.kind {
            TypeKind::Constructor(name) => Some(Head { context, name, arguments }),
            _ => None,
        }
    }

    /// The constraints of a context, which is one constraint or a tuple of contexts.
    pub(crate) fn constraints(&self) -> Vec<&Type> {
        let mut constraints = Vec::new();
        let mut pending = vec![self];
        while let Some(next) = pending.pop() {
            match &*next.kind {
                TypeKind::Tuple(parts) => pending.extend(parts.iter().rev()),
                _ => constraints.push(next),
            }
        }
        constraints
    }

    /// The name and the kind of a parameter, which is written `a` or `(a :: k)`.
    pub(crate) fn as_parameter(&self) -> Option<(&Name, Option<&Type>)> {
        let (variable, kind) = match &*self.kind {
            TypeKind::Kinded(variable, kind) => (variable, Some(kind)),
            _ => (self, None),
        };
        match &*variable.kind {
            TypeKind::Variable(name) => Some((name, kind)),
            _ => None,
        }
    }
}

/// The parts of `(Eq a, Eq b) => Name a b`.
#[derive(Debug)]
pub(crate) struct Head<'t> {
    pub context: Vec<&'t Type>,
    pub name: &'t Name,
    pub arguments: Vec<&'t Type>,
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
    /// The kind after the head, as in `data Tree :: * -> * where`. Each of its arrows stands for
    /// one more parameter, which has no name.
    pub kind: Option<Type>,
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
    /// The classes of all its `deriving` clauses.
    pub deriving: Vec<Deriving>,
}

/// One class of a `deriving` clause, perhaps with arguments: `Eq` or `MonadState Int`.
#[derive(Debug)]
pub(crate) struct Deriving {
    pub class: Type,
    pub strategy: Strategy,
}

/// The word after `deriving` that says where the methods come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Strategy {
    Unstated,
    Stock,
    Newtype,
    AnyClass,
}

/// The declaration of one data constructor.
#[derive(Debug)]
pub(crate) struct Variant {
    pub name: Name,
    /// Whether it is declared between its two fields, as in `Int :+ Int`.
    pub is_infix: bool,
    /// The variables of its `forall`.
    pub existentials: Rc<[Type]>,
    pub context: Option<Rc<Type>>,
    pub fields: Vec<Field>,
    /// Its result, if it is declared in GADT syntax. All of its variables are then its own.
    pub result: Option<Rc<Type>>,
}

impl Variant {
    /// A prefix constructor in the usual syntax, with no `forall` and no context.
    pub(crate) fn plain(name: Name, fields: Vec<Field>) -> Self {
        let existentials = Rc::new([]);
        Variant { name, is_infix: false, existentials, context: None, fields, result: None }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub label: Option<Name>,
    /// Whether it has a `!`, or is under `StrictData` and has no `~`.
    pub is_strict: bool,
    pub declared_type: Rc<Type>,
}
