//! Terms as trees with names: what the paper writes, what the literal semantics rewrite, and what
//! the fast machine turns its state into to show it.

use std::rc::Rc;

use super::{Form, Gap, Mark, Name, Program, Span, TermId, deep};

#[derive(Clone, Debug)]
pub(crate) struct Expr {
    form: Rc<Form<Name, Expr>>,
    /// The source that it descends from.
    pub span: Span,
    pub mark: Option<Mark>,
}

impl Expr {
    pub(crate) fn new(form: Form<Name, Expr>) -> Self {
        Expr::at(form, Span::NOWHERE)
    }

    pub(crate) fn at(form: Form<Name, Expr>, span: Span) -> Self {
        Expr { form: Rc::new(form), span, mark: None }
    }

    /// A term of the program as it is written.
    pub(crate) fn of(program: &Program, term: TermId) -> Self {
        let form = deep(|| program[term].map(|&var| Name::source(var), |&t| Expr::of(program, t)));
        Expr::at(form, program.span(term))
    }

    pub(crate) fn var(name: Name) -> Self {
        Expr::new(Form::Var(name))
    }

    pub(crate) fn gap(gap: Gap) -> Self {
        Expr::new(Form::Gap(gap))
    }

    pub(crate) fn marked(mut self, mark: Mark) -> Self {
        self.mark = Some(mark);
        self
    }

    pub(crate) fn form(&self) -> &Form<Name, Expr> {
        &self.form
    }
}

/// Terms are equal when their forms and names are, wherever they come from.
impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.form, &other.form) || deep(|| self.form == other.form)
    }
}

impl Eq for Expr {}

impl Drop for Expr {
    fn drop(&mut self) {
        if let Some(form) = Rc::get_mut(&mut self.form) {
            deep(|| *form = Form::Gap(Gap::Hole));
        }
    }
}
