//! Resolves a program's variables, and lays its terms out as [`Code`].

use std::rc::Rc;

use num_traits::ToPrimitive;

use super::code::{Branch, Code, NO_CALL, Node, PatternVariable, Run, Slot};
use super::free::Scopes;
use super::shortcuts::NEAR;
use super::word::{Content, Word};
use crate::term::{Alternative, Binding, Const, Form, Program, TermId, VarId, deep};

/// Where a term stands.
#[derive(Clone, Copy)]
struct Setting {
    /// The length of its environment.
    depth: u32,
    /// It is evaluated once at most.
    once: bool,
    /// How many arguments it is applied to on the spot.
    arguments: u32,
}

const REPEATED: Setting = Setting { depth: 0, once: false, arguments: 0 };

pub(super) fn compile(program: Rc<Program>, main: TermId) -> Code {
    let slot = |var: VarId| Slot { symbol: program[var].symbol, static_place: None };
    let mut code = Code {
        main,
        nodes: vec![Node::Error(main); program.terms().len()],
        slots: program.variables().map(slot).collect(),
        statics: Vec::new(),
        bindings: Vec::new(),
        calls: Vec::new(),
        refocused: Vec::new(),
        branches: Vec::new(),
        patterns: Vec::new(),
        scopes: Scopes::new(&program),
        program: program.clone(),
    };
    code.term(&program, main, Setting { once: true, ..REPEATED });
    if program.root != main {
        code.term(&program, program.root, REPEATED);
    }
    for comparison in program.all_fieldwise() {
        code.under(&program, comparison.fields.iter().copied(), &[comparison.body], REPEATED);
    }
    code.find_calls();
    code
}

/// A constant as a word, unless it needs room elsewhere.
pub(super) fn immediate(constant: &Const) -> Option<Word> {
    match constant {
        Const::Int(n) => n.to_i64().and_then(Word::int),
        Const::Char(character) => Some(Word::new(Content::Char(*character))),
        Const::Con(con) => Some(Word::constant(*con)),
        Const::Parameter(symbol, number) => Some(Word::new(Content::Parameter(*symbol, *number))),
        Const::Free(_) => None,
    }
}

impl Code {
    fn term(&mut self, program: &Program, term: TermId, setting: Setting) {
        self.scopes.enter(term, setting.depth);
        self.nodes[term.index()] = deep(|| self.node(program, term, setting));
        self.scopes.leave(term);
    }

    /// Compiles `terms` in the scope of `variables`.
    fn under(
        &mut self,
        program: &Program,
        variables: impl Iterator<Item = VarId> + Clone,
        terms: &[TermId],
        mut setting: Setting,
    ) {
        for var in variables.clone() {
            if setting.once {
                self.slots[var.index()].static_place =
                    Some(Run::appended(&mut self.statics, [var]).start);
            }
            self.scopes.bind(var, (!setting.once).then_some(setting.depth));
            setting.depth += u32::from(!setting.once);
        }
        terms.iter().for_each(|&term| self.term(program, term, setting));
        variables.for_each(|var| self.scopes.unbind(var));
    }

    fn node(&mut self, program: &Program, term: TermId, applied: Setting) -> Node {
        let setting = Setting { arguments: 0, ..applied };
        let form = &program[term];
        if !matches!(
            form,
            Form::Lam(..) | Form::App(..) | Form::Let(..) | Form::Letrec(..) | Form::Case(..)
        ) {
            form.each_subterm(|&subterm| self.term(program, subterm, setting));
        }
        match *form {
            Form::Var(var) => {
                self.scopes.mention(var);
                let local = || match self.scopes.hops(term, var) {
                    Some(hops) if hops < NEAR => Node::Local(hops),
                    _ => Node::Distant(var),
                };
                self.slots[var.index()].static_place.map_or_else(local, Node::Static)
            }
            Form::Lam(var, body) => {
                let once = applied.once && applied.arguments > 0;
                let arguments = applied.arguments.saturating_sub(1);
                self.under(
                    program,
                    [var].into_iter(),
                    &[body],
                    Setting { once, arguments, ..setting },
                );
                Node::Lam(var, body)
            }
            Form::App(function, argument) => {
                self.term(
                    program,
                    function,
                    Setting { arguments: applied.arguments + 1, ..setting },
                );
                self.term(program, argument, setting);
                Node::App(function, argument, NO_CALL)
            }
            Form::Let(Binding { var, term: bound }, body) => {
                self.term(program, bound, setting);
                self.under(program, [var].into_iter(), &[body], setting);
                Node::Let(var, bound, body)
            }
            Form::Letrec(ref bindings, body) => {
                let terms: Vec<_> =
                    bindings.iter().map(|binding| binding.term).chain([body]).collect();
                self.under(program, bindings.iter().map(|binding| binding.var), &terms, setting);
                Node::Letrec(self.bindings(bindings), body)
            }
            Form::Case(scrutinee, ref alternatives, default) => {
                self.term(program, scrutinee, setting);
                Node::Case(scrutinee, self.branches(program, alternatives, default, setting))
            }
            Form::Const(ref constant) => {
                Node::Constant(immediate(constant).unwrap_or(Word::new(Content::Literal(term))))
            }
            Form::Cell(con, ref fields) => {
                fields.iter().for_each(|&var| self.scopes.mention(var));
                Node::Cell(con)
            }
            Form::Con(con, ref fields) => Node::Con(con, self.bindings(fields)),
            Form::Select(side, pair) => Node::Select(side, pair),
            Form::Prim(prim, operand) => Node::Prim(prim, operand),
            Form::Op(op, left, right) => Node::Op(op, left, right),
            Form::If(test, yes, no) => Node::If(test, yes, no),
            Form::Seq(first, second) => Node::Seq(first, second),
            Form::Error(message) => Node::Error(message),
            Form::Gap(_) => Node::Error(term),
        }
    }

    fn bindings(&mut self, bindings: &[Binding<VarId, TermId>]) -> Run {
        Run::appended(
            &mut self.bindings,
            bindings.iter().map(|binding| (binding.var, binding.term)),
        )
    }

    fn branches(
        &mut self,
        program: &Program,
        alternatives: &[Alternative<VarId, TermId>],
        default: Option<TermId>,
        setting: Setting,
    ) -> Run {
        let alternatives = alternatives.iter().map(|it| (Some(it.con), &*it.fields, it.body));
        let mut branches = Vec::new();
        for (con, fields, body) in alternatives.chain(default.map(|body| (None, &[][..], body))) {
            self.under(program, fields.iter().flatten().copied(), &[body], setting);
            let variables = fields.iter().zip((0..fields.len() as u32).rev());
            let variables = variables
                .filter_map(|(var, from_last)| Some(PatternVariable { var: (*var)?, from_last }));
            branches.push(Branch {
                con,
                pattern: Run::appended(&mut self.patterns, variables),
                body,
            });
        }
        Run::appended(&mut self.branches, branches)
    }
}
