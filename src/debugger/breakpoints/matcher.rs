//! The steps that each kind of breakpoint is about.

use std::collections::BTreeSet;

use super::places::{self, Places};
use crate::debugger::CommandError;
use crate::debugger::command::Trigger;
use crate::debugger::names::{Selection, SymbolTable};
use crate::debugger::statements::statements;
use crate::debugger::timeline::AnyMachine;
use crate::machine::{Access, ActionPart, Effect, Event, FastMachine, RuleInfo, RuleKind, Watch};
use crate::semantics::SemanticsKind;
use crate::term::{ConId, Name, Program, SourceLine, Symbol, TermId, VarId, nearest};

/// A [`Trigger`] with its names looked up in a program. For a selection, `None` means every binder.
pub(super) enum Matcher {
    Need {
        only_forcing: bool,
        binders: Option<Selection>,
    },
    Update(Option<Selection>),
    Bind(Option<Selection>),
    Reduce,
    Rule(&'static RuleInfo),
    /// A refocus on one of `terms`, which stand for a call of one of `functions`.
    Call {
        functions: BTreeSet<VarId>,
        terms: BTreeSet<TermId>,
    },
    /// A refocus on one of `terms`, which stand for a line, or a repeat of one of its `actions`.
    Line {
        line: SourceLine,
        terms: BTreeSet<TermId>,
        actions: BTreeSet<ActionPart>,
    },
    /// A refocus on any term of a line, after one on another line. This is for the core's own
    /// notation, in which every term is what the user wrote.
    LineEntry {
        line: SourceLine,
        terms: BTreeSet<TermId>,
    },
}

/// What a trigger is looked up in.
pub(super) struct Setting<'a> {
    pub machine: &'a AnyMachine,
    pub symbols: &'a SymbolTable,
    pub is_haskell: bool,
    /// The variables that the breakpoint's condition and log name.
    pub variables: &'a [Symbol],
}

impl Matcher {
    pub(super) fn new(trigger: &Trigger, setting: &Setting<'_>) -> Result<Matcher, CommandError> {
        let Setting { machine, symbols, .. } = *setting;
        let select = |typed: &Option<String>| {
            typed.as_ref().map(|typed| symbols.selection(machine.program(), typed)).transpose()
        };
        Ok(match trigger {
            Trigger::Need(_) | Trigger::Force(_) | Trigger::Update(_)
                if !machine.has_need_rules() =>
            {
                return Err(CommandError::OnlyLetrec("a breakpoint on a demand"));
            }
            Trigger::Need(typed) => Matcher::Need { only_forcing: false, binders: select(typed)? },
            Trigger::Force(typed) => Matcher::Need { only_forcing: true, binders: select(typed)? },
            Trigger::Update(typed) => Matcher::Update(select(typed)?),
            Trigger::Bind(typed) => Matcher::Bind(select(typed)?),
            Trigger::Reduce => Matcher::Reduce,
            Trigger::Rule(label) => Matcher::Rule(find_rule(machine.rules(), label)?),
            Trigger::Call(typed) => setting.call(typed)?,
            Trigger::Line(file, _) => match trigger.line_in(&machine.program().sources) {
                Some(line) => setting.line(line)?,
                None => {
                    return Err(unknown_file(
                        file.as_deref().unwrap_or_default(),
                        machine.program(),
                    ));
                }
            },
        })
    }

    /// Whether `event`, the machine's next rule, is one that the breakpoint is about. A call
    /// of `error` has no rule, and yet the run has arrived at its line and its function.
    pub(super) fn matches(&self, event: Option<&Event>, machine: &AnyMachine) -> bool {
        let Some(event) = event else { return self.has_arrived(machine) };
        let selects = |binders: &Option<Selection>, name: Name| {
            binders.as_ref().is_none_or(|binders| binders.contains(name))
        };
        match (self, &event.effect) {
            (Matcher::Need { only_forcing, binders }, &Effect::Need { name, forces, .. }) => {
                (forces || !only_forcing) && selects(binders, name)
            }
            (Matcher::Update(binders), &Effect::Update { name, forced }) => {
                forced && selects(binders, name)
            }
            (Matcher::Bind(binders), Effect::Bind(names)) => {
                names.iter().any(|&name| selects(binders, name))
            }
            (Matcher::Reduce, _) => event.rule.kind == RuleKind::Reduce,
            (Matcher::Rule(rule), _) => event.rule == *rule,
            (Matcher::Line { actions, .. }, Effect::Need { .. }) => {
                let repeated = machine.fast().and_then(|machine| machine.repeated_action());
                repeated.is_some_and(|part| actions.contains(&part))
            }
            _ => self.has_arrived(machine),
        }
    }

    /// Whether the machine is about to refocus on a term of the breakpoint's call or line.
    fn has_arrived(&self, machine: &AnyMachine) -> bool {
        let Some((term, previous)) = machine.fast().and_then(|machine| machine.refocusing()) else {
            return false;
        };
        match self {
            Matcher::Call { terms, .. } | Matcher::Line { terms, .. } => terms.contains(&term),
            Matcher::LineEntry { terms, .. } => terms.contains(&term) && !terms.contains(&previous),
            _ => false,
        }
    }

    /// The binders that a matching rule is about. In a condition their spellings mean them.
    pub(super) fn subjects<'e>(&self, event: &'e Event) -> &'e [Name] {
        match (self, &event.effect) {
            (Matcher::Need { .. }, Effect::Need { name, .. })
            | (Matcher::Update(_), Effect::Update { name, .. }) => std::slice::from_ref(name),
            (Matcher::Bind(_), Effect::Bind(names)) => names,
            _ => &[],
        }
    }

    /// Picks those of some variables of one spelling that a name may mean where this matches. It
    /// picks none if it cannot tell.
    pub(super) fn variables_near(&self, all: &[VarId], machine: &dyn FastMachine) -> Vec<VarId> {
        let program = machine.program();
        let is_around = |terms: &BTreeSet<TermId>, var| {
            terms.iter().any(|&it| machine.is_bound_around(var, it))
        };
        let is_near = |&var: &VarId| match self {
            Matcher::Call { functions, terms } => {
                is_around(terms, var)
                    || program.definitions_around(var).any(|it| functions.contains(&it))
            }
            Matcher::Line { line, terms, .. } => {
                is_around(terms, var) || program.sources.user_line(program[var].span) == Some(*line)
            }
            Matcher::Need { binders: Some(binders), .. }
            | Matcher::Update(Some(binders))
            | Matcher::Bind(Some(binders)) => binders.variables.contains(&var),
            _ => false,
        };
        let (local, top_level): (Vec<_>, _) =
            all.iter().copied().filter(is_near).partition(|&var| program[var].within.is_some());
        if local.is_empty() { top_level } else { local }
    }

    /// Whether a condition sees the configuration after the rule, when its binder is there to read.
    pub(super) fn looks_after_rule(&self) -> bool {
        matches!(self, Matcher::Update(_) | Matcher::Bind(_))
    }

    /// Whether a watch of nothing else pauses only where this matches.
    pub(super) fn is_watched_exactly(&self) -> bool {
        match self {
            Matcher::Bind(_) => false,
            Matcher::Line { actions, .. } => actions.is_empty(),
            _ => true,
        }
    }

    /// Has the watch pause at least wherever this matches.
    pub(super) fn add_to(&self, watch: &mut Watch, program: &Program) {
        let mut watch_binders = |accesses: &[Access], binders: &Option<Selection>| {
            let nth = binders.as_ref().and_then(|binders| binders.nth);
            watch.binders(program, accesses, nth, |var| {
                binders.as_ref().is_none_or(|binders| binders.variables.contains(&var))
            });
        };
        match self {
            Matcher::Need { only_forcing: true, binders } => {
                watch_binders(&[Access::Force], binders)
            }
            Matcher::Need { binders, .. } => {
                watch_binders(&[Access::Force, Access::Reuse], binders)
            }
            Matcher::Update(binders) => watch_binders(&[Access::Update], binders),
            Matcher::Bind(binders) => watch_binders(&[Access::Bind], binders),
            Matcher::Reduce => watch.rules(|rule| rule.info().kind == RuleKind::Reduce),
            Matcher::Rule(wanted) => watch.rules(|rule| wanted.id.is_none_or(|id| id == rule)),
            Matcher::Call { terms, .. } => terms.iter().for_each(|&term| watch.refocus(term)),
            Matcher::Line { terms, actions, .. } => {
                terms.iter().for_each(|&term| watch.refocus(term));
                if !actions.is_empty() {
                    let fields = &program[ConId::THEN].fields;
                    watch.binders(program, &[Access::Reuse], None, |var| {
                        fields.contains(&program[var].symbol)
                    });
                }
            }
            Matcher::LineEntry { line, terms } => {
                watch.region_entries(line.number, terms.iter().copied())
            }
        }
    }

    /// Lists the lines of the user's files that the breakpoint is about.
    pub(super) fn lines(&self, program: &Program) -> Vec<SourceLine> {
        let variables = match self {
            Matcher::Line { line, .. } | Matcher::LineEntry { line, .. } => return vec![*line],
            Matcher::Call { functions, .. } => functions,
            Matcher::Need { binders: Some(binders), .. }
            | Matcher::Update(Some(binders))
            | Matcher::Bind(Some(binders)) => &binders.variables,
            _ => return Vec::new(),
        };
        let lines: BTreeSet<_> = variables
            .iter()
            .filter_map(|&var| program.sources.user_line(program[var].span))
            .collect();
        lines.into_iter().collect()
    }
}

impl Setting<'_> {
    fn places(&self) -> Result<Places<'_>, CommandError> {
        let machine = self
            .machine
            .fast()
            .ok_or(CommandError::OnlyLetrec("a breakpoint on a call or a line"))?;
        Ok(Places { machine, symbols: self.symbols, variables: self.variables })
    }

    fn spell(&self, symbol: Symbol) -> String {
        self.machine.program().symbols[symbol].to_owned()
    }

    /// Matches the calls of every function of this name in which the variables come into scope.
    fn call(&self, typed: &str) -> Result<Matcher, CommandError> {
        let (places, program) = (self.places()?, self.machine.program());
        let functions = self.symbols.selection(program, typed)?.variables;
        let (mut terms, mut missing) = (BTreeSet::new(), None);
        for (function, body) in places::bodies(program, &functions) {
            match places.in_call(function, body) {
                Ok(found) => terms.extend(found),
                Err(symbol) => missing = Some(symbol),
            }
        }
        match missing {
            _ if !terms.is_empty() => Ok(Matcher::Call { functions, terms }),
            Some(symbol) => Err(CommandError::NotInScopeInFunction {
                name: self.spell(symbol),
                function: typed.to_owned(),
            }),
            None => Err(CommandError::NotAFunction(typed.to_owned())),
        }
    }

    /// Matches the constructs of a line, or if it has none, its outermost terms.
    fn line(&self, line: SourceLine) -> Result<Matcher, CommandError> {
        let (places, program) = (self.places()?, self.machine.program());
        let out_of_scope =
            |symbol| CommandError::NotInScopeOnLine { name: self.spell(symbol), line: line.number };
        let mut terms = places::constructs_on_line(program, line);
        if terms.is_empty() {
            let all = places::terms_on_line(program, line);
            if all.is_empty() {
                return Err(CommandError::EmptyLine(line.number));
            }
            terms = places::without_parts(program, &all);
            if !self.is_haskell {
                places.on_line(line, &terms).map_err(out_of_scope)?;
                return Ok(Matcher::LineEntry { line, terms: all });
            }
        }
        let on_line = statements(program).into_iter().filter(|(_, term)| terms.contains(term));
        let actions = on_line.map(|(part, _)| part).collect();
        let terms = places.on_line(line, &terms).map_err(out_of_scope)?;
        Ok(Matcher::Line { line, terms: terms.into_iter().collect(), actions })
    }
}

fn unknown_file(typed: &str, program: &Program) -> CommandError {
    let sources = &program.sources;
    let paths: Vec<_> =
        sources.imported_files().filter_map(|it| sources.file(it).module_path()).collect();
    let suggestion = nearest(typed, paths.iter().map(String::as_str)).map(str::to_owned);
    CommandError::Unknown { what: "file of the program", name: typed.to_owned(), suggestion }
}

fn find_rule(rules: &'static [RuleInfo], label: &str) -> Result<&'static RuleInfo, CommandError> {
    rules.iter().find(|rule| rule.label.eq_ignore_ascii_case(label)).ok_or_else(|| {
        if let Some(owner) = SemanticsKind::with_rule(label) {
            return CommandError::ForeignRule { label: label.to_owned(), owner };
        }
        let suggestion = nearest(label, rules.iter().map(|rule| rule.label)).map(str::to_owned);
        CommandError::Unknown { what: "rule", name: label.to_owned(), suggestion }
    })
}
