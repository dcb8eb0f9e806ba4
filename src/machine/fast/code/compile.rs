//! Resolves a program's variables, and lays its terms out as [`Code`].

use std::rc::Rc;

use num_traits::ToPrimitive;

use super::scopes::Scopes;
use super::{Branch, Code, NEAR, NO_CALL, Node, PatternVariable, Slot, TableRange};
use crate::machine::fast::word::{Content, Word};
use crate::term::{Alternative, Binding, Const, Fault, Form, Program, TermId, VarId, deep};

/// What is known of a term from where it stands.
#[derive(Clone, Copy)]
struct Position {
    /// The length of the term's environment.
    depth: u32,
    /// Whether the term is evaluated once at most, so that the variables that it binds are static.
    once: bool,
    /// How many arguments the term is applied to on the spot. In `(λx.t) u`, the λ is entered once.
    arguments: u32,
}

/// The position of a term that starts with an empty environment and may be evaluated many times.
const REPEATED: Position = Position { depth: 0, once: false, arguments: 0 };

/// Compiles a program whose run begins with `main`.
pub(crate) fn compile(program: Rc<Program>, main: TermId) -> Code {
    let slot = |var: VarId| Slot { symbol: program[var].symbol, static_place: None };
    let mut code = Code {
        main,
        nodes: vec![Node::Error(Fault::Call, main); program.terms().len()],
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
    code.term(&program, main, Position { once: true, ..REPEATED });
    if program.root != main {
        code.term(&program, program.root, REPEATED);
    }
    for comparison in program.all_fieldwise() {
        code.under(&program, comparison.fields.iter().copied(), &[comparison.body], REPEATED);
    }
    code.find_calls();
    code
}

/// Packs a constant into a word, unless it needs room elsewhere.
pub(crate) fn immediate(constant: &Const) -> Option<Word> {
    match constant {
        Const::Int(n) => n.to_i64().and_then(Word::int),
        Const::Char(character) => Some(Word::new(Content::Char(*character))),
        Const::Con(con) => Some(Word::constant(*con)),
        Const::Parameter(symbol, number) => Some(Word::new(Content::Parameter(*symbol, *number))),
        Const::Float(x) => Some(Word::new(Content::Float(x.0.to_bits()))),
        Const::Double(_) | Const::Free(_) | Const::Location(_) => None,
    }
}

impl Code {
    fn term(&mut self, program: &Program, term: TermId, position: Position) {
        self.scopes.enter(term, position.depth);
        self.nodes[term.index()] = deep(|| self.node(program, term, position));
        self.scopes.leave(term);
    }

    /// Compiles `terms` in the scope of `variables`.
    fn under(
        &mut self,
        program: &Program,
        variables: impl Iterator<Item = VarId> + Clone,
        terms: &[TermId],
        mut position: Position,
    ) {
        for var in variables.clone() {
            if position.once {
                self.slots[var.index()].static_place =
                    Some(TableRange::appended(&mut self.statics, [var]).start);
            }
            self.scopes.bind(var, (!position.once).then_some(position.depth));
            position.depth += u32::from(!position.once);
        }
        terms.iter().for_each(|&term| self.term(program, term, position));
        variables.for_each(|var| self.scopes.unbind(var));
    }

    /// Compiles the parts of a term, and gives its node.
    fn node(&mut self, program: &Program, term: TermId, applied: Position) -> Node {
        let position = Position { arguments: 0, ..applied };
        let form = &program[term];
        if !matches!(
            form,
            Form::Lam(..)
                | Form::App(..)
                | Form::Let(..)
                | Form::Letrec(..)
                | Form::Case(..)
                | Form::Error(..)
        ) {
            form.each_subterm(|&subterm| self.term(program, subterm, position));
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
                    Position { once, arguments, ..position },
                );
                Node::Lam(var, body)
            }
            Form::App(function, argument) => {
                self.term(
                    program,
                    function,
                    Position { arguments: applied.arguments + 1, ..position },
                );
                self.term(program, argument, position);
                Node::App(function, argument, NO_CALL)
            }
            Form::Let(Binding { var, term: bound }, body) => {
                self.term(program, bound, position);
                self.under(program, [var].into_iter(), &[body], position);
                Node::Let(var, bound, body)
            }
            Form::Letrec(ref bindings, body) => {
                let terms: Vec<_> =
                    bindings.iter().map(|binding| binding.term).chain([body]).collect();
                self.under(program, bindings.iter().map(|binding| binding.var), &terms, position);
                Node::Letrec(self.bindings(bindings), body)
            }
            Form::Case(scrutinee, ref alternatives, default) => {
                self.term(program, scrutinee, position);
                Node::Case(scrutinee, self.branches(program, alternatives, default, position))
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
            Form::Error(fault, operand) => {
                // The operand is evaluated anew for each handler that catches the error.
                self.term(program, operand, Position { once: false, ..position });
                Node::Error(fault, operand)
            }
            Form::Gap(_) => Node::Error(Fault::Call, term),
        }
    }

    fn bindings(&mut self, bindings: &[Binding<VarId, TermId>]) -> TableRange {
        TableRange::appended(
            &mut self.bindings,
            bindings.iter().map(|binding| (binding.var, binding.term)),
        )
    }

    fn branches(
        &mut self,
        program: &Program,
        alternatives: &[Alternative<VarId, TermId>],
        default: Option<TermId>,
        position: Position,
    ) -> TableRange {
        let alternatives = alternatives.iter().map(|it| (Some(it.con), &*it.fields, it.body));
        let mut branches = Vec::new();
        for (con, fields, body) in alternatives.chain(default.map(|body| (None, &[][..], body))) {
            self.under(program, fields.iter().flatten().copied(), &[body], position);
            let variables = fields.iter().zip((0..fields.len() as u32).rev());
            let variables = variables
                .filter_map(|(var, from_last)| Some(PatternVariable { var: (*var)?, from_last }));
            branches.push(Branch {
                con,
                pattern: TableRange::appended(&mut self.patterns, variables),
                body,
            });
        }
        TableRange::appended(&mut self.branches, branches)
    }
}
