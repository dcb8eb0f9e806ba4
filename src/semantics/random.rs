//! Random core programs, for property tests.
//!
//! The generator is directed by types, so that most programs run for a while and end in a value. It
//! uses every form of the core, and now and then makes a program that stalls, gets stuck or never
//! ends.

use std::fmt;
use std::rc::Rc;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::rewriting::is_out_of_reach;
use super::start::literal_letrec;
use crate::machine::Goal;
use crate::term::{
    Alternative, Binding, ConId, Const, ConstructorDeclaration, ConstructorSyntax, Expr, Fault,
    FileKind, Form, Op, Origin, Prim, Program, Side, SourceFile, Sources, Span, Term, TermId,
    VarId, Variable,
};

/// A random program. Its `Debug` form is its source, which is what a failing test prints.
#[derive(Clone)]
pub(crate) struct Sample(pub Rc<Program>);

impl fmt::Debug for Sample {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.0.write(&Expr::of(&self.0, self.0.root)).as_str())
    }
}

/// Configures a property test to try the same `cases` programs on every run. The environment
/// variable `PROPTEST_CASES` overrides their number.
pub(crate) fn seeded(cases: u32) -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |more| more.parse().unwrap());
    Config { cases, rng_seed: RngSeed::Fixed(2010), failure_persistence: None, ..Config::default() }
}

pub(crate) fn programs() -> impl Strategy<Value = Sample> {
    from_choices(Language::Letrec)
}

/// Makes programs whose `Debug` form reads back as `.need`.
pub(crate) fn readable_programs() -> impl Strategy<Value = Sample> {
    from_choices(Language::Need)
}

/// Makes programs that also have references, arrays and handlers. The rare one that the literal
/// machine cannot run, because it reads the name of a suspended binder, is left out.
pub(crate) fn programs_with_effects() -> impl Strategy<Value = Sample> {
    from_choices(Language::Effects).prop_filter("a binder is out of reach", |Sample(program)| {
        let mut run = literal_letrec(program.clone(), Goal::Value);
        run.run(FILTERED_STEPS, usize::MAX, None);
        !is_out_of_reach(&*run)
    })
}

/// No test compares more steps of a run than this.
const FILTERED_STEPS: u64 = 1000;

/// Which forms a program may have. Each language has the forms of those before it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Language {
    Basic,
    Letrec,
    /// This and the next leave out what `.need` cannot spell: floating-point literals, `/` and `**`.
    Need,
    Effects,
}

pub(crate) fn programs_without_letrec() -> impl Strategy<Value = Sample> {
    from_choices(Language::Basic)
}

pub(crate) fn goals() -> impl Strategy<Value = Goal> {
    prop_oneof![3 => Just(Goal::Value), 1 => Just(Goal::Whnf), 1 => Just(Goal::NormalForm)]
}

/// Builds a program from a list of random bytes. Each byte makes one choice, and 0 makes the
/// simplest, so a program shrinks when proptest shrinks its bytes.
fn from_choices(language: Language) -> impl Strategy<Value = Sample> {
    prop::collection::vec(any::<u8>(), 0..300).prop_map(move |choices| {
        let mut generator = Generator::new(choices, language);
        let wanted = generator.any_type();
        let root = match language {
            Language::Effects => generator.with_an_array(wanted),
            _ => generator.term(wanted, DEPTH),
        };
        generator.program.finish(root);
        Sample(Rc::new(generator.program))
    })
}

/// How deeply the forms of a program may nest.
const DEPTH: usize = 5;
/// The spellings of variables. There are few, so that variables often shadow each other.
const SPELLINGS: [&str; 6] = ["x", "y", "f", "a", "hd", "x#2"];
/// The length of the blank source file. Each term and variable gets the next byte of it as a span,
/// so that tests can tell places apart.
const PLACES: usize = 4096;

/// The types of the terms that the generator makes.
#[derive(Clone, Copy, PartialEq)]
enum Type {
    Int,
    /// A `Double` or, now and then, a `Float`.
    Double,
    Bool,
    /// A list of integers.
    List,
    /// `Leaf`, or a `Node` that holds a tree and an integer.
    Tree,
    /// A function from an integer to an integer.
    Function,
    /// An array of lists. A list is its own box, as its head and tail are binders.
    Array,
}

struct Generator {
    choices: std::vec::IntoIter<u8>,
    language: Language,
    program: Program,
    /// The constructor `Leaf`. `Node` has the next number.
    leaf: ConId,
    scope: Vec<(VarId, Type)>,
    /// The offset of the span that was given out last.
    places: usize,
}

impl Generator {
    fn new(choices: Vec<u8>, language: Language) -> Self {
        let mut program = Program::default();
        program.sources.add(SourceFile::new(
            "random",
            "       \n".repeat(PLACES / 8),
            FileKind::User,
        ));
        let tree = [("Leaf", &[][..]), ("Node", &["child", "label"])].map(|(name, fields)| {
            ConstructorDeclaration {
                name: program.symbols.intern(name),
                fields: fields.iter().map(|field| program.symbols.intern(field)).collect(),
                syntax: ConstructorSyntax::Prefix,
            }
        });
        let leaf = program.constructors.declare(tree.into());
        Generator {
            choices: choices.into_iter(),
            language,
            program,
            leaf,
            scope: Vec::new(),
            places: 0,
        }
    }

    /// Chooses a number from 0 up to, but not including, `bound`. It is 0 once the bytes run out.
    fn below(&mut self, bound: usize) -> usize {
        self.choices.next().map_or(0, |choice| usize::from(choice) * bound / 256)
    }

    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    fn any_type(&mut self) -> Type {
        if self.language == Language::Effects && self.below(3) == 2 {
            return Type::Array;
        }
        use Type::{Bool, Double, Function, Int, List, Tree};
        self.pick(&[Int, Int, List, Function, Bool, Tree, Double])
    }

    fn place(&mut self) -> Span {
        self.places = (self.places + 1) % PLACES;
        Span::new(Sources::MAIN, self.places..self.places + 1)
    }

    fn add(&mut self, term: Term) -> TermId {
        let span = self.place();
        self.program.add_term(term, span)
    }

    fn variable(&mut self, spelling: &str) -> VarId {
        let (symbol, span) = (self.program.symbols.intern(spelling), self.place());
        let variable = Variable { symbol, span, origin: Origin::User, within: None, parameters: 0 };
        self.program.add_variable(variable)
    }

    /// Makes a variable of each type, and keeps them in scope while `build` runs.
    fn binding<T>(&mut self, types: &[Type], build: impl FnOnce(&mut Self, &[VarId]) -> T) -> T {
        let (outer, first) = (self.scope.clone(), self.below(SPELLINGS.len()));
        let mut variables = Vec::new();
        for (&spelling, &its_type) in SPELLINGS.iter().cycle().skip(first).zip(types) {
            let var = self.variable(spelling);
            self.scope.retain(|&(other, _)| self.program[other].symbol != self.program[var].symbol);
            self.scope.push((var, its_type));
            variables.push(var);
        }
        let built = build(self, &variables);
        self.scope = outer;
        built
    }

    /// Makes a term of the wanted type. One term in 64 gets a random type instead, so that some
    /// programs get stuck.
    fn term(&mut self, wanted: Type, depth: usize) -> TermId {
        let wanted = if self.below(64) == 63 { self.any_type() } else { wanted };
        let form = match (depth.checked_sub(1), self.below(40)) {
            (None, _) | (_, 0..5) => self.leaf(wanted),
            (Some(depth), _) if self.language == Language::Effects && self.below(2) == 1 => {
                self.effect(wanted, depth)
            }
            (Some(depth), 5..19) => self.introduction(wanted, depth),
            (Some(depth), 19..24) if self.language >= Language::Letrec => {
                self.recursion(wanted, depth)
            }
            (Some(depth), 19..32) => self.local(wanted, depth),
            (Some(depth), _) => self.choice(wanted, depth),
        };
        self.add(form)
    }

    /// Makes a variable or a constant of the wanted type, or a λ if no function is in scope.
    fn leaf(&mut self, wanted: Type) -> Term {
        let fitting = self.scope.iter().filter(|&&(_, its_type)| its_type == wanted);
        let fitting: Vec<_> = fitting.rev().map(|&(var, _)| var).collect();
        if !fitting.is_empty() && self.below(6) < 5 {
            return Form::Var(self.pick(&fitting));
        }
        Form::Const(match wanted {
            Type::Int if self.below(50) == 49 => Const::int(i64::MAX),
            Type::Int => Const::int(self.below(8)),
            Type::Double if self.language >= Language::Need => {
                return Form::Prim(Prim::ToDouble, self.term(Type::Int, 0));
            }
            Type::Double => Const::double(self.pick(&[0.5, 3.0, -0.0, 1e23, f64::NAN])),
            Type::Bool => Const::bool(self.below(2) == 1),
            Type::List => Const::Con(ConId::NIL),
            Type::Tree => Const::Con(self.leaf),
            Type::Function if self.below(8) == 7 => Const::Free(self.program.symbols.intern("c")),
            Type::Function | Type::Array => return self.introduction(wanted, 0),
        })
    }

    /// Makes one of the forms that are particular to the wanted type, such as a sum for an integer
    /// or a `cons` for a list.
    fn introduction(&mut self, wanted: Type, depth: usize) -> Term {
        match (wanted, self.below(12)) {
            (Type::Int, 3) => self.numeric_primitive(depth),
            (Type::Double, 0..8) => {
                let ops = [Op::Add, Op::Sub, Op::Mul, Op::Divide, Op::Raise];
                let op = self.pick(if self.language >= Language::Need { &ops[..3] } else { &ops });
                let right = self.pick(&[Type::Double, Type::Double, Type::Int]);
                Form::Op(op, self.term(wanted, depth), self.term(right, depth))
            }
            (Type::Double, 8..10) => Form::Prim(
                self.pick(&[Prim::Negate, Prim::Abs, Prim::Sqrt, Prim::ToFloat]),
                self.term(wanted, depth),
            ),
            (Type::Double, _) => Form::Prim(Prim::ToDouble, self.term(Type::Int, depth)),
            (Type::Int, 0..3) => {
                let op = self.pick(&[Op::Add, Op::Add, Op::Sub, Op::Mul, Op::Div, Op::Rem]);
                Form::Op(op, self.term(wanted, depth), self.term(wanted, depth))
            }
            (Type::Int, 4..8) => {
                Form::App(self.term(Type::Function, depth), self.term(wanted, depth))
            }
            (Type::Int, 8..10) => Form::Prim(
                self.pick(&[Prim::Add1, Prim::Sub1, Prim::Tag]),
                self.term(wanted, depth),
            ),
            (Type::Int, 10) => Form::Select(Side::Car, self.term(Type::List, depth)),
            (Type::Int, _) => Form::Op(
                Op::Field,
                self.term(Type::Tree, depth),
                self.add(Form::Const(Const::int(1))),
            ),
            (Type::Bool, _) => {
                let op = self.pick(&[Op::Eq, Op::Lt, Op::Ne, Op::Ge]);
                let compared = self.pick(&[Type::Int, Type::List, Type::Tree, Type::Double]);
                Form::Op(op, self.term(compared, depth), self.term(compared, depth))
            }
            (Type::List, 10..) => Form::Select(Side::Cdr, self.term(wanted, depth)),
            (Type::List | Type::Tree, _) => {
                let (con, types) = self.cell_of(wanted);
                let fields = self.program[con].fields.clone().into_iter().zip(types);
                let fields = fields.map(|(symbol, its_type)| {
                    let spelling = self.program.symbols[symbol].to_owned();
                    Binding { var: self.variable(&spelling), term: self.term(its_type, depth) }
                });
                Form::Con(con, fields.collect())
            }
            (Type::Array, 9..) => Form::Prim(Prim::Copy, self.term(wanted, depth)),
            (Type::Array, _) => {
                let len = Const::int(self.pick(&[2, 1, 600]));
                Form::Op(Op::New, self.add(Form::Const(len)), self.term(Type::List, depth))
            }
            (Type::Function, _) => self.binding(&[Type::Int], |generator, parameters| {
                Form::Lam(parameters[0], generator.term(Type::Int, depth))
            }),
        }
    }

    /// Makes an integer with one of the primitives that only the typed library uses.
    fn numeric_primitive(&mut self, depth: usize) -> Term {
        use Op::{BitAnd, BitXor, Gcd, IntAdd, IntDiv, IntMul, IntSub, ShiftRight, Signed};
        match self.below(4) {
            0 | 1 => Form::Op(
                self.pick(&[
                    IntAdd, IntSub, IntMul, IntDiv, Signed, BitAnd, BitXor, ShiftRight, Gcd,
                ]),
                self.term(Type::Int, depth),
                self.term(Type::Int, depth),
            ),
            2 => Form::Prim(
                self.pick(&[Prim::Negate, Prim::Abs, Prim::ToInt, Prim::PopCount]),
                self.term(Type::Int, depth),
            ),
            _ => Form::Prim(
                self.pick(&[Prim::Round, Prim::Exponent, Prim::Show]),
                self.term(Type::Double, depth),
            ),
        }
    }

    /// Returns the constructor of a list or a tree that has fields, and the types of its fields.
    fn cell_of(&self, data: Type) -> (ConId, [Type; 2]) {
        match data {
            Type::List => (ConId::CONS, [Type::Int, Type::List]),
            _ => (ConId(self.leaf.0 + 1), [Type::Tree, Type::Int]),
        }
    }

    /// Makes a `letrec` of one to three definitions.
    fn recursion(&mut self, wanted: Type, depth: usize) -> Term {
        let types: Vec<_> = (0..=self.below(3)).map(|_| self.any_type()).collect();
        self.binding(&types, |generator, variables| {
            let define = |(&var, &its_type)| Binding { var, term: generator.term(its_type, depth) };
            let bindings = variables.iter().zip(&types).map(define).collect();
            Form::Letrec(bindings, generator.term(wanted, depth))
        })
    }

    /// Makes `let x = a in b`, or `(λx.b) a`.
    fn local(&mut self, wanted: Type, depth: usize) -> Term {
        let its_type = if self.below(2) == 0 { wanted } else { self.any_type() };
        let term = self.term(its_type, depth);
        let (var, body) = self.binding(&[its_type], |generator, variables| {
            (variables[0], generator.term(wanted, depth))
        });
        match self.below(2) {
            0 => Form::Let(Binding { var, term }, body),
            _ => Form::App(self.add(Form::Lam(var, body)), term),
        }
    }

    /// Makes an `if`, a `seq`, a `case` or, rarely, `error "!"`.
    fn choice(&mut self, wanted: Type, depth: usize) -> Term {
        match self.below(24) {
            0..7 => {
                let test = self.term(Type::Bool, depth);
                Form::If(test, self.term(wanted, depth), self.term(wanted, depth))
            }
            7..12 => {
                let first = self.any_type();
                Form::Seq(self.term(first, depth), self.term(wanted, depth))
            }
            12..23 => self.case(wanted, depth),
            _ => self.error(),
        }
    }

    /// Makes `error "!"`.
    fn error(&mut self) -> Term {
        let texts = [Const::Char('!'), Const::Con(ConId::NIL)];
        let fields = texts.map(|constant| Binding {
            var: self.variable(if constant == Const::Char('!') { "hd" } else { "tl" }),
            term: self.add(Form::Const(constant)),
        });
        Form::Error(Fault::Call, self.add(Form::Con(ConId::CONS, fields.into())))
    }

    /// Makes a `case` on a list or a tree, which may have wildcards and may lack an alternative.
    fn case(&mut self, wanted: Type, depth: usize) -> Term {
        let data = self.pick(&[Type::List, Type::Tree]);
        let (scrutinee, (con, types)) = (self.term(data, depth), self.cell_of(data));
        let (start, end) = self.pick(&[(0, 2), (0, 1), (1, 2)]);
        let named = start..end;
        let cell = self.binding(&types[named.clone()], |generator, variables| {
            let field = |at: usize| named.contains(&at).then(|| variables[at - named.start]);
            Alternative {
                con,
                fields: [0, 1].map(field).into(),
                body: generator.term(wanted, depth),
            }
        });
        let body = self.term(wanted, depth);
        match self.below(12) {
            0..5 => Form::Case(scrutinee, [cell].into(), Some(body)),
            5..11 => {
                let empty = Alternative { con: ConId(con.0 - 1), fields: Box::default(), body };
                Form::Case(scrutinee, [empty, cell].into(), None)
            }
            _ => Form::Case(scrutinee, [cell].into(), None),
        }
    }
}

/// The forms for references, arrays and exceptions.
impl Generator {
    /// Makes a whole program. It has an array to work on, and tries its body under a handler before
    /// it needs the body again.
    fn with_an_array(&mut self, wanted: Type) -> TermId {
        let array = self.introduction(Type::Array, 1);
        let term = self.add(array);
        let (var, body) = self.binding(&[Type::Array], |generator, variables| {
            let body = generator.tried(wanted, DEPTH);
            (variables[0], generator.add(body))
        });
        self.add(Form::Let(Binding { var, term }, body))
    }

    fn effect(&mut self, wanted: Type, depth: usize) -> Term {
        match (wanted, self.below(12)) {
            (Type::List, 0..3) => Form::Prim(Prim::Read, self.location()),
            (Type::Bool, 0) => Form::Prim(Prim::IsHandled, self.term(Type::Int, 0)),
            (Type::Bool, 1) => Form::Op(Op::Eq, self.location(), self.location()),
            (_, 0..3) => {
                let read = Form::Prim(Prim::Read, self.location());
                let head = Form::Select(Side::Car, self.add(read));
                let tried = Form::Prim(Prim::Try, self.add(head));
                Form::Seq(self.add(tried), self.term(wanted, depth))
            }
            (_, 3..7) => {
                let write = Form::Op(Op::Write, self.location(), self.term(Type::List, depth));
                Form::Seq(self.add(write), self.term(wanted, depth))
            }
            (Type::List, 11) => Form::Prim(Prim::Try, self.term(Type::Int, depth)),
            (_, 7..10) => self.tried(wanted, depth),
            (_, 10) => self.error(),
            _ => Form::Op(Op::Mod, self.term(Type::Int, 0), self.add(Form::Const(Const::int(0)))),
        }
    }

    /// Makes the location of one of the first two elements of an array.
    fn location(&mut self) -> TermId {
        let (array, index) = (self.term(Type::Array, 0), Const::int(self.below(2)));
        let index = self.add(Form::Const(index));
        self.add(Form::Op(Op::At, array, index))
    }

    /// Makes `let x = a in seq (try x) b`, where `b` may well need `x` again.
    fn tried(&mut self, wanted: Type, depth: usize) -> Term {
        let term = self.term(wanted, depth);
        self.binding(&[wanted], |generator, variables| {
            let tried = generator.add(Form::Var(variables[0]));
            let tried = generator.add(Form::Prim(Prim::Try, tried));
            let body = Form::Seq(tried, generator.term(wanted, depth));
            Form::Let(Binding { var: variables[0], term }, generator.add(body))
        })
    }
}
