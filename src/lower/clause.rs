//! Lowers clauses: the equations of a function, the alternatives of a `case`, and their guards.
//!
//! Each clause becomes a row for the pattern-match compiler in [`super::matching`]. This is also
//! where the provenance of equations and alternatives is recorded.

use super::Lowering;
use super::draft::Mentions;
use super::matching::{Pattern, Row};
use crate::resolve::tree::{Body, Branch, Clause, Expr, Function, NamedFunction, Qualifier};
use crate::syntax::Dialect;
use crate::term::{Binding, Construct, Culprit, Form, Lineage, Span, TermId, VarId, deep};

/// How a clause is recorded in the program's provenance.
#[derive(Clone, Copy)]
struct Recorded {
    construct: Construct,
    /// The span of the whole clause.
    span: Span,
}

impl Lowering<'_> {
    pub(super) fn lambda(&mut self, function: &Function, span: Span) -> TermId {
        let has_alternatives = matches!(function, Function::Clauses(clauses) if clauses.len() > 1);
        let construct = has_alternatives.then_some(Construct::Alternative);
        self.function(function, construct, Culprit::Lambda, span)
    }

    /// The equations that define `var`.
    pub(super) fn equations(&mut self, var: VarId, equations: &NamedFunction) -> TermId {
        let NamedFunction { name, function, span } = equations;
        let culprit = Culprit::Function(name.text.clone());
        self.function(function, Some(Construct::Equation(var)), culprit, *span)
    }

    /// A λ for each parameter, around the match of the clauses. `construct` is what each clause is
    /// recorded as, and `culprit` is to blame when none of them matches.
    fn function(
        &mut self,
        function: &Function,
        construct: Option<Construct>,
        culprit: Culprit,
        span: Span,
    ) -> TermId {
        let (parameters, rows) = match function {
            Function::Plain(parameters, body) => {
                let parameters =
                    parameters.iter().map(|parameter| self.declare(parameter)).collect();
                (parameters, vec![Row::new([], |this| this.body(body, None))])
            }
            Function::Clauses(clauses) => self.parameters_and_rows(clauses, construct),
        };
        let body = self.or_stuck(culprit, span, |this| this.match_rows(rows));
        self.draft.lambdas(&parameters, body, span)
    }

    /// A parameter takes the first name that any clause gives it, and otherwise is `arg1`, `arg2` …
    fn parameters_and_rows<'c>(
        &mut self,
        clauses: &'c [Clause],
        construct: Option<Construct>,
    ) -> (Vec<VarId>, Vec<Row<'c>>) {
        let table: Vec<_> = clauses.iter().map(|clause| self.patterns(&clause.patterns)).collect();
        let mut parameters = Vec::new();
        for (position, first) in clauses[0].patterns.iter().enumerate() {
            let name = table.iter().find_map(|patterns| patterns[position].names.last());
            parameters.push(self.subject(name, &format!("arg{}", position + 1), first.span));
        }
        let rows = table.into_iter().zip(clauses).map(|(patterns, clause)| {
            let recorded = construct.map(|construct| Recorded { construct, span: clause.span });
            let columns = parameters.iter().copied().zip(patterns);
            Row::new(columns, move |this| this.clause_body(clause, recorded))
        });
        let rows = rows.collect();
        (parameters, rows)
    }

    pub(super) fn case(&mut self, scrutinee: &Expr, clauses: &[Clause], span: Span) -> TermId {
        let scrutinee = self.expression(scrutinee);
        if clauses.is_empty() {
            return self.draft.add(Form::Case(scrutinee, Box::default(), None), span);
        }
        let patterns = clauses.iter().flat_map(|clause| &clause.patterns);
        let patterns = patterns.map(|pattern| self.pattern(pattern)).collect();
        let term = self.or_stuck(Culprit::Case, span, |this| {
            this.scrutinize(scrutinee, patterns, |this, row| this.alternative_body(&clauses[row]))
        });
        if matches!(self.draft[term], Form::Case(..)) {
            self.draft.set_span(term, span);
        }
        term
    }

    /// Matches one term against patterns in turn. `outcome` makes the term for when the pattern at
    /// a given position has matched.
    fn scrutinize(
        &mut self,
        scrutinee: TermId,
        patterns: Vec<Pattern>,
        outcome: impl Fn(&mut Lowering, usize) -> TermId,
    ) -> TermId {
        let outcome = &outcome;
        self.match_term(scrutinee, patterns, |subject, patterns| {
            let row = |(at, pattern)| Row::new([(subject, pattern)], move |this| outcome(this, at));
            patterns.into_iter().enumerate().map(row).collect()
        })
    }

    /// Matches one term by the rows that `rows` makes of its subject and of these patterns for it.
    pub(super) fn match_term<'t>(
        &mut self,
        scrutinee: TermId,
        patterns: Vec<Pattern<'t>>,
        rows: impl FnOnce(VarId, Vec<Pattern<'t>>) -> Vec<Row<'t>>,
    ) -> TermId {
        let span = self.draft.span(scrutinee);

        // A variable is matched as it is, and the first test of it gets the variable's own span.
        if let Form::Var(subject) = self.draft[scrutinee] {
            let term = self.match_rows(rows(subject, patterns));
            if let Form::Case(tested, ..) = self.draft[term]
                && self.draft[tested] == Form::Var(subject)
            {
                self.draft.set_span(tested, span);
            }
            return term;
        }

        // Any other term is bound to a variable, unless no pattern names it and one test at most
        // looks at it. It then stands in that test, so a core `case` comes out as it was written.
        let name = patterns.iter().find_map(|pattern| pattern.names.last());
        let is_named = name.is_some();
        let subject = self.subject(name, "subject", span);
        let term = self.match_rows(rows(subject, patterns));
        match self.draft.mentions(subject) {
            Mentions::Never if !is_named => term,
            Mentions::Once(test) if !is_named => {
                self.draft.fill(test, scrutinee);
                term
            }
            _ => self.draft.add(Form::Let(Binding { var: subject, term: scrutinee }, term), span),
        }
    }

    /// The body of an alternative or of a pattern binding. In `.need`, a `case` is the core's own
    /// form, so its alternatives are not recorded.
    pub(super) fn alternative_body(&mut self, clause: &Clause) -> TermId {
        let recorded = Recorded { construct: Construct::Alternative, span: clause.span };
        self.clause_body(clause, (!self.is_users(Dialect::Need)).then_some(recorded))
    }

    fn clause_body(&mut self, clause: &Clause, recorded: Option<Recorded>) -> TermId {
        let lineage = Lineage { clause: clause.span, ..self.draft.lineage };
        self.with_lineage(lineage, |this| this.body(&clause.body, recorded))
    }

    pub(super) fn multi_way_if(&mut self, branches: &[Branch], span: Span) -> TermId {
        self.or_stuck(Culprit::MultiWayIf, span, |this| {
            this.first_of(branches, |this, branch| this.guarded(branch, &branch.guards, None))
        })
    }

    /// A clause's guarded results, under its `where`. If all the guards can fail, it leaves holes.
    fn body(&mut self, body: &Body, recorded: Option<Recorded>) -> TermId {
        let recorded = recorded.filter(|_| !self.enclosing.in_library);
        self.with_block(&body.where_block, body.where_block.span, |this| {
            let term = this.first_of(&body.branches, |this, branch| {
                this.guarded(branch, &branch.guards, recorded)
            });
            if let Some(Recorded { construct, span }) = recorded {
                this.draft.record(term, construct, span);
            }
            term
        })
    }

    /// The `remaining` guards of a branch, around its result.
    fn guarded(
        &mut self,
        branch: &Branch,
        remaining: &[Qualifier],
        recorded: Option<Recorded>,
    ) -> TermId {
        let Some((first, rest)) = remaining.split_first() else {
            let result = self.expression(&branch.result);
            if let Some(clause) = recorded {
                let span = if branch.guards.is_empty() { clause.span } else { branch.span };
                self.draft.record(result, Construct::RightHandSide, span);
            }
            return result;
        };
        deep(|| match first {
            Qualifier::Otherwise => self.guarded(branch, rest, recorded),
            Qualifier::Test(test) => {
                let condition = self.expression(test);
                let yes = self.guarded(branch, rest, recorded);
                let no = self.failure(test.span);
                self.draft.add(Form::If(condition, yes, no), test.extent.to(branch.result.extent))
            }
            Qualifier::Let(block) => {
                self.with_block(block, block.span, |this| this.guarded(branch, rest, recorded))
            }
            Qualifier::Bind { pattern, source } => {
                let source = self.expression(source);
                let pattern = self.pattern(pattern);
                self.scrutinize(source, vec![pattern], |this, _| {
                    this.guarded(branch, rest, recorded)
                })
            }
        })
    }
}
