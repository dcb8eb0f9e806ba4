//! Checks a whole program.
//!
//! Each top-level group of definitions, each instance and each method reports at most one error, and
//! checking then goes on with the next. So one slip makes one message.

use super::bindings::{LocalType, span_of};
use super::definitions::Global;
use super::elaboration::{Entry, Evidence, EvidenceId, NodeKey};
use super::solve::Wanted;
use super::store::{Level, Scheme, Shape, Type};
use super::{Checker, Rules};
use crate::resolve::Resolved;
use crate::resolve::declarations::{Declared, TypeConstructor};
use crate::resolve::tree::{
    Block, Definition, EntryPoint, Expr, ExprKind, LocalId, Reference, Variable,
};
use crate::syntax::ast::Extension;
use crate::syntax::error::{Result, SourceError};
use crate::term::Span;

/// All the errors of a program, in the order of the source.
pub(crate) type Errors = Vec<SourceError>;

impl Checker {
    /// Checks a program. If it has no errors, [`Checker::elaboration`] then has its evidence.
    pub(crate) fn check_program(&mut self, program: &Resolved) -> std::result::Result<(), Errors> {
        let mut errors = self.errors_of(program, false);
        // GHC 9.0 scopes type variables only with the pragma, and newer ones always do. A program
        // for either is accepted.
        if !errors.is_empty() && self.has_hidden_a_variable {
            self.forget_all();
            let other = self.errors_of(program, true);
            if other.len() < errors.len() {
                errors = other;
            }
        }
        errors.sort_by_key(|error| error.span().beginning());
        errors.dedup_by_key(|error| error.span());
        if errors.is_empty() { Ok(()) } else { Err(errors) }
    }

    fn errors_of(&mut self, program: &Resolved, always_scopes_variables: bool) -> Errors {
        let mut errors = self.check_declarations(&program.declared);
        let prepared = self
            .declare_rules(program, always_scopes_variables)
            .and_then(|()| self.declare_signatures(&program.top_level));
        errors.extend(prepared.err().map(|error| *error));
        if !errors.is_empty() {
            return errors;
        }
        let mut results = Vec::new();
        for group in &program.top_level.groups {
            results.push(self.top_level_group(&program.top_level, group));
        }
        results.extend(self.check_methods(&program.declared));
        if results.iter().all(Result::is_ok) {
            results.push(self.entry(&program.entry));
        }
        results.into_iter().filter_map(Result::err).map(|error| *error).collect()
    }

    fn declare_rules(&mut self, program: &Resolved, always_scopes_variables: bool) -> Result<()> {
        for module in &program.modules {
            let has = |extension| module.extensions.has(extension);
            let default_types = module.default_types.as_ref().map(|it| self.convert_all(it));
            let rules = Rules {
                has_scoped_type_variables: always_scopes_variables
                    || has(Extension::ScopedTypeVariables),
                has_monomorphism_restriction: !has(Extension::NoMonomorphismRestriction),
                is_interactive: has(Extension::ExtendedDefaultRules),
                default_types: default_types.transpose()?.map(Into::into),
            };
            self.rules_of_modules.insert(module.file, rules);
        }
        Ok(())
    }

    /// Converts every type that the declarations mention, so that any error in them shows.
    pub(super) fn check_declarations(&mut self, declared: &Declared) -> Errors {
        let kind_errors = self.kinds.check_declarations(&mut self.environment, declared);
        if !kind_errors.is_empty() {
            return kind_errors;
        }
        let mut results = Vec::new();
        for &id in &declared.types {
            results.push(self.environment.type_declaration(id).and_then(|declaration| {
                self.synonym(id, declaration.name.span)?;
                self.check_labels(&declaration)?;
                self.check_size(declaration.name.span)
            }));
        }
        for &class in &declared.classes {
            results.push(self.methods_of(class).and_then(|methods| {
                self.class_type(class)?;
                methods.into_iter().try_for_each(|method| self.method_type(method).map(drop))
            }));
        }
        results.extend(declared.instances.iter().map(|&id| self.instance_head(id).map(drop)));
        results.into_iter().filter_map(Result::err).map(|error| *error).collect()
    }

    /// Checks the instances, their methods unless they are derived, and the classes' defaults.
    pub(super) fn check_methods(&mut self, declared: &Declared) -> Vec<Result<()>> {
        let mut results = Vec::new();
        let mut globals = Vec::new();
        for &id in &declared.instances {
            results.push(self.check_instance(id).and_then(|()| {
                let instance = self.environment.instance(id)?;
                if instance.derivation.is_none() {
                    let methods = self.methods_of(instance.class)?.into_iter();
                    globals.extend(methods.map(|method| Global::Method(id, method)));
                }
                Ok(())
            }));
        }
        for &class in &declared.classes {
            globals.extend(self.methods_of(class).into_iter().flatten().map(Global::Default));
        }
        results.extend(globals.into_iter().map(|global| self.global(global).map(drop)));
        results
    }

    /// Checks a group of the top level. If it has an error, its variables that have no signature
    /// get a type that fits anywhere, so that their uses report nothing more.
    fn top_level_group(&mut self, block: &Block, group: &[usize]) -> Result<()> {
        self.scope.rules = self.rules_at(span_of(&block.definitions[group[0]]));
        let result = self.group(block, group);
        let wanted = std::mem::take(&mut self.scope.wanted);
        let result = result.and_then(|()| self.solve_or_postpone(wanted));
        if result.is_err() {
            self.recursive_uses.clear();
            self.store.is_overgrown = false;
            let variables = self.unnamed_variables(1);
            let body = self.store.add(Shape::Rigid(variables[0]));
            let own = self.store.forall(Scheme { variables, context: Vec::new(), body });
            for id in group.iter().flat_map(|&at| defined_by(&block.definitions[at])) {
                if !self.has_signature(id) {
                    self.locals.insert(id, LocalType { own, signature: None });
                }
            }
        }
        result
    }

    /// Solves what a top-level definition wants. What depends on a restricted definition's type is
    /// kept until the whole program has had its say on that.
    pub(super) fn solve_or_postpone(&mut self, wanted: Vec<Wanted>) -> Result<()> {
        let mut postponed = self.solve_with_defaults(wanted, Some(Level::TOP))?;
        self.postponed.append(&mut postponed);
        Ok(())
    }

    /// Finds out how to run `main`, or the expression in its place, and solves all that is left.
    pub(super) fn entry(&mut self, entry: &EntryPoint) -> Result<()> {
        self.scope.rules = Rules::default();
        let (own, is_main) = match entry {
            EntryPoint::Main(main) => (self.main_type(*main)?, true),
            EntryPoint::Expression(expression) => {
                self.scope.rules.is_interactive = true;
                (self.infer(expression)?, false)
            }
        };
        let mut wanted = std::mem::take(&mut self.postponed);
        wanted.append(&mut self.scope.wanted);
        let mut waiting = self.simplify(wanted)?;
        let result = self.unknown();
        let action = self.library_type("IO", &[result])?;
        let is_action =
            self.may_be_action(own, &waiting, is_main) && self.store.unify(action, own).is_ok();
        if is_action && is_main {
            // Nothing else decides the result of `main = printf …`.
            let unit = self.store.construct(TypeConstructor::Tuple(0), &[]);
            let result_is_free = !waiting
                .iter()
                .any(|it| self.is_numeric(it.predicate.class) && self.constrains(it, result));
            if self.is_unknown(result) && result_is_free {
                self.store.unify(result, unit).ok();
            }
        }
        if let (EntryPoint::Main(main), false) = (entry, is_action) {
            self.check_plain_main(*main, own)?;
        }
        waiting = self.simplify(waiting)?;
        self.scope.rules.is_interactive |= !is_action;
        self.solve_with_defaults(waiting, None)?;
        self.elaboration.entry = match is_action {
            true if is_main
                || self.store.head(result).is_none_or(|it| it == TypeConstructor::Tuple(0)) =>
            {
                Entry::Action
            }
            true => self.show_evidence(result)?.map_or(Entry::Action, Entry::ShownAction),
            false => self
                .show_evidence(own)?
                .filter(|&it| !self.is_all_structural(it))
                .map_or(Entry::Value, Entry::Shown),
        };
        Ok(())
    }

    /// A `main` that is no action may be plain data, which is printed. One that is or holds a function
    /// or an action is taken for a slip.
    fn check_plain_main(&mut self, main: LocalId, own: Type) -> Result<()> {
        let leaves = self.store.leaves(&[own]);
        let has = |constructor| leaves.contains(&Shape::Constructor(constructor));
        let cure = if has(TypeConstructor::Function) {
            "is a call missing an argument?"
        } else if self.environment.known_type("IO").is_some_and(has) {
            "`mapM_` performs an action for each element, and `sequence_` a list of actions"
        } else {
            return Ok(());
        };
        let message = format!("expected `IO ()`, but `main` has the type {}", self.quoted(own));
        Err(SourceError::at(self.environment.local_name(main).span, message).with_help(cure))
    }

    fn main_type(&mut self, main: LocalId) -> Result<Type> {
        let site = Expr::new(
            ExprKind::Reference(Reference::Variable(Variable::Local(main))),
            Span::NOWHERE,
        );
        let own = self.infer(&site)?;
        self.elaboration.main =
            self.elaboration.passed.remove(&NodeKey::of(&site)).unwrap_or_default();
        Ok(own)
    }

    /// Whether a type could be `IO`. One that is still unknown is taken to be so for `main` and for
    /// `printf`, but not for a number.
    fn may_be_action(&mut self, own: Type, waiting: &[Wanted], is_main: bool) -> bool {
        let head = self.store.spine(own).0;
        let head = self.store.add(head);
        let classes =
            waiting.iter().filter(|it| self.constrains(it, head)).map(|it| it.predicate.class);
        let classes: Vec<_> = classes.collect();
        let io = self.environment.known_type("IO");
        let has_io =
            |this: &mut Self, class| this.candidates(class, io).is_ok_and(|it| !it.is_empty());
        !self.is_unknown(head)
            || ((is_main || !classes.is_empty())
                && classes.into_iter().all(|class| has_io(self, class)))
    }

    fn constrains(&mut self, wanted: &Wanted, unknown: Type) -> bool {
        let shape = self.store.shape(unknown);
        wanted.predicate.arguments.last().is_some_and(|&it| self.store.shape(it) == shape)
    }

    /// The instance of `Show` for a type, if it has one when its unknowns are taken to be `()`.
    fn show_evidence(&mut self, of: Type) -> Result<Option<EvidenceId>> {
        let unit = self.store.construct(TypeConstructor::Tuple(0), &[]);
        for unknown in self.store.unknowns_of(&[of]) {
            let unknown = self.store.add(Shape::Unknown(unknown));
            self.store.unify(unknown, unit).ok();
        }
        Ok(self.evidence_for(self.library_class("Show", of)?))
    }

    fn is_all_structural(&mut self, evidence: EvidenceId) -> bool {
        let mut pending = vec![evidence];
        while let Some(next) = pending.pop() {
            match self.elaboration.evidence(next).clone() {
                Evidence::Instance(instance, context) if self.is_structural(instance) => {
                    pending.extend(context)
                }
                _ => return false,
            }
        }
        true
    }
}

fn defined_by(definition: &Definition) -> Vec<LocalId> {
    match definition {
        Definition::Function(id, _) => vec![*id],
        Definition::Pattern(pattern, _) => pattern.locals().iter().map(|local| local.id).collect(),
    }
}
