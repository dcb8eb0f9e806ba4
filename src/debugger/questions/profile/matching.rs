//! Charges the work of pattern matching to the equations that were chosen.
//!
//! The equations of a function share their tests and their parameters, whose source is on the first
//! equation that has them. Left at that, a base case would be charged for every call. So the steps
//! of each test are shared out among the equations that it leads to, by how often each has matched.

use rustc_hash::FxHashMap;

use crate::machine::Attribution;
use crate::term::{Construct, Form, Program, Span, TermId, VarId};

/// Where the steps and the binders of a run are charged.
pub(super) struct Charges {
    /// Places in the source, each with a number of steps, in the order of the program's terms.
    pub steps: Vec<(Span, u64)>,
    /// For a variable that matching binds, the equation that it has most often been bound for.
    pub homes: FxHashMap<VarId, Span>,
}

impl Charges {
    pub(super) fn new(program: &Program, attribution: Attribution) -> Self {
        let Attribution { mut steps, entries, .. } = attribution;
        let mut charges = Charges { steps: Vec::new(), homes: FxHashMap::default() };
        let clauses = Clauses::of(program);
        let is_test = |term: TermId| clauses.is_test(term, program);

        // A program lists every term after its parts. Upwards, each test learns how often the
        // clauses under it have matched, and takes over the steps of its operands.
        let mut matches = vec![0; steps.len()];
        let mut commonest: Vec<Option<(u64, Span)>> = vec![None; steps.len()];
        for term in program.terms() {
            let at = term.index();
            if let Some(&clause) = clauses.by_term.get(&term) {
                matches[at] = entries[at];
                commonest[at] = Some((entries[at], clause));
            } else if is_test(term) {
                program[term].each_subterm(|&part| {
                    matches[at] += matches[part.index()];
                    commonest[at] = commonest[at].max(commonest[part.index()]);
                    if matches[part.index()] == 0 && is_test(part) {
                        steps[at] += std::mem::take(&mut steps[part.index()]);
                    }
                });
            }
            let binds_for_clauses = is_test(term) || matches!(program[term], Form::Case(..));
            if binds_for_clauses {
                charges.find_homes(&program[term], &commonest);
            }
        }

        // Downwards, each test hands its steps on, until they come to rest at a clause.
        let mut handed = vec![0; steps.len()];
        for term in (0..steps.len()).rev().map(TermId::at) {
            let at = term.index();
            if let Some(&clause) = clauses.by_term.get(&term) {
                charges.add(clause, handed[at]);
            } else if matches[at] > 0 {
                let (mut left, mut shares) =
                    (handed[at] + std::mem::take(&mut steps[at]), matches[at]);
                program[term].each_subterm(|&part| {
                    let share = u128::from(left) * u128::from(matches[part.index()])
                        / u128::from(shares.max(1));
                    handed[part.index()] = share as u64;
                    left -= share as u64;
                    shares -= matches[part.index()];
                });
            }
            charges.add(program.span(term), steps[at]);
        }
        charges.steps.reverse();
        charges
    }

    fn add(&mut self, site: Span, steps: u64) {
        if steps > 0 {
            self.steps.push((site, steps));
        }
    }

    /// Gives each variable that a test binds to the commonest clause in its scope.
    fn find_homes(&mut self, test: &Form<VarId, TermId>, commonest: &[Option<(u64, Span)>]) {
        let mut settle = |var: VarId, scope: TermId| {
            if let Some((_, clause)) = commonest[scope.index()] {
                self.homes.insert(var, clause);
            }
        };
        match test {
            &Form::Lam(parameter, body) => settle(parameter, body),
            Form::Case(_, alternatives, _) => {
                for alternative in alternatives {
                    alternative
                        .fields
                        .iter()
                        .flatten()
                        .for_each(|&var| settle(var, alternative.body));
                }
            }
            _ => {}
        }
    }
}

/// The equations and alternatives of a program.
struct Clauses {
    /// For the term at which a clause has matched, the source of that clause.
    by_term: FxHashMap<TermId, Span>,
    /// The patterns of each clause: its source up to its guards or its result. They are in order.
    heads: Vec<Span>,
}

impl Clauses {
    fn of(program: &Program) -> Self {
        let is_clause =
            |construct| matches!(construct, Construct::Equation(_) | Construct::Alternative);
        let clauses = program.provenance.iter().filter(|it| is_clause(it.construct));
        // A head ends where the first guard begins, or without guards, the result's term.
        let results =
            program.provenance.iter().filter(|it| it.construct == Construct::RightHandSide);
        let mut ends: Vec<_> =
            results.flat_map(|it| [it.span, program.span(it.term)]).map(Span::beginning).collect();
        ends.sort_unstable();
        let head = |clause: Span| {
            let end = ends.get(ends.partition_point(|&end| end <= clause.beginning()));
            Span { end: end.map_or(clause.start, |&(_, end)| end.min(clause.end)), ..clause }
        };
        let mut heads: Vec<_> = clauses.clone().map(|it| head(it.span)).collect();
        heads.sort_unstable();
        Clauses { by_term: clauses.map(|it| (it.term, it.span)).collect(), heads }
    }

    /// Whether a term is part of matching: its source starts among the patterns of some clause.
    fn is_test(&self, term: TermId, program: &Program) -> bool {
        let span = program.span(term);
        let before =
            &self.heads[..self.heads.partition_point(|&head| head.beginning() <= span.beginning())];
        let is_in_head =
            before.last().is_some_and(|head| head.file == span.file && span.start < head.end);
        // A block of definitions starts where its first equation does.
        is_in_head
            && !self.by_term.contains_key(&term)
            && !matches!(program[term], Form::Letrec(..))
    }
}
