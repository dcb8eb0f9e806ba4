//! The wording of kind errors. It speaks of numbers of arguments, and of kinds only as a last resort.

use super::groups::Declaration;
use super::store::{Kind, Shape};
use super::{Expected, Inference, spine};
use crate::resolve::declarations::{Type, TypeConstructor, TypeDeclaration, TypeKind};
use crate::syntax::ast::tuple_name;
use crate::syntax::error::{SourceError, counted, quote};
use crate::term::{Span, nearest};

impl Inference<'_> {
    fn name(&self, declaration: Declaration) -> &str {
        match declaration {
            Declaration::Type(id) => &self.environment.type_name(id).text,
            Declaration::Class(id) => &self.environment.class_name(id).text,
        }
    }

    fn text(&self, span: Span) -> &str {
        self.environment.sources().text(span)
    }

    /// The error that a type of the kind `found` stands where another kind is expected.
    pub(super) fn mismatch(
        &mut self,
        written: &Type,
        found: Kind,
        expected: Expected,
    ) -> Box<SourceError> {
        let (takes, _) = self.store.split(found);
        let (should_take, _) = self.store.split(expected.kind);
        let (found_kind, expected_kind) = (self.store.show(found), self.store.show(expected.kind));
        let is_infinite =
            [found, expected.kind].iter().any(|&it| self.store.shape(it) == Shape::Unknown);
        let (head, arguments) = spine(written);
        let text = self.text(written.span);
        let shown = quote(text);
        let error = |message: String| SourceError::at(written.span, message);
        let error = if is_infinite {
            error(format!("{shown} is applied to itself, so its kind would be infinite"))
        } else if takes.len() > should_take.len() {
            let missing = takes.len() - should_take.len();
            let example = format!("{text}{}", " _".repeat(missing));
            error(format!("{shown} needs {}", more_arguments(missing)))
                .with_help(format!("write {}, with a type for each `_`", quote(&example)))
        } else if takes.len() < should_take.len() {
            let wanter = expected.by.map_or("this place".into(), |by| quote(self.name(by)));
            let wanted = counted(should_take.len(), "argument");
            let message = format!(
                "{wanter} needs a type that still takes {wanted}, and {shown} takes {}",
                number(takes.len())
            );
            let kept = arguments.len().checked_sub(should_take.len() - takes.len());
            error(message).with_help(match kept {
                Some(kept) => self.without_last_arguments(head, &arguments[..kept]),
                None => format!("a type of the kind `{expected_kind}` belongs here"),
            })
        } else {
            error(format!(
                "{shown} has the kind `{found_kind}`, where `{expected_kind}` is expected"
            ))
        };
        self.with_first_use(error, head)
    }

    /// Suggests the type that has only the `kept` arguments.
    fn without_last_arguments(&self, head: &Type, kept: &[&Type]) -> String {
        let words = kept.iter().map(|argument| self.text(argument.extent));
        let shorter = words.fold(self.head_name(head), |so_far, word| so_far + " " + word);
        format!("leave off the end, and write {}", quote(&shorter))
    }

    fn head_name(&self, head: &Type) -> String {
        let TypeKind::Constructor(constructor) = *head.kind else {
            return self.text(head.extent).into();
        };
        match constructor {
            TypeConstructor::Function => "(->)".into(),
            TypeConstructor::List => "[]".into(),
            TypeConstructor::Tuple(arity) => tuple_name(arity),
            TypeConstructor::Named(id) => self.name(Declaration::Type(id)).into(),
        }
    }

    /// The error that `head` takes only the first `taken` of its arguments.
    pub(super) fn too_many_arguments(
        &self,
        head: &Type,
        arguments: &[&Type],
        taken: usize,
    ) -> Box<SourceError> {
        let span = arguments.iter().fold(head.extent, |span, argument| span.to(argument.extent));
        let error = self.wrong_arity(&quote(&self.head_name(head)), taken, arguments, span);
        self.with_first_use(error, head)
    }

    pub(super) fn wrong_class_arity(
        &self,
        class: Declaration,
        wanted: usize,
        arguments: &[Type],
        span: Span,
    ) -> Box<SourceError> {
        let arguments: Vec<_> = arguments.iter().collect();
        let span = arguments.iter().map(|it| it.extent).reduce(Span::to).unwrap_or(span);
        self.wrong_arity(
            &format!("the class {}", quote(self.name(class))),
            wanted,
            &arguments,
            span,
        )
    }

    fn wrong_arity(
        &self,
        subject: &str,
        wanted: usize,
        given: &[&Type],
        span: Span,
    ) -> Box<SourceError> {
        let takes = if wanted == 0 { "no arguments".into() } else { counted(wanted, "argument") };
        let message = format!("{subject} takes {takes}, but is given {}", number(given.len()));
        let error = SourceError::at(span, message);
        match given.get(wanted.saturating_sub(1)..) {
            Some([_, ..]) if wanted == 0 => error.with_help("is a `->` or a comma missing?"),
            Some([first, .., last]) => {
                let together = format!("({})", self.text(first.extent.to(last.extent)));
                error.with_help(format!(
                    "an argument of several words needs brackets, as in {}",
                    quote(&together)
                ))
            }
            _ => error,
        }
    }

    /// Points at the use that gave `head` its kind, if it is a variable.
    fn with_first_use(&self, error: Box<SourceError>, head: &Type) -> Box<SourceError> {
        let TypeKind::Variable(name) = &*head.kind else { return error };
        let variable = self.scope.variables.get(name).and_then(|same_name| same_name.last());
        match variable.and_then(|it| it.first_use).filter(|&first| first != head.span) {
            Some(first) => error
                .with_label(first, "it is used differently here")
                .with_help(format!("give {} the same number of arguments everywhere", quote(name))),
            None => error,
        }
    }

    pub(super) fn not_a_parameter(
        &self,
        name: &str,
        span: Span,
        of: Declaration,
    ) -> Box<SourceError> {
        let message = format!("the type variable {} is not in scope", quote(name));
        let help = format!(
            "make it a parameter of {}, or start the name of a type with a capital",
            quote(self.name(of))
        );
        let in_scope = self.scope.variables.iter().filter(|(_, bound)| !bound.is_empty());
        let similar = nearest(name, in_scope.map(|(name, _)| &**name)).filter(|_| name.len() > 1);
        SourceError::at(span, message).with_help(help).with_suggestion(similar)
    }
}

pub(super) fn partial_synonym(
    synonym: &TypeDeclaration,
    given: usize,
    span: Span,
) -> Box<SourceError> {
    let missing = more_arguments(synonym.parameters.len() - given);
    SourceError::at(span, format!("the synonym {} needs {missing}", quote(&synonym.name.text)))
        .with_help(
            "a synonym must be given all its arguments; only `data` and `newtype` can do without",
        )
}

fn more_arguments(count: usize) -> String {
    if count == 1 { "one more argument".into() } else { format!("{count} more arguments") }
}

fn number(count: usize) -> String {
    if count == 0 { "none".into() } else { count.to_string() }
}
