//! A data declaration as the generators see it, and the pieces of text that they all write.

use std::rc::Rc;

use crate::resolve::declarations::{Type, TypeBody, TypeConstructor, TypeId, TypeKind};
use crate::resolve::environment::Environment;
use crate::syntax::ast::{spelling, tuple_name};
use crate::syntax::error::{Result, SourceError};
use crate::term::Span;

/// A `data` or `newtype` declaration, or the one that a tuple would have.
pub(super) struct Declaration {
    /// A tuple has none.
    pub id: Option<TypeId>,
    pub name: Rc<str>,
    pub is_newtype: bool,
    pub has_parameters: bool,
    pub variants: Vec<Variant>,
}

/// One constructor of a [`Declaration`].
pub(super) struct Variant {
    pub name: Rc<str>,
    pub fields: Vec<Rc<Type>>,
    pub syntax: Syntax,
    /// What its fields call the type's last parameter. In GADT syntax each constructor has its own
    /// name for it, or none if its result puts a type there.
    pub last_parameter: Option<Rc<str>>,
    /// Whether a match on it brings type variables or constraints into scope.
    pub is_existential: bool,
}

/// How a constructor was declared, and so how it is shown and read.
pub(super) enum Syntax {
    Prefix,
    Infix { precedence: u8 },
    Record { labels: Vec<Rc<str>> },
    Tuple,
}

impl Declaration {
    /// Looks a type up. One that has no constructors to go by is an error at `span`.
    pub(super) fn of(
        environment: &mut Environment,
        constructor: TypeConstructor,
        span: Span,
    ) -> Result<Self> {
        let id = match constructor {
            TypeConstructor::Named(id) => id,
            TypeConstructor::Tuple(size @ 2..) => return Ok(Declaration::tuple(size, span)),
            _ => return Err(not_data(span)),
        };
        let declaration = environment.type_declaration(id)?;
        let name = declaration.name.text.clone();
        let TypeBody::Data(data) = &declaration.body else { return Err(not_data(span)) };
        let last_parameter = declaration.parameters.last().map(|last| last.name.text.clone());
        let variants = data.variants.iter().map(|variant| {
            let constructor = &environment.data_types()[variant.id];
            let syntax = match constructor.precedence {
                _ if !constructor.labels.is_empty() => {
                    Syntax::Record { labels: constructor.labels.clone() }
                }
                Some(precedence) => Syntax::Infix { precedence },
                None => Syntax::Prefix,
            };
            Variant {
                name: variant.name.text.clone(),
                fields: variant.fields.clone(),
                syntax,
                last_parameter: match &variant.result {
                    Some(result) => last_variable(result),
                    None => last_parameter.clone(),
                },
                is_existential: !variant.context.is_empty()
                    || (variant.result.is_none() && !variant.existentials.is_empty()),
            }
        });
        let variants: Vec<_> = variants.collect();
        let has_parameters = last_parameter.is_some()
            || variants.iter().any(|variant| variant.last_parameter.is_some());
        let is_newtype = data.is_newtype;
        Ok(Declaration { id: Some(id), name, is_newtype, has_parameters, variants })
    }

    fn tuple(size: usize, span: Span) -> Self {
        let name: Rc<str> = tuple_name(size).into();
        let parameter = |number: usize| Rc::<str>::from(format!("a{number}"));
        let field = |number| Rc::new(Type::new(TypeKind::Variable(parameter(number)), span));
        let variants = vec![Variant {
            name: name.clone(),
            fields: (1..=size).map(field).collect(),
            syntax: Syntax::Tuple,
            last_parameter: Some(parameter(size)),
            is_existential: false,
        }];
        Declaration { id: None, name, is_newtype: false, has_parameters: true, variants }
    }

    /// Whether the type has constructors, and none of them has a field.
    pub(super) fn is_enumeration(&self) -> bool {
        !self.variants.is_empty() && self.variants.iter().all(|variant| variant.fields.is_empty())
    }

    /// Writes one equation for each constructor.
    pub(super) fn equations(&self, equation: impl FnMut(&Variant) -> String) -> String {
        joined(self.variants.iter().map(equation), "\n")
    }
}

pub(in crate::resolve) fn not_data(span: Span) -> Box<SourceError> {
    SourceError::at(span, "only a type that `data` or `newtype` declares can derive a class")
}

/// The last argument of a type, if that is a variable.
fn last_variable(applied: &Type) -> Option<Rc<str>> {
    let TypeKind::Apply(_, arguments) = &*applied.kind else { return None };
    match &*arguments.last()?.kind {
        TypeKind::Variable(name) => Some(name.clone()),
        _ => None,
    }
}

impl Variant {
    /// Its name as a function: `Just`, `(:|)`.
    pub(super) fn function(&self) -> String {
        spelling(&self.name)
    }

    /// A name for each field: `x1`, `x2` and so on.
    pub(super) fn variables(&self, stem: &str) -> Vec<String> {
        (1..=self.fields.len()).map(|number| format!("{stem}{number}")).collect()
    }

    /// The constructor applied to its [`variables`](Self::variables), as a pattern or an operand.
    pub(super) fn pattern(&self, stem: &str) -> String {
        applied(&self.function(), self.variables(stem))
    }
}

/// Writes a function with its arguments, in brackets if it has any.
pub(super) fn applied(function: &str, arguments: impl IntoIterator<Item = String>) -> String {
    match joined(arguments, " ").as_str() {
        "" => function.to_owned(),
        arguments => format!("({function} {arguments})"),
    }
}

pub(super) fn joined(parts: impl IntoIterator<Item = String>, separator: &str) -> String {
    parts.into_iter().collect::<Vec<_>>().join(separator)
}

/// Writes a string literal. Names hold no quotes or control characters, but may hold a backslash.
pub(super) fn literal(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\"))
}
