//! Specialization: an overloaded definition gets a copy for each list of dictionaries that it is
//! used with.
//!
//! Inside a copy the dictionaries are known, so its methods are the instances' own functions or the
//! primitives, and its literals are constants. Classes then cost a run nothing. Copies are made on
//! demand, which also leaves out of the program whatever it does not reach.
//!
//! ```text
//! square x = x * x                 square = λx.x * x
//! main = (square 2, square 1.5)    square#Double = λx.x * x
//! ```

use std::collections::VecDeque;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Lowering;
use super::call::{Callee, partial_arity};
use super::dictionary::Dictionary;
use super::naming::Enclosing;
use crate::resolve::Primitive;
use crate::resolve::declarations::{InstanceId, MethodId};
use crate::resolve::tree::{Expr, ExprKind, Function, LocalId, NamedFunction};
use crate::syntax::ast::{Name, spelling};
use crate::term::{
    Binding, ConId, Const, Culprit, Fault, Form, Op, SourceForm, Span, TermId, VarId,
};
use crate::types::{Checked, DictionaryId, Global, KnownInstance};

/// When a definition has this many copies, any further use passes its dictionaries at run time.
const MAX_COPIES: usize = 200;
/// The limit for a definition of the user's, whose copies multiply when such definitions are nested.
const MAX_LOCAL_COPIES: usize = 50;
/// Aliases that lead on for longer than this are taken to be a cycle of defaults, and are not followed.
const MAX_ALIAS_DEPTH: usize = 20;

/// Something that can be copied.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Target {
    /// An overloaded definition of a block.
    Local(LocalId),
    Global(Global),
    /// The cell of an instance, for when a run must hold it.
    Dictionary(InstanceId),
}

/// For each dictionary that a copy takes, the one that it is made for, or `None` if the run passes it.
type Key = Rc<[Option<Dictionary>]>;

/// For the variable of each copy of the user's code, the instances that it was made for. They tell the
/// debugger the types of the variables inside it.
pub(super) type InstancesOfCopies = FxHashMap<VarId, Vec<(DictionaryId, KnownInstance)>>;

/// A copy that is in use, and whose term is yet to be made.
pub(super) struct Request {
    pub target: Target,
    key: Key,
    pub var: VarId,
}

/// An overloaded definition of a block that is being lowered.
struct Overloaded {
    name: Name,
    /// Whether it has no parameters, and so looks like a constant.
    is_constant: bool,
    enclosing: Enclosing,
    /// The position of its block among the open ones.
    block: usize,
}

#[derive(Default)]
pub(super) struct Copies {
    made: FxHashMap<Target, FxHashMap<Key, VarId>>,
    /// How many copies each target has had, in all the copies of the code around it.
    counts: FxHashMap<Target, usize>,
    overloaded: FxHashMap<LocalId, Overloaded>,
    /// The requests for the definitions of each open block, the innermost last.
    open_blocks: Vec<VecDeque<Request>>,
    global_requests: VecDeque<Request>,
    /// The overloaded constants without a signature that are being lowered, each with the variable
    /// through which it shares its value with itself.
    own_values: FxHashMap<LocalId, VarId>,
    alias_depth: usize,
    pub instances: InstancesOfCopies,
}

impl Copies {
    pub(super) fn open_block(&mut self) {
        self.open_blocks.push(VecDeque::new());
    }

    pub(super) fn close_block(&mut self) {
        self.open_blocks.pop();
    }

    /// Enters an overloaded definition of the innermost open block, which has no copies yet.
    pub(super) fn declare(
        &mut self,
        id: LocalId,
        equations: &NamedFunction,
        enclosing: &Enclosing,
    ) {
        let overloaded = Overloaded {
            name: equations.name.clone(),
            is_constant: equations.function.parameter_count() == 0,
            enclosing: enclosing.clone(),
            block: self.open_blocks.len() - 1,
        };
        self.overloaded.insert(id, overloaded);
        self.made.remove(&Target::Local(id));
    }

    pub(super) fn count(&self, target: Target) -> usize {
        self.made.get(&target).map_or(0, FxHashMap::len)
    }

    /// The next request for a definition of the innermost open block.
    pub(super) fn next_in_block(&mut self) -> Option<Request> {
        self.open_blocks.last_mut()?.pop_front()
    }

    pub(super) fn next_global(&mut self) -> Option<Request> {
        self.global_requests.pop_front()
    }
}

impl Lowering<'_> {
    /// What a method is at these dictionaries, of which the first is that of its class.
    pub(super) fn method(
        &mut self,
        method: MethodId,
        dictionaries: &[Dictionary],
        at: Span,
    ) -> Callee {
        let Some((own, further)) = dictionaries.split_first() else {
            self.fail(at, "this method has no dictionary");
            return Callee::Term(self.error("", at));
        };
        let (instance, context) = match own {
            Dictionary::Instance(instance, context) => (*instance, context),
            Dictionary::Typeable(key) => return Callee::Term(self.type_key(key, at)),
            _ => {
                let selected = self.select_method(method, own, at);
                return Callee::Term(self.apply_dictionaries(selected, further, at));
            }
        };
        let name = self.method_name(method);
        if let Some(op) = self.comparison(method, &name)
            && self.is_structural(own)
        {
            return Callee::Primitive(Primitive::Op(op));
        }
        if let Some(wrapped) = self.representation(instance, context) {
            return self.method(method, &[&[wrapped], further].concat(), at);
        }
        if self.checked(Global::Method(instance, method)).is_some() {
            self.global(Global::Method(instance, method), &[context, further].concat(), at)
        } else if self.checked(Global::Default(method)).is_some() {
            self.global(Global::Default(method), dictionaries, at)
        } else {
            let declared = self.checker.environment.instance(instance).map_or(at, |it| it.span);
            self.note_culprit(declared, Fault::Match, Culprit::Method, declared);
            Callee::Term(self.error(&format!("this instance does not define {name}"), declared))
        }
    }

    fn method_name(&mut self, method: MethodId) -> Rc<str> {
        let found = self.checker.environment.class(method.class);
        self.or_report(found)
            .map(|class| class.methods[method.position].name.text.clone())
            .unwrap_or_default()
    }

    /// The machine's own operator for a method of `Eq` or `Ord`.
    fn comparison(&self, method: MethodId, name: &str) -> Option<Op> {
        let environment = &self.checker.environment;
        ["Eq", "Ord"]
            .into_iter()
            .find(|class| environment.known_class(class) == Some(method.class))?;
        match Primitive::named(name)? {
            Primitive::Op(op) if op.is_comparison() => Some(op),
            _ => None,
        }
    }

    pub(super) fn checked(&mut self, global: Global) -> Option<Checked> {
        let found = self.checker.global(global);
        self.or_report(found)?
    }

    /// What a global definition is at these dictionaries. An alias in the library, such as
    /// `(+) = add#prim`, is replaced by what it names.
    pub(super) fn global(
        &mut self,
        global: Global,
        dictionaries: &[Dictionary],
        at: Span,
    ) -> Callee {
        let Some(checked) = self.checked(global) else { return Callee::Term(self.error("", at)) };
        let equations = checked.equations();
        let is_librarys = !self.checker.environment.sources().is_user(equations.span);
        if let Some(named) = alias_of(equations)
            && is_librarys
            && self.copies.alias_depth < MAX_ALIAS_DEPTH
        {
            self.copies.alias_depth += 1;
            let callee = self.with_dictionaries(&checked.parameters, dictionaries, |this| {
                this.callee_at(named, at)
            });
            self.copies.alias_depth -= 1;
            self.note_alias(&equations.name, &callee);
            return callee;
        }
        let arity = partial_arity(&equations.name.text).filter(|_| is_librarys);
        match (self.copy(Target::Global(global), dictionaries, at), arity) {
            (Callee::Variable(var), Some(arity)) if !self.enclosing.in_library => {
                Callee::Partial(var, arity)
            }
            (callee, _) => callee,
        }
    }

    /// Lets the debugger know the name of an alias that the user has written, which no binder has.
    fn note_alias(&mut self, name: &Name, callee: &Callee) {
        if self.enclosing.in_library {
            return;
        }
        let symbol = self.program.symbols.intern(&spelling(&name.text));
        match *callee {
            Callee::Variable(var) | Callee::Partial(var, _) => self.draft.note_copy(var, symbol),
            _ => drop(self.program.inlined.insert(symbol)),
        }
    }

    /// The copy of a target for these dictionaries, applied to those of them that it takes at run time.
    pub(super) fn copy(&mut self, target: Target, dictionaries: &[Dictionary], at: Span) -> Callee {
        if let Target::Local(id) = target
            && let Some(&var) = self.copies.own_values.get(&id)
        {
            return Callee::Variable(var);
        }
        let mut key: Key =
            dictionaries.iter().map(|it| it.is_known().then(|| it.clone())).collect();
        let limit = if let Target::Local(_) = target { MAX_LOCAL_COPIES } else { MAX_COPIES };
        let is_made = self.copies.made.get(&target).is_some_and(|made| made.contains_key(&key));
        if !is_made && self.copies.counts.get(&target).is_some_and(|&count| count >= limit) {
            key = dictionaries.iter().map(|_| None).collect();
        }
        let var = self.request(target, &key);
        let passed = dictionaries.iter().zip(key.iter()).filter(|(_, known)| known.is_none());
        let passed: Vec<_> = passed.map(|(dictionary, _)| dictionary.clone()).collect();
        let takes_unit = self.takes_unit(target, &key);
        if passed.is_empty() && !takes_unit {
            return Callee::Variable(var);
        }
        let function = self.draft.mention(var, at);
        if !takes_unit {
            return Callee::Term(self.apply_dictionaries(function, &passed, at));
        }
        Callee::Term(self.stemming_from(SourceForm::Dictionary, at, |this| {
            let unit = this.draft.constant(Const::Con(ConId::UNIT), at);
            this.draft.add(Form::App(function, unit), at)
        }))
    }

    /// Whether a copy takes `()` in place of its dictionaries. An overloaded constant of the user's
    /// does, since under GHC it is a function of them, and is made anew at each use.
    fn takes_unit(&self, target: Target, key: &Key) -> bool {
        let Target::Local(id) = target else { return false };
        self.copies.overloaded.get(&id).is_some_and(|it| it.is_constant)
            && key.iter().all(Option::is_some)
    }

    /// Asks for the copy that takes all its `count` dictionaries at run time, if there is no other.
    /// A definition that is never used is then still in the program, for breakpoints and `eval`.
    pub(super) fn keep_unused(&mut self, target: Target, count: usize) {
        if self.copies.count(target) == 0 {
            self.request(target, &(0..count).map(|_| None).collect());
        }
    }

    /// The variable of a copy, whose term is queued to be made if it is new.
    fn request(&mut self, target: Target, key: &Key) -> VarId {
        let known = self.copies.made.get(&target).and_then(|made| made.get(key)).copied();
        let var = known.unwrap_or_else(|| {
            let var = self.variable_for_copy(target, key);
            self.copies.made.entry(target).or_default().insert(Rc::clone(key), var);
            *self.copies.counts.entry(target).or_default() += 1;
            let queue = match target {
                Target::Local(id) => {
                    &mut self.copies.open_blocks[self.copies.overloaded[&id].block]
                }
                Target::Global(_) | Target::Dictionary(_) => &mut self.copies.global_requests,
            };
            queue.push_back(Request { target, key: Rc::clone(key), var });
            var
        });
        if !matches!(target, Target::Local(_)) {
            self.links.note_use(var);
        }
        var
    }

    /// The first copy of a definition has its name, and each other also that of a type: `square#Double`.
    fn variable_for_copy(&mut self, target: Target, key: &Key) -> VarId {
        let instance = match (target, key.iter().flatten().next()) {
            (Target::Global(Global::Method(instance, _)) | Target::Dictionary(instance), _) => {
                Some(instance)
            }
            (_, Some(Dictionary::Instance(instance, _))) => Some(*instance),
            _ => None,
        };
        let type_name = instance.and_then(|it| self.checker.instance_constructor(it));
        let suffix = self.word_for(type_name);
        match target {
            Target::Local(id) => {
                let Overloaded { name, enclosing, .. } = &self.copies.overloaded[&id];
                let (name, enclosing) = (name.clone(), enclosing.clone());
                if self.copies.count(target) == 0 {
                    return self.inside(enclosing, |this| this.named_variable(&name));
                }
                let var = self.inside(enclosing, |this| this.spelled_variable(&name));
                self.rename_copy(var, &suffix);
                var
            }
            Target::Global(global) => {
                let name = self.checked(global).map(|it| it.equations().name.clone());
                self.global_variable(name.as_ref(), &suffix)
            }
            Target::Dictionary(_) => self.global_variable(None, &suffix),
        }
    }

    /// Makes the copy of a definition of a block.
    pub(super) fn local_copy(
        &mut self,
        request: &Request,
        id: LocalId,
        equations: &NamedFunction,
        has_signature: bool,
    ) -> TermId {
        let parameters = self.checker.elaboration.parameters_of(id).unwrap_or_default();
        let span = equations.name.span;
        let term = self.over_key(&request.key, span, |this, given| {
            this.with_dictionaries(&parameters, &given, |this| {
                if has_signature || equations.function.parameter_count() > 0 {
                    this.note_instances(request.var, &parameters, &request.key);
                    return this.named_function(request.var, equations);
                }
                // With no signature, a constant's uses of itself are at its own type, and share it.
                let var = this.named_variable(&equations.name);
                this.note_instances(var, &parameters, &request.key);
                this.copies.own_values.insert(id, var);
                let term = this.named_function(var, equations);
                this.copies.own_values.remove(&id);
                let body = this.draft.mention(var, span);
                this.draft.letrec(vec![Binding { var, term }], body, span)
            })
        });
        if !self.takes_unit(request.target, &request.key) {
            return term;
        }
        self.over_dictionaries(1, span, |_, _| term)
    }

    /// Makes the copy of a global definition, or the cell of an instance.
    pub(super) fn global_copy(&mut self, request: &Request) -> TermId {
        let span = self.draft[request.var].span;
        self.over_key(&request.key, span, |this, given| match request.target {
            Target::Dictionary(instance) => this.dictionary_cell(instance, &given),
            Target::Global(global) if let Some(checked) = this.checked(global) => this
                .with_dictionaries(&checked.parameters, &given, |this| {
                    this.note_instances(request.var, &checked.parameters, &request.key);
                    this.named_function(request.var, checked.equations())
                }),
            Target::Global(_) | Target::Local(_) => this.error("", span),
        })
    }

    fn note_instances(&mut self, copy: VarId, parameters: &[DictionaryId], key: &Key) {
        if !self.enclosing.in_library {
            let known = parameters.iter().zip(key.iter());
            let known = known.filter_map(|(&id, it)| Some((id, it.as_ref()?.instances()?)));
            self.copies.instances.insert(copy, known.collect());
        }
    }

    /// A function of the dictionaries that a key leaves open. `lower` gets all of the dictionaries.
    fn over_key(
        &mut self,
        key: &Key,
        span: Span,
        lower: impl FnOnce(&mut Self, Vec<Dictionary>) -> TermId,
    ) -> TermId {
        let open = key.iter().filter(|known| known.is_none()).count();
        self.over_dictionaries(open, span, |this, passed| {
            let mut passed = passed.into_iter();
            lower(
                this,
                key.iter().filter_map(|known| known.clone().or_else(|| passed.next())).collect(),
            )
        })
    }
}

/// The name that a definition stands for, if it has no parameters and is just that name.
fn alias_of(equations: &NamedFunction) -> Option<&Expr> {
    let Function::Clauses(clauses) = &equations.function else { return None };
    let has_where = clauses.iter().any(|it| !it.body.where_block.definitions.is_empty());
    let result = equations.function.sole_result().filter(|_| !has_where)?;
    matches!(*result.kind, ExprKind::Reference(_)).then_some(result)
}
