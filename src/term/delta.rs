//! The paper's δ: what the strict operations give. Every semantics shares it.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::{ConId, Const, Fieldwise, Op, Prim, Program, Style, character};

/// As much of a value as an operation can see.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Operand {
    Const(Const),
    Cell(ConId),
    Function,
}

impl Operand {
    pub(crate) fn constructor(&self) -> Option<ConId> {
        match self {
            Operand::Const(Const::Con(con)) | Operand::Cell(con) => Some(*con),
            _ => None,
        }
    }

    /// Whether applying it builds an inert application, by D.free.
    pub(crate) fn is_inert(&self) -> bool {
        matches!(self, Operand::Const(constant) if constant.is_inert())
            || *self == Operand::Cell(ConId::APPLY)
    }
}

/// What D.op goes on with.
#[derive(Clone, Debug)]
pub(crate) enum Reduct<'p> {
    Const(Const),
    /// Need this field of the left operand.
    Field(usize),
    Fieldwise(&'p Fieldwise),
}

/// Why δ has no result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Undefined {
    DivisionByZero,
    Prim(Prim, Operand),
    Op(Op, Operand, Operand),
}

pub(crate) fn unary(program: &Program, prim: Prim, operand: &Operand) -> Result<Const, Undefined> {
    let result = match (prim, operand) {
        (Prim::Kind, _) => Some(Const::int(kind(program, operand))),
        (_, Operand::Const(Const::Int(n))) => on_integer(prim, n),
        (_, Operand::Const(Const::Char(character))) => on_character(prim, *character),
        _ => operand.constructor().and_then(|con| on_constructor(program, prim, con)),
    };
    result.ok_or_else(|| Undefined::Prim(prim, operand.clone()))
}

fn kind(program: &Program, operand: &Operand) -> u8 {
    match (operand, operand.constructor()) {
        (Operand::Const(Const::Int(_)), _) => 0,
        (Operand::Const(Const::Char(_)), _) => 1,
        (_, Some(ConId::NIL | ConId::CONS)) => 2,
        (_, Some(con)) => match program[con].style {
            Style::Tuple => 3,
            Style::Prefix => 4,
            Style::Infix { .. } => 5,
            Style::Record => 6,
        },
        _ => 7,
    }
}

fn on_integer(prim: Prim, n: &BigInt) -> Option<Const> {
    match prim {
        Prim::Add1 => Some(Const::int(n + 1)),
        Prim::Sub1 => Some(Const::int(n - 1)),
        Prim::Tag => Some(Const::int(n.clone())),
        Prim::Arity => Some(Const::int(0)),
        Prim::Chr => character_at(n),
        _ => None,
    }
}

fn character_at(code: &BigInt) -> Option<Const> {
    code.to_u32().and_then(char::from_u32).map(Const::Char)
}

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

fn on_constructor(program: &Program, prim: Prim, con: ConId) -> Option<Const> {
    let constructor = &program[con];
    match (prim, constructor.style) {
        (Prim::Tag, _) => Some(Const::int(con.0 - constructor.family.start)),
        (Prim::LastTag, _) => Some(Const::int(constructor.family.len() - 1)),
        (Prim::Arity, _) => Some(Const::int(constructor.fields.len())),
        (Prim::Precedence, Style::Infix { precedence }) => Some(Const::int(precedence)),
        _ => None,
    }
}

pub(crate) fn binary<'p>(
    program: &'p Program,
    op: Op,
    left: &Operand,
    right: &Operand,
) -> Result<Reduct<'p>, Undefined> {
    let reduct = match (op, left, right) {
        _ if op.is_comparison() => compare(program, op, left, right),
        (Op::Field | Op::Letter | Op::Sibling, _, Operand::Const(Const::Int(index))) => {
            look_inside(program, op, left, index)
        }
        (_, Operand::Const(Const::Int(a)), Operand::Const(Const::Int(b))) => {
            return arithmetic(op, a, b).map(|n| Reduct::Const(Const::int(n)));
        }
        _ => None,
    };
    reduct.ok_or_else(|| Undefined::Op(op, left.clone(), right.clone()))
}

fn arithmetic(op: Op, a: &BigInt, b: &BigInt) -> Result<BigInt, Undefined> {
    Ok(match op {
        Op::Add => a + b,
        Op::Sub => a - b,
        Op::Mul => a * b,
        _ if b.is_zero() => return Err(Undefined::DivisionByZero),
        Op::Div => a.div_floor(b),
        Op::Mod => a.mod_floor(b),
        Op::Quot => a / b,
        _ => a % b,
    })
}

fn compare<'p>(
    program: &'p Program,
    op: Op,
    left: &Operand,
    right: &Operand,
) -> Option<Reduct<'p>> {
    let order = match (left, right) {
        (Operand::Const(Const::Int(a)), Operand::Const(Const::Int(b))) => a.cmp(b),
        (Operand::Const(Const::Char(a)), Operand::Const(Const::Char(b))) => a.cmp(b),
        (Operand::Cell(a), Operand::Cell(b)) if a == b => {
            return program.fieldwise(op, *a).map(Reduct::Fieldwise);
        }
        _ => {
            let (a, b) = (left.constructor()?, right.constructor()?);
            program[a].family.contains(&b.0).then(|| a.cmp(&b))?
        }
    };
    Some(Reduct::Const(Const::Con(verdict(op, order))))
}

/// What a comparison gives for operands in this order.
#[inline(always)]
pub(crate) fn verdict(op: Op, order: Ordering) -> ConId {
    match op {
        Op::Eq => ConId::bool(order.is_eq()),
        Op::Ne => ConId::bool(order.is_ne()),
        Op::Lt => ConId::bool(order.is_lt()),
        Op::Le => ConId::bool(order.is_le()),
        Op::Gt => ConId::bool(order.is_gt()),
        Op::Ge => ConId::bool(order.is_ge()),
        _ => ConId(ConId::EQ.0.wrapping_add_signed(order as i32)),
    }
}

fn look_inside<'p>(
    program: &Program,
    op: Op,
    value: &Operand,
    index: &BigInt,
) -> Option<Reduct<'p>> {
    let constant = match (op, value) {
        (Op::Sibling, Operand::Const(Const::Int(_))) => Const::int(index.clone()),
        (Op::Sibling, Operand::Const(Const::Char(_))) => character_at(index)?,
        _ => {
            let (constructor, index) = (&program[value.constructor()?], index.to_usize()?);
            match op {
                Op::Field => {
                    return (index < constructor.fields.len()).then_some(Reduct::Field(index));
                }
                Op::Letter => {
                    let labels =
                        constructor.fields.iter().filter(|_| constructor.style == Style::Record);
                    let labels =
                        labels.flat_map(|&label| " ".chars().chain(program.symbols[label].chars()));
                    let mut letters = program.symbols[constructor.name].chars().chain(labels);
                    letters.nth(index).map_or(Const::Con(ConId::NIL), Const::Char)
                }
                _ => {
                    let sibling = constructor.family.clone().nth(index).map(ConId);
                    Const::Con(sibling.filter(|&con| program[con].fields.is_empty())?)
                }
            }
        }
    };
    Some(Reduct::Const(constant))
}
