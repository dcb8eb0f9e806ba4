//! The paper's δ (§5.2): the result of applying a primitive to values. Every semantics shares it.
//!
//! δ is partial. Where it is undefined, as in `add1 'a'`, the program is stuck. The primitives are
//! listed in `operation.rs`, which also says how to add one.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::integer::{self, NoResult};
use super::io::{CellMark, IoRequest};
use super::{
    ConId, Const, ConstructorSyntax, Fault, Fieldwise, Location, Op, Prim, Program, character,
    comparison_result, floating,
};

/// A value, as far as δ can see it. Each semantics represents values in its own way, and converts
/// them to this. The fields of a cell are left out, because they may be unevaluated.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Operand {
    Const(Const),
    Cell(ConId),
    Function,
}

impl Operand {
    /// Returns the constructor of a cell, or of a constant such as `True`.
    pub(crate) fn constructor(&self) -> Option<ConId> {
        match self {
            Operand::Const(Const::Con(con)) | Operand::Cell(con) => Some(*con),
            _ => None,
        }
    }

    fn integer(&self) -> Option<&BigInt> {
        if let Operand::Const(Const::Int(n)) = self { Some(n) } else { None }
    }

    /// Tests whether the value is an inert constant, or an application of one. Applying such a
    /// value only builds a larger application, by D.free.
    pub(crate) fn is_inert(&self) -> bool {
        matches!(self, Operand::Const(constant) if constant.is_inert())
            || *self == Operand::Cell(ConId::APPLY)
    }
}

/// The result of δ on two operands, with which the rule D.op continues.
#[derive(Clone, Debug)]
pub(crate) enum Reduct<'p> {
    /// The result is this constant.
    Const(Const),
    /// The result is this field of the left operand, which is needed next.
    Field(usize),
    /// The operands are cells of one constructor, and this term goes on to compare their fields.
    Fieldwise(&'p Fieldwise),
    /// The result is what the world answers to this request.
    Io(IoRequest),
    /// The result says whether the right operand could be marked in this way.
    Mark(CellMark),
}

/// Why δ has no result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Undefined {
    DivisionByZero,
    /// The quotient of two `Int`s is no `Int`.
    Overflow,
    /// The program asks to end with this status, so there is nothing for a result to go to.
    Exit(u8),
    /// The primitive does not accept this operand.
    Prim(Prim, Operand),
    /// The operator does not accept these operands.
    Op(Op, Operand, Operand),
}

impl Undefined {
    /// Gives the fault as which a handler catches this. The others are errors of type, and end the
    /// run.
    pub(crate) fn fault(&self) -> Option<Fault> {
        match self {
            Undefined::DivisionByZero => Some(Fault::DivisionByZero),
            Undefined::Overflow => Some(Fault::Overflow),
            Undefined::Prim(..) | Undefined::Op(..) | Undefined::Exit(_) => None,
        }
    }
}

/// Computes `δ(f, v)`.
pub(crate) fn unary(program: &Program, prim: Prim, operand: &Operand) -> Result<Const, Undefined> {
    let result = match (prim, operand) {
        // A semantics that leaves this primitive to δ has no handlers.
        (Prim::IsHandled, _) => Some(Const::bool(false)),
        (Prim::Kind, _) => Some(Const::int(kind(program, operand))),
        (_, Operand::Const(Const::Int(n))) => on_integer(prim, n),
        (_, Operand::Const(Const::Double(x))) => floating::unary(prim, x.0),
        (_, Operand::Const(Const::Float(x))) => floating::unary(prim, x.0),
        (_, Operand::Const(Const::Char(character))) => on_character(prim, *character),
        _ => operand.constructor().and_then(|con| on_constructor(program, prim, con)),
    };
    result.ok_or_else(|| Undefined::Prim(prim, operand.clone()))
}

/// Computes [`Prim::Kind`].
fn kind(program: &Program, operand: &Operand) -> u8 {
    match (operand, operand.constructor()) {
        (Operand::Const(Const::Int(_) | Const::Double(_) | Const::Float(_)), _) => 0,
        (Operand::Const(Const::Char(_)), _) => 1,
        (_, Some(ConId::NIL | ConId::CONS)) => 2,
        (_, Some(con)) => match program[con].syntax {
            ConstructorSyntax::Tuple => 3,
            ConstructorSyntax::Prefix => 4,
            ConstructorSyntax::Infix { .. } => 5,
            ConstructorSyntax::Record => 6,
        },
        _ => 7,
    }
}

/// Applies a primitive to an integer. Returns `None` where that is undefined.
fn on_integer(prim: Prim, n: &BigInt) -> Option<Const> {
    match prim {
        Prim::Tag => Some(Const::int(n.clone())),
        Prim::Arity => Some(Const::int(0)),
        Prim::Chr => character_at(n),
        _ => integer::unary(prim, n),
    }
}

fn character_at(code: &BigInt) -> Option<Const> {
    code.to_u32().and_then(char::from_u32).map(Const::Char)
}

/// Applies a primitive to a character. Returns `None` where that is undefined.
fn on_character(prim: Prim, letter: char) -> Option<Const> {
    Some(match prim {
        Prim::Tag => Const::int(letter as u32),
        Prim::LastTag => Const::int(char::MAX as u32),
        Prim::Arity => Const::int(0),
        Prim::Category => Const::int(character::category(letter)?),
        Prim::Upper => Const::Char(character::upper(letter)),
        Prim::Lower => Const::Char(character::lower(letter)),
        Prim::Title => Const::Char(character::title(letter)),
        _ => return None,
    })
}

/// Applies a primitive to a value that is built with the constructor `con`. Returns `None` where
/// that is undefined.
fn on_constructor(program: &Program, prim: Prim, con: ConId) -> Option<Const> {
    let constructor = &program[con];
    match (prim, constructor.syntax) {
        (Prim::Tag, _) => Some(Const::int(con.0 - constructor.family.start)),
        (Prim::LastTag, _) => Some(Const::int(constructor.family.len() - 1)),
        (Prim::Arity, _) => Some(Const::int(constructor.fields.len())),
        (Prim::Precedence, ConstructorSyntax::Infix { precedence }) => Some(Const::int(precedence)),
        _ => None,
    }
}

/// Computes `δ(op, v₁, v₂)`.
pub(crate) fn binary<'p>(
    program: &'p Program,
    op: Op,
    left: &Operand,
    right: &Operand,
) -> Result<Reduct<'p>, Undefined> {
    let undefined = || Undefined::Op(op, left.clone(), right.clone());
    let integers = || left.integer().zip(right.integer()).ok_or_else(undefined);
    let index = || right.integer().ok_or_else(undefined);
    if let (Operand::Const(a), Operand::Const(b)) = (left, right)
        && let Some(result) = floating::mixed(op, a, b)
    {
        return Ok(Reduct::Const(result));
    }
    match op {
        Op::Eq | Op::Ne | Op::Lt | Op::Le | Op::Gt | Op::Ge | Op::Compare => {
            compare(program, op, left, right).ok_or_else(undefined)
        }
        Op::Put | Op::Get | Op::Inspect | Op::Adjust | Op::Call | Op::Send | Op::Receive => {
            let request = IoRequest::of(op, small_tag(program, left), small_tag(program, right));
            request.map(Reduct::Io).ok_or_else(undefined)
        }
        Op::Mark => {
            small_tag(program, left).and_then(CellMark::at).map(Reduct::Mark).ok_or_else(undefined)
        }
        Op::Exit => {
            Err(left.integer().and_then(BigInt::to_u8).map_or_else(undefined, Undefined::Exit))
        }
        Op::At => element(left, index()?).map(Reduct::Const).ok_or_else(undefined),
        // These have rules of their own, and come here only with operands that do not fit.
        Op::New | Op::Write => Err(undefined()),
        Op::Field => field(program, left, index()?).map(Reduct::Field).ok_or_else(undefined),
        Op::Letter => letter(program, left, index()?).map(Reduct::Const).ok_or_else(undefined),
        Op::Sibling => sibling(program, left, index()?).map(Reduct::Const).ok_or_else(undefined),
        Op::Unpack => {
            let (text, index) = integers()?;
            integer::packed_character(text, index).map(Reduct::Const).ok_or_else(undefined)
        }
        Op::Encode | Op::DoubleRatio | Op::FloatRatio => {
            let (a, b) = integers()?;
            floating::from_integers(op, a, b).map(Reduct::Const).ok_or_else(undefined)
        }
        _ => {
            let (a, b) = integers()?;
            match integer::arithmetic(op, a, b) {
                Ok(result) => Ok(Reduct::Const(Const::int(result))),
                Err(NoResult::DivisionByZero) => Err(Undefined::DivisionByZero),
                Err(NoResult::Overflow) => Err(Undefined::Overflow),
                Err(NoResult::Unfit) => Err(undefined()),
            }
        }
    }
}

/// Gives what [`Prim::Tag`] does, if that is a small number.
fn small_tag(program: &Program, operand: &Operand) -> Option<i64> {
    match operand {
        Operand::Const(Const::Int(n)) => n.to_i64(),
        Operand::Const(Const::Char(character)) => Some(i64::from(*character as u32)),
        _ => operand.constructor().map(|con| i64::from(con.0 - program[con].family.start)),
    }
}

/// Compares two integers, two characters, or two values of one data type. Different constructors
/// are ordered as they were declared, and cells of the same constructor by their fields.
fn compare<'p>(
    program: &'p Program,
    op: Op,
    left: &Operand,
    right: &Operand,
) -> Option<Reduct<'p>> {
    let order = match (left, right) {
        (Operand::Const(Const::Int(a)), Operand::Const(Const::Int(b))) => a.cmp(b),
        (Operand::Const(Const::Char(a)), Operand::Const(Const::Char(b))) => a.cmp(b),
        (Operand::Const(Const::Location(a)), Operand::Const(Const::Location(b))) => a.cmp(b),
        (Operand::Cell(a), Operand::Cell(b)) if a == b => {
            return program.fieldwise(op, *a).map(Reduct::Fieldwise);
        }
        _ => {
            let (a, b) = (left.constructor()?, right.constructor()?);
            program[a].family.contains(&b.0).then(|| a.cmp(&b))?
        }
    };
    Some(Reduct::Const(Const::Con(comparison_result(op, order))))
}

/// Computes [`Op::At`]. The rules that read and write see whether the array is that long.
fn element(array: &Operand, index: &BigInt) -> Option<Const> {
    let Operand::Const(Const::Location(first)) = array else { return None };
    Some(Const::Location(Location { index: index.to_u32()?, ..*first }))
}

/// Checks the index of an [`Op::Field`] against the number of fields that the value has.
fn field(program: &Program, value: &Operand, index: &BigInt) -> Option<usize> {
    let constructor = &program[value.constructor()?];
    index.to_usize().filter(|&index| index < constructor.fields.len())
}

/// Computes [`Op::Letter`].
fn letter(program: &Program, value: &Operand, index: &BigInt) -> Option<Const> {
    let constructor = &program[value.constructor()?];
    let labels =
        if constructor.syntax == ConstructorSyntax::Record { &constructor.fields[..] } else { &[] };
    let labels = labels.iter().flat_map(|&label| " ".chars().chain(program.symbols[label].chars()));
    let mut letters = program.symbols[constructor.name].chars().chain(labels);
    Some(letters.nth(index.to_usize()?).map_or(Const::Con(ConId::NIL), Const::Char))
}

/// Computes [`Op::Sibling`].
fn sibling(program: &Program, value: &Operand, tag: &BigInt) -> Option<Const> {
    match value {
        Operand::Const(Const::Int(_)) => Some(Const::int(tag.clone())),
        Operand::Const(Const::Char(_)) => character_at(tag),
        _ => {
            let mut family = program[value.constructor()?].family.clone();
            let con = ConId(family.nth(tag.to_usize()?)?);
            program[con].fields.is_empty().then_some(Const::Con(con))
        }
    }
}
