//! Finds where one type variable occurs in a type, and writes the code that converts it there.
//!
//! Deriving `Functor` converts the type's last parameter in each field. Deriving for a newtype
//! converts the class's parameter in each method, by wrapping and unwrapping. In `Int -> [(a, Bool)]`
//! the variable `a` has the shape `Function(Absent, Inside(Tuple([Here, Absent])))`.

use std::rc::Rc;

use super::declaration::joined;
use crate::resolve::declarations::{Type, TypeBody, TypeConstructor, TypeKind};
use crate::resolve::environment::Environment;
use crate::syntax::error::{Result, SourceError, quote};
use crate::term::{Span, deep};

/// Synonyms can double a type at each use, so the size of a shape, and the search, are limited.
const MAX_SIZE: usize = 10_000;
const MAX_VISITS: usize = 100_000;

/// A position in [`Shapes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ShapeId(usize);

#[derive(Clone, Debug)]
pub(super) enum Shape {
    /// The type does not mention the variable.
    Absent,
    /// The type is the variable. If that has arguments, as in `m a`, this is the last one's shape.
    Here(ShapeId),
    Function(ShapeId, ShapeId),
    Tuple(Vec<ShapeId>),
    /// The variable is in the last argument of some other type, which must then be a functor.
    Inside(ShapeId),
}

/// Which way a conversion goes. It turns round in the parameter of a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Direction {
    Forward,
    Backward,
}

impl Direction {
    pub(super) fn reversed(self) -> Self {
        match self {
            Direction::Forward => Direction::Backward,
            Direction::Backward => Direction::Forward,
        }
    }
}

/// The shapes of the types in one declaration, each with the size that it has as a tree.
pub(super) struct Shapes {
    nodes: Vec<(Shape, usize)>,
    /// The start of an error's message, such as "`T` cannot derive `Functor`", and its place.
    failure: String,
    span: Span,
}

/// The shapes that type variables stand for. Any other variable is absent.
type Bindings = [(Rc<str>, ShapeId)];

pub(super) const ABSENT: ShapeId = ShapeId(0);
/// The variable itself, with no arguments that mention it.
pub(super) const HERE: ShapeId = ShapeId(1);

impl Shapes {
    pub(super) fn new(failure: String, span: Span) -> Self {
        Shapes { nodes: vec![(Shape::Absent, 1), (Shape::Here(ABSENT), 1)], failure, span }
    }

    pub(super) fn get(&self, id: ShapeId) -> &Shape {
        &self.nodes[id.0].0
    }

    /// The error that the instance cannot be derived, because of something at `cause`.
    pub(super) fn refusal(&self, cause: Span, reason: &str) -> Box<SourceError> {
        SourceError::at(self.span, format!("{}: {reason}", self.failure))
            .with_label(cause, "in this type")
    }

    /// Finds the shape of `variable` in a type.
    pub(super) fn find(
        &mut self,
        environment: &mut Environment,
        variable: &Rc<str>,
        within: &Type,
    ) -> Result<ShapeId> {
        let mut search =
            Search { shapes: self, environment, variable, whole: within.span, visits: 0 };
        search.shape(within, &[(variable.clone(), HERE)], Vec::new())
    }

    /// Writes `operand`, converted. Forwards, the variable itself is converted by `function`. Only a
    /// newtype's constructor is ever used backwards, as a pattern. The operand and the result need
    /// no brackets around them.
    pub(super) fn convert(
        &self,
        shape: ShapeId,
        direction: Direction,
        operand: String,
        function: &str,
    ) -> String {
        // A shape's number is greater than those inside it, so these names hide none in use.
        let local = format!("v{}", shape.0);
        let convert =
            |inner, direction, operand| deep(|| self.convert(inner, direction, operand, function));
        let mapped = |inner, operand| match inner {
            ABSENT => operand,
            // A lambda around the function would cost a call for each level of a recursive type.
            HERE if direction == Direction::Forward => format!("(Base.fmap {function} {operand})"),
            _ => {
                let element = convert(inner, direction, local.clone());
                format!("(Base.fmap (\\{local} -> {element}) {operand})")
            }
        };
        match (self.get(shape), direction) {
            (Shape::Absent, _) => operand,
            (&Shape::Here(inner), Direction::Forward) => {
                format!("({function} {})", mapped(inner, operand))
            }
            (&Shape::Here(inner), Direction::Backward) => {
                mapped(inner, format!("(case {operand} of {{ {function} inner -> inner }})"))
            }
            (&Shape::Inside(inner), _) => mapped(inner, operand),
            (&Shape::Function(parameter, result), _) => {
                let argument = convert(parameter, direction.reversed(), local.clone());
                let call = convert(result, direction, format!("({operand} {argument})"));
                format!("(\\{local} -> {call})")
            }
            (Shape::Tuple(components), _) => {
                let names = component_names(shape, components);
                let converted = (components.iter().zip(&names))
                    .map(|(&component, name)| convert(component, direction, name.clone()));
                let converted = joined(converted, ", ");
                format!("(case {operand} of {{ ({}) -> ({converted}) }})", names.join(", "))
            }
        }
    }
}

/// Names the components of a tuple, apart from those of the tuples around it.
pub(super) fn component_names(tuple: ShapeId, components: &[ShapeId]) -> Vec<String> {
    (1..=components.len()).map(|number| format!("v{}_{number}", tuple.0)).collect()
}

/// The search for one variable in one type.
struct Search<'a> {
    shapes: &'a mut Shapes,
    environment: &'a mut Environment,
    variable: &'a str,
    whole: Span,
    visits: usize,
}

impl Search<'_> {
    /// The shape of a type that is applied to arguments of these shapes.
    fn shape(&mut self, of: &Type, bindings: &Bindings, extra: Vec<ShapeId>) -> Result<ShapeId> {
        self.visits += 1;
        if self.visits > MAX_VISITS {
            return Err(self.too_large());
        }
        deep(|| match &*of.kind {
            TypeKind::Wildcard => self.apply(ABSENT, &extra),
            TypeKind::Variable(name) => {
                let bound = bindings.iter().find(|(bound, _)| bound == name);
                self.apply(bound.map_or(ABSENT, |&(_, shape)| shape), &extra)
            }
            TypeKind::Constructor(constructor) => self.constructed(*constructor, extra),
            TypeKind::Apply(head, arguments) => {
                let own = arguments.iter().map(|one| self.shape(one, bindings, Vec::new()));
                let own = own.collect::<Result<Vec<_>>>()?;
                self.shape(head, bindings, [own, extra].concat())
            }
            TypeKind::Forall { variables, body, .. } => {
                let hidden = variables.iter().flatten().map(|one| (one.name.text.clone(), ABSENT));
                let inner: Vec<_> = hidden.chain(bindings.iter().cloned()).collect();
                self.shape(body, &inner, extra)
            }
            TypeKind::Kinded(inner, _) => self.shape(inner, bindings, extra),
        })
    }

    fn constructed(&mut self, head: TypeConstructor, arguments: Vec<ShapeId>) -> Result<ShapeId> {
        if arguments.iter().all(|&argument| argument == ABSENT) {
            return Ok(ABSENT);
        }
        match (head, &arguments[..]) {
            (TypeConstructor::Function, &[parameter, result]) => {
                self.add(Shape::Function(parameter, result), &arguments)
            }
            (TypeConstructor::Tuple(size), _) if size == arguments.len() => {
                self.add(Shape::Tuple(arguments.clone()), &arguments)
            }
            (TypeConstructor::Named(id), _) => {
                let declaration = self.environment.type_declaration(id)?;
                let TypeBody::Synonym(meaning) = &declaration.body else {
                    return self.apply(ABSENT, &arguments);
                };
                let mut arguments = arguments.into_iter();
                let names = declaration.parameters.iter().map(|one| one.name.text.clone());
                let bindings: Vec<_> = names.zip(&mut arguments).collect();
                self.shape(meaning, &bindings, arguments.collect())
            }
            _ => self.apply(ABSENT, &arguments),
        }
    }

    /// Applies a type that is neither a function nor a tuple. Only its last argument can be mapped.
    fn apply(&mut self, head: ShapeId, arguments: &[ShapeId]) -> Result<ShapeId> {
        let Some((&last, leading)) = arguments.split_last() else { return Ok(head) };
        let is_mappable = leading.iter().all(|&argument| argument == ABSENT);
        match (head, last) {
            (ABSENT | HERE, ABSENT) if is_mappable => Ok(head),
            (ABSENT, _) if is_mappable => self.add(Shape::Inside(last), &[last]),
            (HERE, _) if is_mappable => self.add(Shape::Here(last), &[last]),
            _ => {
                let variable = quote(self.variable);
                let reason = format!("{variable} is in an argument of a type other than the last");
                Err(self.shapes.refusal(self.whole, &reason))
            }
        }
    }

    fn add(&mut self, shape: Shape, parts: &[ShapeId]) -> Result<ShapeId> {
        let nodes = &mut self.shapes.nodes;
        let size = 1 + parts.iter().map(|part| nodes[part.0].1).sum::<usize>();
        if size > MAX_SIZE {
            return Err(self.too_large());
        }
        nodes.push((shape, size));
        Ok(ShapeId(nodes.len() - 1))
    }

    fn too_large(&self) -> Box<SourceError> {
        self.shapes.refusal(self.whole, "a type is too large when it is written out")
    }
}
