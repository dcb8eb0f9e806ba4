//! Shows data as Haskell's derived `Show` instances do, a field at a time.
//!
//! There are no types to go by, so a list is a string if its first element is a character. Without
//! types a list can also go on otherwise than it began: `"ab" ++ [1]`, or `[1,2|3]`.

use super::{Goal, Job, Printable, Printer, Task};
use crate::term::delta::Operand;
use crate::term::{ConId, Const, ConstructorSyntax, Program, Symbol, escape_in_string};

/// The place in which a value is to be shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    /// The value stands where an operator of this precedence could, as for Haskell's `showsPrec`.
    Value {
        precedence: u8,
    },
    /// The value is the first element of a list, and decides whether that is a string.
    FirstElement,
    ListTail,
    StringElement,
    StringTail,
}

const APPLICATION: u8 = 10;
const NEGATION: u8 = 6;

pub(super) const ANYWHERE: Job = at_precedence(0);
const ARGUMENT: Job = at_precedence(APPLICATION + 1);
const FIRST_ELEMENT: Job = Job::Show(Place::FirstElement);
const LIST_TAIL: Job = Job::Show(Place::ListTail);
const STRING_ELEMENT: Job = Job::Show(Place::StringElement);
const STRING_TAIL: Job = Job::Show(Place::StringTail);

const fn at_precedence(precedence: u8) -> Job {
    Job::Show(Place::Value { precedence })
}

impl<F: Clone> Printer<F> {
    /// Writes what can be written of a value in this place, and queues its fields.
    pub(super) fn show_in(
        &mut self,
        program: &Program,
        place: Place,
        value: &mut impl Printable<Field = F>,
    ) {
        match (place, value.operand()) {
            (Place::Value { precedence }, _) => self.show(program, precedence, value),
            (Place::FirstElement, Operand::Const(Const::Char(character))) => {
                self.write("\"");
                self.previous_character = None;
                self.set_tail_job(STRING_TAIL);
                self.string_character(character);
            }
            (Place::StringElement, Operand::Const(Const::Char(character))) => {
                self.string_character(character);
            }
            (Place::FirstElement | Place::StringElement, _) => {
                self.open_list();
                self.show(program, 0, value);
            }
            (Place::ListTail | Place::StringTail, _) => self.show_tail(program, value),
        }
    }

    /// Writes a placeholder where the requested value would be shown: `[1,2|_]`, `"ab" ++ _`.
    pub(crate) fn show_placeholder(&mut self, program: &Program, placeholder: &str) {
        match self.job {
            FIRST_ELEMENT | STRING_ELEMENT => self.open_list(),
            LIST_TAIL => self.open_improper_tail(),
            STRING_TAIL => self.write("\" ++ "),
            _ => {}
        }
        self.write(placeholder);
        self.write_up_to_next_request(program);
    }

    /// Shows a value where an operator of this precedence could stand.
    fn show(&mut self, program: &Program, precedence: u8, value: &mut impl Printable<Field = F>) {
        match value.operand() {
            Operand::Const(constant) => {
                let shown = value.digits().unwrap_or_else(|| program.show(&constant));
                self.bracket_if(precedence > NEGATION && shown.starts_with('-'));
                self.write(&shown);
            }
            Operand::Function => {
                self.bracket_if(precedence > 0);
                match value.parameter().filter(|_| self.goal == Goal::NormalForm) {
                    Some(parameter) => self.go_under_lambda(program, program[parameter].symbol),
                    None => self.write(&value.as_term()),
                }
            }
            Operand::Cell(con) => {
                if !self.open_cells.open(value.identity()) {
                    return self.write("<cycle>");
                }
                self.tasks.push(Task::CloseCell);
                self.show_cell(program, precedence, con, value);
            }
        }
    }

    /// Opens a bracket if it is needed, and queues the closing one.
    fn bracket_if(&mut self, needed: bool) {
        if needed {
            self.write("(");
            self.tasks.push(Task::Write(")"));
        }
    }

    /// Shows a constructor in the syntax that it was declared with.
    fn show_cell(
        &mut self,
        program: &Program,
        precedence: u8,
        con: ConId,
        cell: &impl Printable<Field = F>,
    ) {
        let constructor = &program[con];
        let name = &program.symbols[constructor.name];
        match (con, constructor.syntax) {
            (ConId::CONS, _) => self.need(cell, [FIRST_ELEMENT, LIST_TAIL]),
            (ConId::APPLY, _) => {
                self.bracket_if(precedence > APPLICATION);
                let job = |position| at_precedence(APPLICATION + position as u8);
                self.need_fields(cell, job, Task::Write(" "), &[]);
            }
            (_, ConstructorSyntax::Tuple) => {
                self.bracket_if(true);
                self.need_fields(cell, |_| ANYWHERE, Task::Write(","), &[]);
            }
            (_, ConstructorSyntax::Infix { precedence: own }) => {
                self.bracket_if(precedence > own);
                self.need_fields(
                    cell,
                    |_| at_precedence(own + 1),
                    Task::Infix(constructor.name),
                    &[],
                );
            }
            (_, ConstructorSyntax::Record) => {
                self.bracket_if(precedence > APPLICATION);
                self.write(&format!("{name} {{"));
                self.tasks.push(Task::Write("}"));
                self.need_fields(cell, |_| ANYWHERE, Task::Write(", "), &constructor.fields);
            }
            (_, ConstructorSyntax::Prefix) => {
                self.bracket_if(precedence > APPLICATION);
                self.write(&format!("{name} "));
                self.need_fields(cell, |_| ARGUMENT, Task::Write(" "), &[]);
            }
        }
    }

    /// Queues the fields of a cell, each after the separator and its label, if it has those.
    fn need_fields(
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

    fn string_character(&mut self, character: char) {
        let previous = self.previous_character.replace(character);
        self.write(&escape_in_string(previous, character));
    }

    /// Changes what will be done with the tail of the list whose element is being shown. That tail
    /// is the task on top.
    fn set_tail_job(&mut self, tail_job: Job) {
        if let Some(Task::Need(job, _)) = self.tasks.last_mut() {
            *job = tail_job;
        }
    }

    /// Starts a list at an element that is no character, even after the first characters of a
    /// string.
    fn open_list(&mut self) {
        self.write(if self.job == STRING_ELEMENT { "\" ++ [" } else { "[" });
        self.set_tail_job(LIST_TAIL);
    }

    /// Starts a tail that is no list, as in `[1,2|3]`.
    fn open_improper_tail(&mut self) {
        self.write("|");
        self.tasks.push(Task::Write("]"));
    }

    /// Goes on with a list or a string at its tail.
    fn show_tail(&mut self, program: &Program, tail: &mut impl Printable<Field = F>) {
        let in_string = self.job == STRING_TAIL;
        let (separator, closer, element) =
            if in_string { ("", "\"", STRING_ELEMENT) } else { (",", "]", ANYWHERE) };
        match tail.operand().constructor() {
            Some(ConId::NIL) => self.write(closer),
            Some(ConId::CONS) => {
                self.write(separator);
                if !self.open_cells.extend(tail.identity()) {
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

/// Spells a constructor for use between its fields: `(:+:)` as `:+:`, and `Over` in backticks.
pub(crate) fn infix_spelling(prefix: &str) -> String {
    match prefix.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
        Some(operator) => operator.to_owned(),
        None => format!("`{prefix}`"),
    }
}
