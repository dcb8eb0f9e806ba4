//! The printer, which stands outside the context and holds only what it has yet to print.
//!
//! B.1 hands it an answer. It prints what it can, and then requests the next field (P.1) or the
//! body of a λ (P.2). It also performs a Haskell `main`. Every semantics shares it.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Cause;
use crate::term::delta::Operand;
use crate::term::{ConId, Const, Name, Program, Style, Symbol, VarId, escape_in_string};

/// How far a run goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// To the first answer, which is printed as a term.
    Whnf,
    /// Through all data.
    Value,
    /// Through all data, and under every λ.
    NormalForm,
}

/// The value of an answer, as a semantics presents it to the printer.
pub(crate) trait Printable {
    /// How the semantics refers to a field's binder.
    type Field: Clone;

    fn operand(&self) -> Operand;

    /// The fields of a cell.
    fn fields(&self) -> SmallVec<[Self::Field; 2]>;

    /// What tells a cell from every other.
    fn identity(&mut self) -> Identity<'_>;

    /// The parameter of a λ.
    fn parameter(&self) -> Option<VarId>;

    /// The value as a term, under its live binders.
    fn as_term(&self) -> String;
}

pub(crate) enum Identity<'a> {
    /// Room for the printer's stamp, at first 0, which dies with the cell.
    Stamp(&'a mut u32),
    Fields(Vec<Name>),
    /// The semantics has no cyclic data.
    Acyclic,
}

/// What the printer wants evaluated next.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Request<F> {
    Field(F),
    /// The body of the λ that it was just given, with this constant for the parameter.
    Body(Const),
}

/// What the printer will do with an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Job {
    /// Perform it if it is an action, and otherwise show it.
    Main,
    Perform,
    Show {
        precedence: u8,
    },
    /// The first element decides whether a list is a string.
    FirstElement,
    ListTail,
    StringElement,
    StringTail,
    WriteElement,
    WriteTail,
}

#[derive(Clone, Debug)]
enum Task<F> {
    Need(Job, F),
    Body(Symbol, u32),
    Write(&'static str),
    Label(Symbol),
    Infix(Symbol),
    /// The innermost open cell is printed whole.
    CloseCell,
    /// A parameter's scope ends; the number is that of the enclosing one of its spelling.
    CloseLambda(Symbol, u32),
}

const ANYWHERE: Job = Job::Show { precedence: 0 };
const APPLICATION: u8 = 10;
const ARGUMENT: Job = Job::Show { precedence: APPLICATION + 1 };
const NEGATION: u8 = 6;

#[derive(Clone, Debug)]
pub(crate) struct Printer<F> {
    goal: Goal,
    job: Job,
    /// The next is last.
    tasks: Vec<Task<F>>,
    /// The stamps of the cells being printed, ascending. The cells of one list share a stamp.
    open: Vec<u32>,
    last_stamp: u32,
    stamps_cells: bool,
    stamps_by_fields: FxHashMap<Vec<Name>, u32>,
    /// The number of the innermost parameter in scope, by spelling.
    parameters: FxHashMap<Symbol, u32>,
    previous_character: Option<char>,
    performs: bool,
    output: String,
}

impl<F: Clone> Printer<F> {
    pub(crate) fn new(goal: Goal) -> Self {
        Printer {
            goal,
            job: Job::Main,
            tasks: Vec::new(),
            open: Vec::new(),
            last_stamp: 0,
            stamps_cells: true,
            stamps_by_fields: FxHashMap::default(),
            parameters: FxHashMap::default(),
            previous_character: None,
            performs: false,
            output: String::new(),
        }
    }

    /// A printer that works beside a run's own, and so leaves the stamps on cells alone.
    pub(crate) fn aside(goal: Goal) -> Self {
        Printer { stamps_cells: false, ..Printer::new(goal) }
    }

    /// The same, but it shows even an action as data.
    pub(crate) fn showing(goal: Goal) -> Self {
        Printer { job: ANYWHERE, ..Printer::aside(goal) }
    }

    pub(super) fn goal(&self) -> Goal {
        self.goal
    }

    pub(super) fn stamps_cells(&self) -> bool {
        self.stamps_cells
    }

    /// A printer that writes the characters of a string, as `putStr` does.
    pub(crate) fn writing() -> Self {
        Printer { job: Job::WriteTail, ..Printer::aside(Goal::Value) }
    }

    /// Whether the program has turned out to be an action, rather than a value to show.
    pub(crate) fn performs(&self) -> bool {
        self.performs
    }

    /// Why B.1 cannot hand this value over, if it cannot.
    pub(crate) fn refusal(&self, operand: &Operand) -> Option<Cause> {
        let con = operand.constructor();
        match self.job {
            Job::Perform if !con.is_some_and(ConId::is_action) => {
                Some(Cause::NotAnAction(operand.clone()))
            }
            Job::Show { .. } | Job::FirstElement
                if self.performs && con.is_some_and(ConId::is_action) =>
            {
                Some(Cause::ShownAction)
            }
            Job::WriteTail if matches!(con, Some(ConId::NIL | ConId::CONS)) => None,
            Job::WriteElement if matches!(operand, Operand::Const(Const::Char(_))) => None,
            Job::WriteTail | Job::WriteElement => Some(Cause::NotAString(operand.clone())),
            _ => None,
        }
    }

    /// Takes the value that B.1 has reached, which it has not refused.
    pub(crate) fn accept(&mut self, program: &Program, value: &mut impl Printable<Field = F>) {
        let operand = value.operand();
        match (self.job, &operand) {
            (_, Operand::Cell(_) | Operand::Function) if self.goal == Goal::Whnf => {
                self.write(&value.as_term())
            }
            (Job::Main | Job::Perform, _)
                if operand.constructor().is_some_and(ConId::is_action) =>
            {
                self.perform(&operand, value);
            }
            (Job::Main | Job::Perform, _) => self.show(program, 0, value),
            (Job::Show { precedence }, _) => self.show(program, precedence, value),
            (Job::FirstElement, Operand::Const(Const::Char(character))) => {
                self.write("\"");
                self.previous_character = None;
                self.set_tail_job(Job::StringTail);
                self.string_character(*character);
            }
            (Job::StringElement, Operand::Const(Const::Char(character))) => {
                self.string_character(*character)
            }
            (Job::FirstElement | Job::StringElement, _) => {
                self.open_list();
                self.show(program, 0, value);
            }
            (Job::ListTail | Job::StringTail, _) => self.tail(program, value),
            (Job::WriteElement, Operand::Const(Const::Char(character))) => {
                self.output.push(*character)
            }
            (Job::WriteTail | Job::WriteElement, _) => {
                self.need(value, [Job::WriteElement, Job::WriteTail])
            }
        }
        self.write_up_to_next_request(program);
    }

    /// Prints `placeholder` in place of the value that was requested.
    pub(crate) fn pass_over(&mut self, program: &Program, placeholder: &str) {
        match self.job {
            Job::FirstElement | Job::StringElement => self.open_list(),
            Job::ListTail => self.open_improper_tail(),
            Job::StringTail => self.write("\" ++ "),
            _ => {}
        }
        self.write(placeholder);
        self.write_up_to_next_request(program);
    }

    /// What the next P rule will evaluate; `None` when all is printed.
    pub(crate) fn request(&self) -> Option<Request<F>> {
        match self.tasks.last()? {
            Task::Need(_, field) => Some(Request::Field(field.clone())),
            Task::Body(symbol, number) => Some(Request::Body(Const::Parameter(*symbol, *number))),
            _ => None,
        }
    }

    /// A P rule has begun on the request.
    pub(crate) fn begin(&mut self) {
        self.job = match self.tasks.pop() {
            Some(Task::Need(job, _)) => job,
            _ => ANYWHERE,
        };
    }

    /// The fields that it has yet to print, the next first.
    pub(crate) fn pending(&self) -> impl Iterator<Item = &F> {
        self.tasks.iter().rev().filter_map(|task| match task {
            Task::Need(_, field) => Some(field),
            _ => None,
        })
    }

    pub(super) fn pending_mut(&mut self) -> impl Iterator<Item = &mut F> {
        self.tasks.iter_mut().filter_map(|task| match task {
            Task::Need(_, field) => Some(field),
            _ => None,
        })
    }

    pub(crate) fn take_output(&mut self) -> String {
        std::mem::take(&mut self.output)
    }

    pub(super) fn output(&self) -> &str {
        &self.output
    }

    pub(crate) fn memory(&self) -> usize {
        const STAMP_ENTRY: usize = 96;
        size_of_val(self.tasks.as_slice()) + self.stamps_by_fields.len() * STAMP_ENTRY
    }

    fn write(&mut self, text: &str) {
        self.output.push_str(text);
    }

    fn write_up_to_next_request(&mut self, program: &Program) {
        while let Some(task) =
            self.tasks.pop_if(|task| !matches!(task, Task::Need(..) | Task::Body(..)))
        {
            match task {
                Task::Write(text) => self.write(text),
                Task::Label(label) => self.write(&format!("{} = ", &program.symbols[label])),
                Task::Infix(name) => {
                    self.write(&format!(" {} ", infix_spelling(&program.symbols[name])))
                }
                Task::CloseCell => _ = self.open.pop(),
                Task::CloseLambda(symbol, enclosing) => {
                    _ = self.parameters.insert(symbol, enclosing)
                }
                Task::Need(..) | Task::Body(..) => {}
            }
        }
    }

    /// Queues the fields of a cell, each for its job.
    fn need<const N: usize>(&mut self, cell: &impl Printable<Field = F>, jobs: [Job; N]) {
        let needs = jobs.into_iter().zip(cell.fields()).map(|(job, field)| Task::Need(job, field));
        self.tasks.extend(needs.rev());
    }

    fn perform(&mut self, operand: &Operand, action: &impl Printable<Field = F>) {
        self.performs = true;
        match operand.constructor() {
            Some(ConId::PRINT) => {
                self.tasks.push(Task::Write("\n"));
                self.need(action, [ANYWHERE]);
            }
            Some(ConId::PUT_STR) => self.need(action, [Job::WriteTail]),
            _ => self.need(action, [Job::Perform, Job::Perform]),
        }
    }

    fn show(&mut self, program: &Program, precedence: u8, value: &mut impl Printable<Field = F>) {
        match value.operand() {
            Operand::Const(constant) => {
                let shown = program.show(&constant);
                self.bracket_if(precedence > NEGATION && shown.starts_with('-'));
                self.write(&shown);
            }
            Operand::Function => {
                self.bracket_if(precedence > 0);
                match value.parameter().filter(|_| self.goal == Goal::NormalForm) {
                    Some(parameter) => self.lambda(program, program[parameter].symbol),
                    None => self.write(&value.as_term()),
                }
            }
            Operand::Cell(con) => {
                let stamp = self.last_stamp.wrapping_add(1);
                if self.leads_back(value, stamp) {
                    return self.write("<cycle>");
                }
                self.last_stamp = stamp;
                self.open.push(stamp);
                self.tasks.push(Task::CloseCell);
                self.cell(program, precedence, con, value);
            }
        }
    }

    /// Whether this cell is already being printed. If it is not, it gets `stamp`.
    fn leads_back(&mut self, cell: &mut impl Printable<Field = F>, stamp: u32) -> bool {
        let place = match cell.identity() {
            Identity::Stamp(place) => place,
            Identity::Fields(names) => self.stamps_by_fields.entry(names).or_default(),
            Identity::Acyclic => return false,
        };
        let is_open = self.open.binary_search(place).is_ok();
        if !is_open {
            *place = stamp;
        }
        is_open
    }

    fn bracket_if(&mut self, needed: bool) {
        if needed {
            self.write("(");
            self.tasks.push(Task::Write(")"));
        }
    }

    fn cell(
        &mut self,
        program: &Program,
        precedence: u8,
        con: ConId,
        cell: &impl Printable<Field = F>,
    ) {
        let constructor = &program[con];
        let name = &program.symbols[constructor.name];
        match (con, constructor.style) {
            (ConId::CONS, _) => self.need(cell, [Job::FirstElement, Job::ListTail]),
            (ConId::APPLY, _) => {
                self.bracket_if(precedence > APPLICATION);
                let job = |position| Job::Show { precedence: APPLICATION + position as u8 };
                self.separated(cell, job, Task::Write(" "), &[]);
            }
            (_, Style::Tuple) => {
                self.bracket_if(true);
                self.separated(cell, |_| ANYWHERE, Task::Write(","), &[]);
            }
            (_, Style::Infix { precedence: own }) => {
                self.bracket_if(precedence > own);
                self.separated(
                    cell,
                    |_| Job::Show { precedence: own + 1 },
                    Task::Infix(constructor.name),
                    &[],
                );
            }
            (_, Style::Record) => {
                self.bracket_if(precedence > APPLICATION);
                self.write(&format!("{name} {{"));
                self.tasks.push(Task::Write("}"));
                self.separated(cell, |_| ANYWHERE, Task::Write(", "), &constructor.fields);
            }
            (_, Style::Prefix) => {
                self.bracket_if(precedence > APPLICATION);
                self.write(&format!("{name} "));
                self.separated(cell, |_| ARGUMENT, Task::Write(" "), &[]);
            }
        }
    }

    fn separated(
        &mut self,
        cell: &impl Printable<Field = F>,
        job: impl Fn(usize) -> Job,
        separator: Task<F>,
        labels: &[Symbol],
    ) {
        for (position, field) in cell.fields().into_iter().enumerate().rev() {
            self.tasks.push(Task::Need(job(position), field));
            self.tasks.extend(labels.get(position).copied().map(Task::Label));
            self.tasks.extend((position > 0).then(|| separator.clone()));
        }
    }

    /// Names the parameter apart from the enclosing ones and from every free variable.
    fn lambda(&mut self, program: &Program, symbol: Symbol) {
        let enclosing = self.parameters.get(&symbol).copied().unwrap_or(0);
        let is_taken = |&number: &u32| match number {
            1 => program.is_free(symbol),
            _ => program.symbols.find(&program.show(&Const::Parameter(symbol, number))).is_some(),
        };
        let number = (enclosing + 1..).find(|number| !is_taken(number)).unwrap_or(enclosing);
        self.parameters.insert(symbol, number);
        self.write(&format!("λ{}.", program.show(&Const::Parameter(symbol, number))));
        self.tasks.extend([Task::CloseLambda(symbol, enclosing), Task::Body(symbol, number)]);
    }

    fn string_character(&mut self, character: char) {
        let previous = self.previous_character.replace(character);
        self.write(&escape_in_string(previous, character));
    }

    /// While an element is printed, the task on top is its list's tail.
    fn set_tail_job(&mut self, tail_job: Job) {
        if let Some(Task::Need(job, _)) = self.tasks.last_mut() {
            *job = tail_job;
        }
    }

    /// An element that is no character starts a list, even after a string's first characters.
    fn open_list(&mut self) {
        self.write(if self.job == Job::StringElement { "\" ++ [" } else { "[" });
        self.set_tail_job(Job::ListTail);
    }

    fn open_improper_tail(&mut self) {
        self.write("|");
        self.tasks.push(Task::Write("]"));
    }

    fn tail(&mut self, program: &Program, tail: &mut impl Printable<Field = F>) {
        let in_string = self.job == Job::StringTail;
        let (separator, closer, element) =
            if in_string { ("", "\"", Job::StringElement) } else { (",", "]", ANYWHERE) };
        match tail.operand().constructor() {
            Some(ConId::NIL) => self.write(closer),
            Some(ConId::CONS) => {
                self.write(separator);
                let stamp = self.open.last().copied().unwrap_or_default();
                if self.leads_back(tail, stamp) {
                    self.write(&format!("<cycle>{closer}"));
                } else {
                    self.need(tail, [element, self.job]);
                }
            }
            _ => {
                if in_string {
                    self.write("\" ++ ")
                } else {
                    self.open_improper_tail()
                }
                self.show(program, 0, tail);
            }
        }
    }
}

/// `(:+:)` as `:+:`, and `Over` in backticks.
pub(crate) fn infix_spelling(prefix: &str) -> String {
    match prefix.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
        Some(operator) => operator.to_owned(),
        None => format!("`{prefix}`"),
    }
}
