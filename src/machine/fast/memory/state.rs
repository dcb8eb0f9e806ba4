//! A configuration, the paper's `⟨X | E, t⟩`, as the fast machine holds it.
//!
//! X and the binder frames of E are the heap, the other frames of E are the stack, and `t` with its
//! phase is the focus.

use smallvec::SmallVec;

use super::heap::{Binder, Heap};
use super::raisings::Raisings;
use super::slow::SlowWork;
use super::stack::{Frame, Stack};
use crate::machine::Rule;
use crate::machine::fast::code::{Code, Node};
use crate::machine::fast::word::{BinderId, Content, Word};
use crate::term::delta::Operand;
use crate::term::{ConId, Const, Fieldwise, Form, Location, Name, TermId, VarId};

/// The site of a demand that no term of the program makes: that of an alias, or of the printer.
pub(crate) const NO_TERM: TermId = TermId(0);

/// The phase, with what is under the focus.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Focus {
    /// The refocus phase, on a thunk, an alias, a failure, or the value of a binder that is needed again.
    Refocus(Word),
    Rebuild(Word),
    /// The need phase, for the variable that stands at `site` under `env`.
    Need {
        binder: BinderId,
        site: TermId,
        env: BinderId,
    },
    /// The reduce phase, on a frame with the value or the failure for its hole.
    Reduce(Frame, Word),
    /// The reduce phase, on a `let`, a `letrec` or a constructor with its environment.
    Redex(TermId, BinderId),
    /// An answer, which the printer has been given.
    Done(Word),
}

impl Focus {
    /// The refocus phase on `term` under `env`.
    #[inline(always)]
    pub(crate) fn on(term: TermId, env: BinderId) -> Focus {
        Focus::Refocus(Word::thunk(term, env))
    }
}

/// Why the rules have stopped. The last three are seen by the driver only, which acts and goes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Next {
    /// The run has paused before this rule.
    Rule(Rule),
    /// No rule applies.
    End,
    /// A collection is due.
    Collection,
    /// The stepper is out of fuel, or has come to a phase that it leaves to the driver.
    Driver,
    /// The last rule has taken long, so the driver is to return to its caller.
    Caller,
}

/// Everything that the rules read and write.
#[derive(Clone, Debug)]
pub(crate) struct State {
    pub focus: Focus,
    pub stack: Stack,
    pub heap: Heap,
    /// The innermost binder under evaluation, which owns the binders made meanwhile.
    pub owner: BinderId,
    /// The binder of each static variable, or `NONE` until it is made.
    pub statics: Vec<BinderId>,
    /// For each spelling, how many binders have been made. This is the paper's `x′ ∉ X`.
    pub binder_counts: Vec<u64>,
    /// The top of the heap at which the next collection is due.
    pub collect_at: BinderId,
    pub steps: u64,
    pub next: Next,
    pub last_rule: Option<Rule>,
    /// The binder that the last rule updated, or the first that it made, if it did either.
    pub changed: BinderId,
    /// The last term of the program that a rule has refocused on.
    pub previous_term: TermId,
    pub slow_work: SlowWork,
    /// The bytes of huge integers that operations have read since the run last returned for them.
    pub operand_bytes: u64,
    pub raisings: Raisings,
}

impl State {
    pub(crate) fn new(code: &Code, collect_at: BinderId) -> Self {
        State {
            focus: Focus::on(code.main, BinderId::NONE),
            stack: Stack::default(),
            heap: Heap::default(),
            owner: BinderId::NONE,
            statics: vec![BinderId::NONE; code.statics.len()],
            binder_counts: vec![0; code.program.symbols.len()],
            collect_at,
            steps: 0,
            next: Next::End,
            last_rule: None,
            changed: BinderId::NONE,
            previous_term: NO_TERM,
            slow_work: SlowWork::default(),
            operand_bytes: 0,
            raisings: Raisings::default(),
        }
    }

    /// Adds the binder `x′ = content`, with a fresh name, and gives the environment in which `var`
    /// means it.
    #[inline(always)]
    pub(crate) fn bind(
        &mut self,
        code: &Code,
        var: VarId,
        content: Word,
        env: BinderId,
    ) -> BinderId {
        let slot = code.slots[var.index()];
        let made = &mut self.binder_counts[slot.symbol.index()];
        *made += 1;
        let id = self.heap.top();
        self.heap.binders.push(Binder::new(Name { var, nth: *made }, content, env, self.owner));
        if let Some(place) = slot.static_place {
            self.statics[place as usize] = id;
            return env;
        }
        id
    }

    /// Adds one `letrec` frame for all the bindings, and gives the environment of their terms.
    pub(crate) fn bind_recursively(
        &mut self,
        code: &Code,
        bindings: &[(VarId, TermId)],
        outer: BinderId,
    ) -> BinderId {
        let first = self.heap.top();
        let is_local =
            bindings.first().is_some_and(|(var, _)| code.slots[var.index()].static_place.is_none());
        let inner = if is_local { BinderId::at(first.index() + bindings.len() - 1) } else { outer };
        let mut env = outer;
        for &(var, term) in bindings {
            let id = self.heap.top();
            env = self.bind(code, var, Word::thunk(term, inner), env);
            if id != first {
                self.heap[id].join(first);
            }
        }
        inner
    }

    /// Binds the variables of a field-by-field comparison to the fields of two cells.
    pub(crate) fn bind_fields(
        &mut self,
        code: &Code,
        comparison: &Fieldwise,
        cells: [Word; 2],
    ) -> BinderId {
        let fields = cells.map(|cell| self.fields(code, cell));
        let mut env = BinderId::NONE;
        for (&var, field) in comparison.fields.iter().zip(fields.into_iter().flatten()) {
            env = self.bind(code, var, Word::new(Content::Alias(field)), env);
        }
        env
    }

    /// Finds the binder of a variable that is bound around `term`, under `env`.
    pub(crate) fn look_up(&self, code: &Code, var: VarId, term: TermId, env: BinderId) -> BinderId {
        match code.scopes.hops(term, var) {
            Some(hops) => self.heap.climb(env, code.scopes.depth(term), hops),
            None => self.static_binder(code, var),
        }
    }

    #[inline]
    pub(crate) fn static_binder(&self, code: &Code, var: VarId) -> BinderId {
        code.slots[var.index()]
            .static_place
            .map_or(BinderId::NONE, |place| self.statics[place as usize])
    }

    /// Lists the frames of the context, innermost first, starting with that of a redex.
    pub(crate) fn frames(&self) -> impl DoubleEndedIterator<Item = &Frame> {
        let redex = match &self.focus {
            Focus::Reduce(frame, _) => Some(frame),
            _ => None,
        };
        redex.into_iter().chain(self.stack.frames())
    }

    /// Roughly how many bytes the configuration takes, with room for its next multiplication.
    pub(crate) fn bytes(&self) -> usize {
        /// Multiplying an integer takes room for the product, and several times that as scratch.
        const WORKING_ROOM: usize = 16;
        let objects = &self.heap.objects;
        let integers = objects.old_bytes + objects.young_bytes + objects.largest * WORKING_ROOM;
        let arrays = self.heap.arrays.old_bytes + self.heap.arrays.young_bytes;
        self.heap.binders.bytes() + arrays + integers + self.stack.len() * size_of::<Frame>()
    }

    pub(crate) fn frame_count(&self) -> usize {
        self.stack.len() + usize::from(matches!(self.focus, Focus::Reduce(..)))
    }

    /// Gives the constant that a value is, if it is one.
    pub(crate) fn constant(&self, code: &Code, value: Word) -> Option<Const> {
        match value.content() {
            Content::Int(n) => Some(Const::int(n)),
            Content::Char(character) => Some(Const::Char(character)),
            Content::Cell(con, BinderId::NONE) => Some(Const::Con(con)),
            Content::Object(place) => Some(self.heap.objects.get(place).constant()),
            Content::Float(bits) => Some(Const::float(f32::from_bits(bits))),
            Content::Parameter(symbol, number) => Some(Const::Parameter(symbol, number)),
            Content::Location(place, index) => {
                Some(Const::Location(Location { array: self.heap.arrays.get(place).number, index }))
            }
            Content::Literal(term) => match &code.program[term] {
                Form::Const(constant) => Some(constant.clone()),
                _ => None,
            },
            _ => None,
        }
    }

    /// Gives as much of a value as δ and the printer can see.
    pub(crate) fn operand(&self, code: &Code, value: Word) -> Operand {
        match self.constant(code, value) {
            Some(constant) => Operand::Const(constant),
            None => constructor(code, value).map_or(Operand::Function, Operand::Cell),
        }
    }

    /// Gives the field of a cell that `from_last` others follow.
    #[inline(always)]
    pub(crate) fn field_from_last(&self, code: &Code, cell: Word, from_last: u32) -> BinderId {
        match cell.as_cell() {
            Some((_, last)) => self.heap.up(last, from_last),
            None => self.source_cell_field(code, cell, from_last),
        }
    }

    #[cold]
    fn source_cell_field(&self, code: &Code, cell: Word, from_last: u32) -> BinderId {
        self.fields(code, cell).into_iter().nth_back(from_last as usize).unwrap_or_default()
    }

    /// Lists the fields of a value. Only a cell has any.
    pub(crate) fn fields(&self, code: &Code, value: Word) -> SmallVec<[BinderId; 2]> {
        match value.content() {
            Content::Cell(con, last) => {
                let upwards =
                    std::iter::successors(Some(last), |&field| Some(self.heap[field].parent));
                let mut fields: SmallVec<_> =
                    upwards.take(code.program[con].fields.len()).collect();
                fields.reverse();
                fields
            }
            Content::SourceCell(term, env) => match &code.program[term] {
                Form::Cell(_, fields) => {
                    fields.iter().map(|&var| self.look_up(code, var, term, env)).collect()
                }
                _ => SmallVec::new(),
            },
            _ => SmallVec::new(),
        }
    }
}

/// Gives the constructor of a value, if it has one.
#[inline(always)]
pub(crate) fn constructor(code: &Code, value: Word) -> Option<ConId> {
    if let Some((con, _)) = value.as_cell() {
        return Some(con);
    }
    let Content::SourceCell(term, _) = value.content() else { return None };
    let Node::Cell(con) = code.nodes[term.index()] else { return None };
    Some(con)
}

/// Whether what a binder holds is a term that is not yet a value.
#[inline(always)]
pub(crate) fn needs_work(code: &Code, content: Word) -> bool {
    match content.as_thunk() {
        Some((term, _)) => {
            !matches!(code.nodes[term.index()], Node::Constant(_) | Node::Lam(..) | Node::Cell(_))
        }
        None => !content.is_value(),
    }
}
