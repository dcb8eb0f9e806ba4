//! Derives any class for a newtype, from the instance of the type that it wraps.
//!
//! A newtype is a cell at run time, so each method unwraps what goes in and wraps what comes out:
//!
//! ```text
//! (>>=) (App x1) x2 = App ((Class.>>=) x1 (\v4 -> case x2 v4 of App inner -> inner))
//! ```

use super::declaration::{Declaration, applied, joined};
use super::shape::{Direction, HERE, Shape, Shapes};
use crate::resolve::declarations::MethodId;
use crate::resolve::environment::Environment;
use crate::syntax::ast::spelling;
use crate::syntax::error::Result;
use crate::syntax::lex::lexeme::is_symbol;

/// The qualifier under which the text names the method. No variable can hide a qualified name.
pub(in crate::resolve) const CLASS_QUALIFIER: &str = "Class";

pub(super) fn method_text(
    environment: &mut Environment,
    data: &Declaration,
    method: MethodId,
    mut shapes: Shapes,
) -> Result<Option<String>> {
    let class = environment.class(method.class)?;
    let (Some(variant), Some(parameter), Some(signature)) =
        (data.variants.first(), class.parameters.last(), class.methods.get(method.position))
    else {
        return Ok(None);
    };
    let wrapper = variant.function();
    let mut rest = shapes.find(environment, &parameter.name.text, &signature.declared_type)?;
    let (mut patterns, mut arguments) = (Vec::new(), Vec::new());
    while let &Shape::Function(shape, result) = shapes.get(rest) {
        let name = format!("x{}", patterns.len() + 1);
        if shape == HERE {
            patterns.push(format!("({wrapper} {name})"));
            arguments.push(name);
        } else {
            patterns.push(name.clone());
            arguments.push(shapes.convert(shape, Direction::Backward, name, &wrapper));
        }
        rest = result;
    }

    let name = &signature.name.text;
    let qualified = format!("{CLASS_QUALIFIER}.{name}");
    let inner = if name.starts_with(is_symbol) { format!("({qualified})") } else { qualified };
    let call = applied(&inner, arguments);
    let result = shapes.convert(rest, Direction::Forward, call, &wrapper);
    Ok(Some(format!("{} {} = {result}", spelling(name), joined(patterns, " "))))
}
