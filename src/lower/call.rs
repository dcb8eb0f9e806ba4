//! Lowers calls.
//!
//! A primitive, a constructor or a selector is not a function in the core, but a form that must
//! have all of its operands. A call that gives fewer is eta-expanded: `(+ 1)` becomes
//! `λleft.left + 1`.

use super::Lowering;
use super::dictionary::Dictionary;
use super::draft::Bindings;
use super::specialize::Target;
use crate::resolve::tree::{Expr, ExprKind, Reference, Variable};
use crate::resolve::{Primitive, Selector};
use crate::term::{Binding, ConId, Const, Culprit, Fault, Form, Span, Term, TermId, VarId};
use crate::types::Global;

/// What is called.
pub(super) enum Callee {
    Variable(VarId),
    /// A partial function of the library, with its arity, where the user names it. It is
    /// eta-expanded like a primitive, so that when it fails in `map head rows` there is a call at
    /// the user's `head` to blame.
    Partial(VarId, usize),
    Constant(Const),
    /// Any expression that is not just a name.
    Term(TermId),
    Primitive(Primitive),
    /// A constructor, with the dictionaries that it keeps after its fields.
    Constructor(ConId, Vec<Dictionary>),
    /// A label, with the dictionaries that its field is applied to.
    Selector(Selector, Vec<Dictionary>),
}

/// A lowered argument, and its span including any brackets around it.
#[derive(Clone, Copy)]
pub(super) struct Argument {
    pub term: TermId,
    pub extent: Span,
}

/// The arguments of a call. One that a section leaves out is `None`, and becomes a parameter.
pub(super) type Arguments = Vec<Option<Argument>>;

impl Lowering<'_> {
    pub(super) fn operand(&mut self, expr: &Expr) -> Argument {
        Argument { term: self.expression(expr), extent: expr.extent }
    }

    pub(super) fn arguments<'e>(
        &mut self,
        given: impl Iterator<Item = Option<&'e Expr>>,
    ) -> Arguments {
        given.map(|argument| argument.map(|expr| self.operand(expr))).collect()
    }

    pub(super) fn callee(&mut self, function: &Expr) -> Callee {
        self.callee_at(function, function.span)
    }

    /// What an expression calls, as if it were written at `at`.
    pub(super) fn callee_at(&mut self, function: &Expr, at: Span) -> Callee {
        let ExprKind::Reference(reference) = &*function.kind else {
            return Callee::Term(self.expression(function));
        };
        let dictionaries = self.passed(function);
        if self.is_users_undefined(reference, at) {
            return Callee::Term(self.undefined(at));
        }
        self.named_callee(reference, dictionaries, at)
    }

    fn is_users_undefined(&self, reference: &Reference, at: Span) -> bool {
        let environment = &self.checker.environment;
        self.is_typed()
            && environment.sources().is_user(at)
            && environment.known("undefined").as_ref() == Some(reference)
    }

    fn named_callee(
        &mut self,
        reference: &Reference,
        dictionaries: Vec<Dictionary>,
        at: Span,
    ) -> Callee {
        match reference {
            Reference::Variable(variable) => self.variable_callee(*variable, &dictionaries, at),
            Reference::Method(method) => self.method(*method, &dictionaries, at),
            Reference::Constructor(constructor) => {
                Callee::Constructor(self.constructor(*constructor), dictionaries)
            }
            Reference::Selector(selector) => Callee::Selector(selector.clone(), dictionaries),
            Reference::Primitive(primitive) => Callee::Primitive(*primitive),
            Reference::Inert(name) => {
                Callee::Constant(Const::Parameter(self.program.symbols.intern(name), 1))
            }
        }
    }

    pub(super) fn variable_callee(
        &mut self,
        variable: Variable,
        dictionaries: &[Dictionary],
        at: Span,
    ) -> Callee {
        let var = match variable {
            Variable::Library(id) => return self.global(Global::Library(id), dictionaries, at),
            Variable::Local(id) if self.checker.elaboration.parameters_of(id).is_some() => {
                return self.copy(Target::Local(id), dictionaries, at);
            }
            Variable::Local(id) => match (self.locals.get(&id), self.running_top_level.get(&id)) {
                (Some(&var), _) => var,
                // The top level is bound first, so its binder is the first of its spelling.
                (None, Some(name)) => self.running_variable(&format!("{name}#1"), at),
                (None, None) => {
                    return Callee::Term(self.error("this variable is not bound yet", at));
                }
            },
            Variable::Running(id) => self.running_variable(&self.resolved.running[id.index()], at),
        };
        if dictionaries.is_empty() {
            return Callee::Variable(var);
        }
        let function = self.draft.mention(var, at);
        Callee::Term(self.apply_dictionaries(function, dictionaries, at))
    }

    /// The library's own meaning of a name that some sugar at `at` stands for.
    pub(super) fn library_callee(
        &mut self,
        name: &str,
        dictionaries: &[Dictionary],
        at: Span,
    ) -> Callee {
        let environment = &self.checker.environment;
        let name =
            if self.enclosing.in_library { name } else { environment.variant_for_user(name) };
        let Some(reference) = environment.known(name) else {
            self.fail(at, &format!("byneed's library lacks {name}"));
            return Callee::Term(self.error("", at));
        };
        self.named_callee(&reference, dictionaries.to_vec(), at)
    }

    /// Calls the function of the library that some sugar at `span` stands for.
    pub(super) fn call_library(
        &mut self,
        name: &str,
        dictionaries: &[Dictionary],
        given: Arguments,
        span: Span,
    ) -> TermId {
        let callee = self.library_callee(name, dictionaries, span);
        self.call(callee, span, given, span)
    }

    /// Lowers a call. `at` is where the callee is written, and `span` covers the whole call.
    pub(super) fn call(
        &mut self,
        callee: Callee,
        at: Span,
        given: Arguments,
        span: Span,
    ) -> TermId {
        let arity = match callee {
            Callee::Partial(_, arity) => arity,
            _ => self.operand_count(&callee),
        };
        if given.len() >= arity && given.iter().all(Option::is_some) {
            let operands: Vec<_> = given.into_iter().flatten().collect();
            return self.saturated(callee, at, &operands, span);
        }
        let mut shared = Bindings::new();
        let mut parameters = Vec::new();
        let mut operands = Vec::new();
        for position in 0..arity.max(given.len()) {
            let stem = self.parameter_stem(&callee, position);
            let term = match given.get(position).copied().flatten() {
                Some(operand) => self.share(operand.term, &stem, &mut shared),
                None => {
                    let parameter = self.invent(&stem, at);
                    parameters.push(parameter);
                    self.draft.mention(parameter, at)
                }
            };
            operands.push(Argument { term, extent: span });
        }
        let body = self.saturated(callee, at, &operands, span);
        let function = self.draft.lambdas(&parameters, body, span);
        self.draft.lets(shared, function, span)
    }

    /// An atomic term for `term`, which can be repeated or put under a λ without repeating work.
    /// If that takes a new variable, its binding is added to `shared`.
    pub(super) fn share(&mut self, term: TermId, stem: &str, shared: &mut Bindings) -> TermId {
        if self.draft.is_atomic(term) {
            return term;
        }
        let span = self.draft.span(term);
        let var = self.invent(stem, span);
        shared.push(Binding { var, term });
        self.draft.mention(var, span)
    }

    /// How many operands the callee's form has. It is 0 for a function, which is applied instead.
    fn operand_count(&self, callee: &Callee) -> usize {
        match callee {
            Callee::Primitive(primitive) => operand_names(*primitive).len(),
            Callee::Constructor(con, kept) => self.program[*con].fields.len() - kept.len(),
            Callee::Selector(..) => 1,
            Callee::Variable(_) | Callee::Partial(..) | Callee::Constant(_) | Callee::Term(_) => 0,
        }
    }

    /// The word that an invented variable for the callee's argument at `position` is named with.
    pub(super) fn parameter_stem(&self, callee: &Callee, position: usize) -> String {
        let named = match callee {
            Callee::Primitive(primitive) => operand_names(*primitive).get(position).copied(),
            Callee::Constructor(con, _) => {
                self.program[*con].fields.get(position).map(|&field| &self.program.symbols[field])
            }
            Callee::Selector(..) => Some("record"),
            Callee::Partial(_, 1) => None,
            _ => ["left", "right"].get(position).copied(),
        };
        named.unwrap_or("arg").to_owned()
    }

    /// A call with enough operands for the callee's form. Any further ones are applied to its
    /// result.
    fn saturated(&mut self, callee: Callee, at: Span, operands: &[Argument], span: Span) -> TermId {
        let (own, further) = operands.split_at(self.operand_count(&callee));
        // The span of the call up to an operand includes an infix operator after it: `a +` in
        // `a + b`.
        let up_to = |operand: &Argument| {
            span.to(if at.end > operand.extent.end { at } else { operand.extent })
        };
        let own_span = if further.is_empty() { span } else { own.last().map_or(at, up_to) };
        let mut terms: Vec<_> = own.iter().map(|operand| operand.term).collect();
        let called = if let Callee::Variable(var) | Callee::Partial(var, _) = callee {
            Some(var)
        } else {
            None
        };
        let function = match callee {
            Callee::Variable(var) | Callee::Partial(var, _) => self.draft.mention(var, at),
            Callee::Constant(constant) => self.draft.constant(constant, at),
            Callee::Term(term) => term,
            Callee::Constructor(con, kept) => {
                terms.extend(kept.iter().map(|dictionary| self.dictionary_term(dictionary, at)));
                self.construct(con, terms, own_span)
            }
            Callee::Selector(selector, dictionaries) => {
                let field = self.select(&selector, terms[0], own_span);
                self.apply_dictionaries(field, &dictionaries, own_span)
            }
            Callee::Primitive(Primitive::Identity) => terms[0],
            Callee::Primitive(primitive) => {
                if primitive == Primitive::ErrorWithPlace {
                    self.note_culprit(own_span, Fault::Call, Culprit::Error, at);
                }
                let form = self.primitive_form(primitive, &terms, at);
                self.draft.add(form, own_span)
            }
        };
        let call = further.iter().fold(function, |function, argument| {
            self.draft.add(Form::App(function, argument.term), up_to(argument))
        });
        called.map_or(call, |var| self.note_call(var, at, further, call))
    }

    fn primitive_form(&mut self, primitive: Primitive, operands: &[TermId], at: Span) -> Term {
        let operand = |position: usize| operands[position];
        match primitive {
            Primitive::Cons => self.constructor_form(ConId::CONS, operands.to_vec()),
            Primitive::Select(side) => Form::Select(side, operand(0)),
            Primitive::Prim(prim) => Form::Prim(prim, operand(0)),
            Primitive::Op(op) => Form::Op(op, operand(0), operand(1)),
            Primitive::Identity => self.draft[operand(0)].clone(),
            Primitive::Seq => Form::Seq(operand(0), operand(1)),
            Primitive::Rewrap => self.rewrap(operand(0), operand(1), at),
            Primitive::Error(fault) => Form::Error(fault, operand(0)),
            Primitive::ErrorWithPlace => Form::Error(Fault::Call, operand(0)),
            Primitive::And => {
                Form::If(operand(0), operand(1), self.draft.constant(Const::bool(false), at))
            }
            Primitive::Or => {
                Form::If(operand(0), self.draft.constant(Const::bool(true), at), operand(1))
            }
        }
    }
}

/// A word for each operand of a primitive, to name its parameter when it is eta-expanded.
fn operand_names(primitive: Primitive) -> &'static [&'static str] {
    use Primitive::*;
    match primitive {
        Select(_) => &["pair"],
        Prim(_) | Identity => &["operand"],
        Error(_) | ErrorWithPlace => &["message"],
        Cons | Op(_) | Seq | And | Or | Rewrap => &["left", "right"],
    }
}

/// How many arguments a function or a method of the library takes, if it is partial: if it fails on
/// some arguments of the right type, as `head` does on `[]`.
pub(super) fn partial_arity(name: &str) -> Option<usize> {
    match name {
        "head" | "tail" | "last" | "init" | "cycle" | "maximum" | "minimum" | "mconcat"
        | "fromJust" | "chr" | "digitToInt" | "intToDigit" | "succ" | "pred" | "newtypeSucc"
        | "newtypePred" | "toEnum" | "read" | "findMin" | "findMax" => Some(1),
        "!!" | "!" | "genericIndex" | "foldr1" | "foldl1" | "foldl1'" | "maximumBy"
        | "minimumBy" | "^" | "divMod" | "quotRem" => Some(2),
        _ => None,
    }
}
