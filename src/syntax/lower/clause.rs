//! Clauses: the equations of a function, the alternatives of a `case`, and their guards.

use super::Lowering;
use super::draft::Mentions;
use super::pattern::Pattern;
use super::row::Row;
use super::scope::check_unqualified;
use crate::syntax::ast::{Body, Branch, Clause, Expr, Name, Statement};
use crate::syntax::fault::{Fault, Result, counted, quote};
use crate::term::{Binding, Construct, Form, Span, TermId, VarId, deep};

impl<'l> Lowering<'l> {
    pub(super) fn lambda(&mut self, clauses: &[Clause], span: Span) -> Result<TermId> {
        let term = self.function(None, &clauses.iter().collect::<Vec<_>>(), span)?;
        if let [only] = clauses {
            only.patterns.iter().try_for_each(|pattern| self.check_not_capitalized(pattern))?;
        }
        Ok(term)
    }

    /// A definition, with or without parameters, or else a lambda.
    pub(super) fn function(
        &mut self,
        name: Option<&Name>,
        clauses: &[&Clause],
        span: Span,
    ) -> Result<TermId> {
        let message = match name {
            Some(name) => format!("no equation of {} matches", quote(&name.text).trim_matches('`')),
            None => "the argument does not match the lambda's pattern".into(),
        };
        let mark = self.scope.mark();
        let (parameters, rows) = match plain_parameters(clauses).filter(|_| self.is_need()) {
            // The paper's `λx x.t` may bind a name twice.
            Some((names, body)) => {
                names.iter().try_for_each(|name| check_unqualified(name))?;
                let parameters = names.into_iter().map(|name| self.enter(name)).collect();
                (parameters, vec![Row::new([], |this| this.body(body, None))?])
            }
            None => {
                let construct = match (name, self.place.within) {
                    (Some(_), Some(function)) => Some(Construct::Equation(function)),
                    _ => (clauses.len() > 1).then_some(Construct::Alternative),
                };
                self.equations(clauses, construct)?
            }
        };
        let body = self.or_stuck(&message, span, |this| this.match_rows(rows))?;
        self.scope.return_to(mark);
        Ok(self.draft.lambdas(&parameters, body, span))
    }

    /// A parameter takes the first name that an equation gives it.
    fn equations<'c>(
        &mut self,
        clauses: &[&'c Clause],
        construct: Option<Construct>,
    ) -> Result<(Vec<VarId>, Vec<Row<'c, 'l>>)> {
        let first = &clauses[0].patterns;
        if let Some(other) = clauses.iter().find(|clause| clause.patterns.len() != first.len()) {
            let message =
                format!("this equation has {}", counted(other.patterns.len(), "parameter"));
            let label = format!("the first has {}", first.len());
            return Err(Fault::at(other.span, message).also(clauses[0].span, label));
        }
        let table = clauses.iter().map(|clause| self.patterns(&clause.patterns));
        let table: Vec<_> = table.collect::<Result<_>>()?;
        let parameters = first.iter().enumerate().map(|(position, pattern)| {
            let name = table.iter().find_map(|patterns| patterns[position].names.last());
            self.subject(name, &format!("arg{}", position + 1), pattern.span)
        });
        let parameters: Vec<_> = parameters.collect();
        let rows = table.into_iter().zip(clauses).map(|(patterns, &clause)| {
            Row::new(parameters.iter().copied().zip(patterns), move |this| {
                this.body(&clause.body, construct.map(|it| (it, clause.span)))
            })
        });
        let rows = rows.collect::<Result<_>>()?;
        Ok((parameters, rows))
    }

    pub(super) fn case(
        &mut self,
        scrutinee: &Expr,
        clauses: &[Clause],
        span: Span,
    ) -> Result<TermId> {
        let scrutinee = self.expression(scrutinee)?;
        if clauses.is_empty() {
            return Ok(self.draft.add(Form::Case(scrutinee, Box::default(), None), span));
        }
        let patterns = clauses.iter().flat_map(|clause| &clause.patterns);
        let patterns = patterns.map(|pattern| self.pattern(pattern)).collect::<Result<_>>()?;
        let term = self.or_stuck("no alternative of the case matches", span, |this| {
            this.scrutinize(scrutinee, patterns, |this, row| this.alternative_body(&clauses[row]))
        })?;
        if matches!(self.draft[term], Form::Case(..)) {
            self.draft.set_span(term, span);
        }
        Ok(term)
    }

    /// Matches one term against patterns in turn. It gets a binder only if it needs one.
    fn scrutinize(
        &mut self,
        scrutinee: TermId,
        patterns: Vec<Pattern>,
        outcome: impl Fn(&mut Self, usize) -> Result<TermId>,
    ) -> Result<TermId> {
        let span = self.draft.span(scrutinee);
        let name = patterns.iter().find_map(|pattern| pattern.names.last()).cloned();
        let (subject, is_new) = match self.draft[scrutinee] {
            Form::Var(var) => (var, false),
            _ => (self.subject(name.as_ref(), "subject", span), true),
        };
        let outcome = &outcome;
        let rows = patterns.into_iter().enumerate();
        let rows = rows.map(|(row, p)| Row::new([(subject, p)], move |this| outcome(this, row)));
        let term = self.match_rows(rows.collect::<Result<_>>()?)?;
        match (self.draft.mentions(subject), &self.draft[term]) {
            (_, &Form::Case(tested, ..)) if !is_new && self.draft[tested] == Form::Var(subject) => {
                self.draft.set_span(tested, span);
            }
            _ if !is_new => {}
            (Mentions::Never, _) if name.is_none() => {}
            (Mentions::Once(place), _) if name.is_none() => self.draft.fill(place, scrutinee),
            _ => {
                return Ok(self.draft.lets(
                    vec![Binding { var: subject, term: scrutinee }],
                    term,
                    span,
                ));
            }
        }
        Ok(term)
    }

    /// Guarded results under their `where`. If all the guards may fail, it leaves holes.
    fn body(&mut self, body: &Body, clause: Option<(Construct, Span)>) -> Result<TermId> {
        let clause = clause.filter(|_| !self.place.in_library);
        self.with_block(&body.locals, body.locals.span, |this| {
            let term = this.first_of(&body.branches, |this, branch: &Branch| {
                let is_guarded = !branch.guards.is_empty();
                let span = clause.map(|(_, whole)| if is_guarded { branch.span } else { whole });
                this.guarded(&branch.guards, (&branch.result, span))
            })?;
            if let Some((construct, span)) = clause {
                this.draft.record(term, construct, span);
            }
            Ok(term)
        })
    }

    /// The body of an alternative or a pattern binding. In `.need`, `case` is the core's own form.
    pub(super) fn alternative_body(&mut self, clause: &Clause) -> Result<TermId> {
        self.body(&clause.body, (!self.is_need()).then_some((Construct::Alternative, clause.span)))
    }

    fn guarded(&mut self, guards: &[Statement], result: (&Expr, Option<Span>)) -> Result<TermId> {
        let Some((first, rest)) = guards.split_first() else {
            let term = self.expression(result.0)?;
            if let Some(span) = result.1 {
                self.draft.record(term, Construct::RightHandSide, span);
            }
            return Ok(term);
        };
        deep(|| match first {
            Statement::Plain(test) if self.is_otherwise(test) => self.guarded(rest, result),
            Statement::Plain(test) => {
                let (condition, yes) = (self.expression(test)?, self.guarded(rest, result)?);
                let no = self.failure(test.span);
                Ok(self.draft.add(Form::If(condition, yes, no), test.extent.to(result.0.extent)))
            }
            Statement::Let(block) => {
                self.with_block(block, block.span, |this| this.guarded(rest, result))
            }
            Statement::Draw { pattern, source } => {
                let (source, pattern) = (self.expression(source)?, self.pattern(pattern)?);
                self.scrutinize(source, vec![pattern], |this, _| this.guarded(rest, result))
            }
        })
    }

    fn is_otherwise(&self, test: &Expr) -> bool {
        test.variable().is_some_and(|name| self.means_library(name, &["otherwise"]))
    }
}

/// The parameters and the body of a function that has one clause and nothing to match.
fn plain_parameters<'c>(clauses: &[&'c Clause]) -> Option<(Vec<&'c Name>, &'c Body)> {
    let [only] = clauses else { return None };
    Some((only.patterns.iter().map(Expr::variable).collect::<Option<_>>()?, &only.body))
}
