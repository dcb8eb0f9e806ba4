//! Terms as trees whose variables are names.
//!
//! A [`Program`] keeps its terms in an arena, which suits code that never changes. An [`Expr`] is
//! the form for terms that are built during a run: the literal semantics rewrite them, and the fast
//! machine turns its state into one in order to show it.

use std::rc::Rc;

use super::{ConId, Const, Fault, Form, Gap, Mark, Name, Program, Span, TermId, deep};

/// A term. Its subterms are shared, so it is cheap to clone.
#[derive(Clone, Debug)]
pub(crate) struct Expr {
    form: Rc<Form<Name, Expr>>,
    /// The source text that the term descends from.
    pub span: Span,
    /// A highlight, such as that of the focus, for when the term is shown.
    pub mark: Option<Mark>,
}

impl Expr {
    /// Makes a term that has no place in the source.
    pub(crate) fn new(form: Form<Name, Expr>) -> Self {
        Expr::at(form, Span::NOWHERE)
    }

    /// Makes a term that descends from the source text at `span`.
    pub(crate) fn at(form: Form<Name, Expr>, span: Span) -> Self {
        Expr { form: Rc::new(form), span, mark: None }
    }

    /// Copies a term out of the program's arena. Its variables keep the names of the source.
    pub(crate) fn of(program: &Program, term: TermId) -> Self {
        let form = deep(|| program[term].map(|&var| Name::source(var), |&t| Expr::of(program, t)));
        Expr::at(form, program.span(term))
    }

    pub(crate) fn var(name: Name) -> Self {
        Expr::new(Form::Var(name))
    }

    /// Makes the `error` for a fault that the machine has found at `span`, which has no operand.
    pub(crate) fn of_fault(fault: Fault, span: Span) -> Self {
        Expr::at(Form::Error(fault, Expr::new(Form::Const(Const::Con(ConId::NIL)))), span)
    }

    pub(crate) fn gap(gap: Gap) -> Self {
        Expr::new(Form::Gap(gap))
    }

    /// Gives the message of an `error`, which for one that throws is the text of its exception.
    pub(crate) fn error_message(&self) -> Option<&Expr> {
        let Form::Error(fault, operand) = self.form() else { return None };
        match (fault, operand.form()) {
            (Fault::Throw, Form::Con(_, fields)) => fields.first().map(|text| &text.term),
            _ => Some(operand),
        }
    }

    pub(crate) fn marked(mut self, mark: Mark) -> Self {
        self.mark = Some(mark);
        self
    }

    pub(crate) fn form(&self) -> &Form<Name, Expr> {
        &self.form
    }
}

/// Terms are equal if they have the same forms and names. Spans and marks are ignored.
impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.form, &other.form) || deep(|| self.form == other.form)
    }
}

impl Eq for Expr {}

/// Frees the subterms through `deep`, so that a deep term cannot overflow the stack.
impl Drop for Expr {
    fn drop(&mut self) {
        if let Some(form) = Rc::get_mut(&mut self.form) {
            deep(|| *form = Form::Gap(Gap::Hole));
        }
    }
}
