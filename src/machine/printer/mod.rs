//! The printer, which stands outside the context and drives a run beyond its first answer.
//!
//! The paper's machine stops at a value with unevaluated parts. B.1 hands that value to the
//! printer, which writes what it can and then requests the next field (P.1) or the body of a λ
//! (P.2). It holds only what it has yet to print, so what has been printed can be collected. Every
//! semantics shares it.
//!
//! This file keeps the stack of tasks. What is done with a value is one of three jobs: to [`show`]
//! data, to [`normalize`] a function, or to [`perform`] an action.

mod cycles;
mod normalize;
mod perform;
mod show;

pub(crate) use cycles::{Identity, OpenCells};
use perform::{Expected, STRING, is_action};
use rustc_hash::FxHashMap;
pub(crate) use show::infix_spelling;
use show::{ANYWHERE, Place};
use smallvec::SmallVec;

use super::world::{Channel, Printed};
use crate::term::delta::Operand;
use crate::term::io::CellMark;
use crate::term::{ConId, Const, Program, Symbol, VarId};

/// How far a run goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// The run ends at its first answer, which is printed as a term.
    Whnf,
    /// The run goes through all data.
    Value,
    /// The run goes through all data, and under every λ.
    NormalForm,
}

/// The value of an answer, as a semantics presents it to the printer.
pub(crate) trait Printable {
    /// How the semantics refers to the binder of a field.
    type Field: Clone;

    fn operand(&self) -> Operand;

    /// The fields, if the value is a cell.
    fn fields(&self) -> SmallVec<[Self::Field; 2]>;

    /// What tells the value from every other, if it is a cell.
    fn identity(&mut self) -> Identity<'_>;

    /// The parameter, if the value is a λ.
    fn parameter(&self) -> Option<VarId>;

    /// The value as a term, under its live binders.
    fn as_term(&self) -> String;

    /// The digits, if the value is a huge integer that has been written in decimal ahead of time.
    fn digits(&mut self) -> Option<String> {
        None
    }
}

/// What the printer wants evaluated next.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Request<F> {
    Field(F),
    /// The body of the λ that it was just given, with this constant for the parameter.
    Body(Const),
}

/// What the printer will do with the next value that it is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Job {
    /// The value is the whole program's: it is performed if it is an action, and otherwise shown.
    Main,
    Show(Place),
    Perform(Expected),
}

/// Something that the printer has put off until the fields before it are printed.
#[derive(Clone, Debug)]
enum Task<F> {
    /// Request a field, and do this job with its value.
    Need(Job, F),
    /// Request the body of a λ, whose parameter has this spelling and number.
    Body(Symbol, u32),
    Write(&'static str),
    /// Write the label of a record's field.
    Label(Symbol),
    /// Write an infix constructor.
    Infix(Symbol),
    /// The innermost open cell has been printed whole.
    CloseCell,
    /// The scope of a parameter ends. The number is that of the enclosing one of its spelling.
    CloseLambda(Symbol, u32),
}

/// Some text that a program has written to standard error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ErrorText {
    /// How many bytes the run had printed to standard output by then.
    pub after: usize,
    pub text: String,
}

/// The printer of one run. `F` is how its semantics refers to the binder of a field.
#[derive(Clone, Debug)]
pub(crate) struct Printer<F> {
    goal: Goal,
    job: Job,
    /// A stack, with the next task last.
    tasks: Vec<Task<F>>,
    /// What has been printed, and not yet taken.
    output: String,
    /// How many bytes of output have been taken.
    taken: usize,
    /// What has been written to standard error, and not yet taken.
    errors: Vec<ErrorText>,
    open_cells: OpenCells,
    /// The last character of the string being shown, on which the next one's escape may depend.
    previous_character: Option<char>,
    /// For each spelling, the number of the innermost parameter in scope.
    parameters: FxHashMap<Symbol, u32>,
    outermost_constructor: Option<ConId>,
    performs: bool,
    is_on_the_side: bool,
}

impl<F: Clone> Printer<F> {
    /// Makes the printer of a run.
    pub(crate) fn new(goal: Goal) -> Self {
        Printer {
            goal,
            job: Job::Main,
            tasks: Vec::new(),
            output: String::new(),
            taken: 0,
            errors: Vec::new(),
            open_cells: OpenCells::default(),
            previous_character: None,
            parameters: FxHashMap::default(),
            outermost_constructor: None,
            performs: false,
            is_on_the_side: false,
        }
    }

    /// Makes a printer that works beside a run's own, and so must leave the stamps on cells alone.
    pub(crate) fn on_the_side(goal: Goal) -> Self {
        Printer { is_on_the_side: true, ..Printer::new(goal) }
    }

    /// Makes a printer on the side that shows even an action as data.
    pub(crate) fn for_data() -> Self {
        Printer { job: ANYWHERE, ..Printer::on_the_side(Goal::Value) }
    }

    /// Makes a printer on the side that writes the characters of a string, as `putStr` does.
    pub(crate) fn for_a_string() -> Self {
        Printer { job: STRING, ..Printer::on_the_side(Goal::Value) }
    }

    /// Takes the value that B.1 has reached, for which [`Self::refusal`] has no objection.
    pub(crate) fn accept(&mut self, program: &Program, value: &mut impl Printable<Field = F>) {
        let operand = value.operand();
        if self.job == Job::Main {
            self.outermost_constructor = operand.constructor();
        }
        match self.job {
            _ if self.goal == Goal::Whnf && !matches!(operand, Operand::Const(_)) => {
                self.write(&value.as_term());
            }
            Job::Main if is_action(&operand) => self.perform(Expected::Action, value),
            Job::Main => self.show_in(program, Place::Value { precedence: 0 }, value),
            Job::Show(place) => self.show_in(program, place, value),
            Job::Perform(expected) => self.perform(expected, value),
        }
        self.write_up_to_next_request(program);
    }

    /// Says what the next P rule will evaluate. It is `None` when all is printed.
    pub(crate) fn request(&self) -> Option<Request<F>> {
        match self.tasks.last()? {
            Task::Need(_, field) => Some(Request::Field(field.clone())),
            Task::Body(symbol, number) => Some(Request::Body(Const::Parameter(*symbol, *number))),
            _ => None,
        }
    }

    /// Notes that a P rule has begun on the request.
    pub(crate) fn begin(&mut self) {
        self.job = match self.tasks.pop() {
            Some(Task::Need(job, _)) => job,
            _ => ANYWHERE,
        };
    }

    /// Lists the fields that are yet to be printed, the next one first.
    pub(crate) fn pending(&self) -> impl Iterator<Item = &F> {
        self.tasks.iter().rev().filter_map(|task| match task {
            Task::Need(_, field) => Some(field),
            _ => None,
        })
    }

    /// Lists the same fields, for a collector to move them.
    pub(super) fn pending_mut(&mut self) -> impl Iterator<Item = &mut F> {
        self.tasks.iter_mut().filter_map(|task| match task {
            Task::Need(_, field) => Some(field),
            _ => None,
        })
    }

    /// What has been printed since the output was last taken.
    pub(crate) fn output(&self) -> &str {
        &self.output
    }

    pub(crate) fn take_output(&mut self) -> String {
        self.taken += self.output.len();
        std::mem::take(&mut self.output)
    }

    pub(crate) fn take_errors(&mut self) -> Vec<ErrorText> {
        std::mem::take(&mut self.errors)
    }

    /// Takes what D.io has printed. A program that writes its own output is one that performs.
    pub(crate) fn print(&mut self, Printed { channel, characters }: Printed) {
        if channel == Channel::Output {
            self.performs = true;
            return self.output.extend(characters);
        }
        let after = self.taken + self.output.len();
        match self.errors.last_mut().filter(|last| last.after == after) {
            Some(last) => last.text.extend(characters),
            None => self.errors.push(ErrorText { after, text: characters.into_iter().collect() }),
        }
    }

    /// The cells that are being printed, for a semantics whose rules mark them by themselves.
    pub(crate) fn open_cells(&mut self) -> &mut OpenCells {
        &mut self.open_cells
    }

    /// Marks a value for the library's `print`. It is false if the value is an open cell.
    pub(crate) fn mark(&mut self, mark: CellMark, value: &mut impl Printable<Field = F>) -> bool {
        let is_cell = matches!(value.operand(), Operand::Cell(_));
        self.open_cells.mark(mark, if is_cell { value.identity() } else { Identity::Acyclic })
    }

    /// Whether the program has turned out to be an action, rather than a value to show.
    pub(crate) fn performs(&self) -> bool {
        self.performs
    }

    /// The constructor of the program's value, once it has one. A condition is decided by it.
    pub(super) fn outermost_constructor(&self) -> Option<ConId> {
        self.outermost_constructor
    }

    pub(crate) fn goal(&self) -> Goal {
        self.goal
    }

    pub(super) fn is_on_the_side(&self) -> bool {
        self.is_on_the_side
    }

    /// Roughly how many bytes the printer takes.
    pub(crate) fn memory(&self) -> usize {
        size_of_val(self.tasks.as_slice()) + self.open_cells.bytes()
    }

    fn write(&mut self, text: &str) {
        self.output.push_str(text);
    }

    /// Does the tasks that need no evaluation, up to the next that does.
    fn write_up_to_next_request(&mut self, program: &Program) {
        let is_request = |task: &Task<F>| matches!(task, Task::Need(..) | Task::Body(..));
        while let Some(task) = self.tasks.pop_if(|task| !is_request(task)) {
            match task {
                Task::Write(text) => self.write(text),
                Task::Label(label) => self.write(&format!("{} = ", &program.symbols[label])),
                Task::Infix(name) => {
                    self.write(&format!(" {} ", infix_spelling(&program.symbols[name])));
                }
                Task::CloseCell => self.open_cells.close(),
                Task::CloseLambda(symbol, enclosing) => {
                    self.parameters.insert(symbol, enclosing);
                }
                Task::Need(..) | Task::Body(..) => {}
            }
        }
    }

    /// Queues the fields of a cell, each with its job.
    fn need<const N: usize>(&mut self, cell: &impl Printable<Field = F>, jobs: [Job; N]) {
        let needs = jobs.into_iter().zip(cell.fields()).map(|(job, field)| Task::Need(job, field));
        self.tasks.extend(needs.rev());
    }
}
