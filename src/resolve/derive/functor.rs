//! Derives `Functor`, `Foldable` and `Traversable`, which visit a type's last parameter wherever
//! it occurs in the fields, from left to right.

use super::declaration::{Declaration, Variant, applied, joined};
use super::shape::{ABSENT, Direction, HERE, Shape, ShapeId, Shapes, component_names};
use crate::resolve::environment::Environment;
use crate::syntax::error::{Result, quote};
use crate::term::deep;

/// A declaration, with the shape of its last parameter in each field of each constructor.
pub(super) struct Container<'a> {
    variants: Vec<(&'a Variant, Vec<ShapeId>)>,
    shapes: Shapes,
}

/// Whether the parameter may occur in the type of a function. A function can be mapped over, but
/// its results cannot be listed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Functions {
    Allowed,
    Refused,
}

/// A field of a constructor or a component of a tuple: its shape, and the variable that holds it.
type Part = (ShapeId, String);

impl<'a> Container<'a> {
    pub(super) fn new(
        environment: &mut Environment,
        data: &'a Declaration,
        mut shapes: Shapes,
        functions: Functions,
    ) -> Result<Self> {
        let mut variants = Vec::new();
        for variant in &data.variants {
            let mut fields = Vec::new();
            for field in &variant.fields {
                let Some(parameter) = &variant.last_parameter else {
                    fields.push(ABSENT);
                    continue;
                };
                let shape = shapes.find(environment, parameter, field)?;
                if let Some(place) = misplacement(&shapes, shape, Direction::Forward, functions) {
                    let reason = format!("{} is in {place}", quote(parameter));
                    return Err(shapes.refusal(field.span, &reason));
                }
                fields.push(shape);
            }
            variants.push((variant, fields));
        }
        Ok(Container { variants, shapes })
    }

    pub(super) fn functor(&self, method: &str) -> Option<String> {
        if method != "fmap" {
            return None;
        }
        if self.variants.is_empty() {
            return Some("fmap _ !_ = undefined".to_owned());
        }
        Some(self.equations("fmap f", |variant, fields| {
            let mapped = (fields.into_iter())
                .map(|(shape, name)| self.shapes.convert(shape, Direction::Forward, name, "f"));
            applied(&variant.function(), mapped)
        }))
    }

    pub(super) fn foldable(&self, method: &str) -> Option<String> {
        Some(match method {
            "foldMap" if self.is_phantom() => "foldMap _ _ = mempty".to_owned(),
            _ if self.is_phantom() => return None,
            "foldr" => self.equations("foldr f end", |_, fields| self.fold_right(fields)),
            "foldMap" => self.equations("foldMap f", |_, fields| self.fold_map(fields)),
            "null" => self.equations("null", |_, fields| self.is_empty(fields)),
            _ => return None,
        })
    }

    pub(super) fn traversable(&self, method: &str) -> Option<String> {
        Some(match method {
            "traverse" if self.is_phantom() => "traverse _ x = pure (fmap undefined x)".to_owned(),
            "traverse" => self.equations("traverse f", |variant, fields| {
                self.traverse(&variant.pattern("x"), fields)
            }),
            _ => return None,
        })
    }

    /// Whether no field mentions the parameter. GHC then folds a value without evaluating it.
    fn is_phantom(&self) -> bool {
        self.variants.iter().flat_map(|(_, fields)| fields).all(|&field| field == ABSENT)
    }

    /// Writes an equation for each constructor, whose pattern comes after `start`.
    fn equations(&self, start: &str, result: impl Fn(&Variant, Vec<Part>) -> String) -> String {
        let equations = self.variants.iter().map(|(variant, shapes)| {
            let fields = shapes.iter().copied().zip(variant.variables("x")).collect();
            format!("{start} {} = {}", variant.pattern("x"), result(variant, fields))
        });
        joined(equations, "\n")
    }

    /// Writes a visit of each part that holds elements, as a function applied to the part.
    fn visits(&self, parts: Vec<Part>, function: impl Fn(ShapeId) -> String) -> Vec<String> {
        let present = parts.into_iter().filter(|&(shape, _)| shape != ABSENT);
        present.map(|(shape, name)| format!("({} {name})", deep(|| function(shape)))).collect()
    }

    /// Writes the function that visits a value of this shape. An element is visited by `f`, a
    /// container by `nested`, and a tuple as `on_tuple` says, which is given its pattern and parts.
    fn visitor(
        &self,
        shape: ShapeId,
        nested: &impl Fn(String) -> String,
        on_tuple: &impl Fn(&str, Vec<Part>) -> String,
    ) -> String {
        match self.shapes.get(shape) {
            &Shape::Inside(inner) => nested(deep(|| self.visitor(inner, nested, on_tuple))),
            Shape::Tuple(components) => {
                let names = component_names(shape, components);
                let pattern = format!("({})", names.join(", "));
                let body = on_tuple(&pattern, components.iter().copied().zip(names).collect());
                format!("(\\{pattern} -> {body})")
            }
            _ => "f".to_owned(),
        }
    }

    /// Each visit is a function of what the parts to its right have been folded to.
    fn fold_right(&self, parts: Vec<Part>) -> String {
        let nested = |inner| format!("(\\xs end -> foldr {inner} end xs)");
        let on_tuple = |_: &str, parts| format!("\\end -> {}", self.fold_right(parts));
        let present = parts.into_iter().filter(|&(shape, _)| shape != ABSENT);
        let (mut opening, mut closing) = (String::new(), Vec::new());
        for (shape, name) in present {
            if let &Shape::Inside(inner) = self.shapes.get(shape) {
                opening += &format!("foldr {} (", deep(|| self.visitor(inner, &nested, &on_tuple)));
                closing.push(format!(") {name}"));
            } else {
                opening +=
                    &format!("{} {name} (", deep(|| self.visitor(shape, &nested, &on_tuple)));
                closing.push(")".to_owned());
            }
        }
        format!("{opening}end{}", joined(closing.into_iter().rev(), ""))
    }

    fn fold_map(&self, parts: Vec<Part>) -> String {
        let nested = |inner| format!("(foldMap {inner})");
        let on_tuple = |_: &str, parts| self.fold_map(parts);
        let visits = self.visits(parts, |shape| self.visitor(shape, &nested, &on_tuple));
        if visits.is_empty() { "mempty".to_owned() } else { visits.join(" <> ") }
    }

    /// Writes the test that the parts hold no element. It looks at none of them if the types tell.
    fn is_empty(&self, parts: Vec<Part>) -> String {
        if parts.iter().any(|&(shape, _)| self.has_an_element(shape)) {
            return "Base.False".to_owned();
        }
        let tests = self.visits(parts, |shape| self.emptiness_test(shape));
        if tests.is_empty() { "Base.True".to_owned() } else { tests.join(" && ") }
    }

    fn emptiness_test(&self, shape: ShapeId) -> String {
        match self.shapes.get(shape) {
            &Shape::Inside(inner) if !self.has_an_element(inner) => {
                format!("(all {})", deep(|| self.emptiness_test(inner)))
            }
            Shape::Tuple(_) => {
                self.visitor(shape, &|inner| inner, &|_, parts| self.is_empty(parts))
            }
            _ => "null".to_owned(),
        }
    }

    fn has_an_element(&self, shape: ShapeId) -> bool {
        match self.shapes.get(shape) {
            Shape::Tuple(parts) => parts.iter().any(|&part| deep(|| self.has_an_element(part))),
            _ => shape == HERE,
        }
    }

    /// Runs the parts' actions, and builds `whole` again with their results under the same names.
    fn traverse(&self, whole: &str, parts: Vec<Part>) -> String {
        let present = parts.iter().filter(|&&(shape, _)| shape != ABSENT);
        let rebuild = format!("(\\{} -> {whole})", joined(present.map(|part| part.1.clone()), " "));
        let nested = |inner| format!("(traverse {inner})");
        let on_tuple = |pattern: &str, parts| self.traverse(pattern, parts);
        let actions = self.visits(parts, |shape| self.visitor(shape, &nested, &on_tuple));
        match &actions[..] {
            [] => format!("pure {whole}"),
            [only] => format!("fmap {rebuild} {only}"),
            _ => format!("liftA2 {rebuild} {} {}", actions[0], actions[1..].join(" <*> ")),
        }
    }
}

/// Describes a place in a field where the parameter cannot be visited, if it occurs in one.
fn misplacement(
    shapes: &Shapes,
    shape: ShapeId,
    direction: Direction,
    functions: Functions,
) -> Option<&'static str> {
    let within = |inner, direction| deep(|| misplacement(shapes, inner, direction, functions));
    match shapes.get(shape) {
        Shape::Absent => None,
        Shape::Here(_) => (direction == Direction::Backward).then_some("a function's argument"),
        Shape::Function(..) if functions == Functions::Refused => Some("the type of a function"),
        &Shape::Function(parameter, result) => {
            within(parameter, direction.reversed()).or_else(|| within(result, direction))
        }
        Shape::Tuple(components) => components.iter().find_map(|&one| within(one, direction)),
        &Shape::Inside(inner) => within(inner, direction),
    }
}
