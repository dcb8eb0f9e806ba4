//! Arithmetic that is too slow to do inside a rule.
//!
//! Multiplying, dividing or printing an integer of megabytes takes seconds, and cannot be paused.
//! So a rule that needs such a result does not fire until it is there. The driver has it worked out
//! on another thread, and meanwhile goes on polling. If the user interrupts, the run stays before
//! that rule, and the thread's result is picked up when the run goes on.

use std::rc::Rc;
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::Duration;

use num_bigint::BigInt;

use crate::machine::{Interrupted, Poll};
use crate::term::Op;
use crate::term::integer::arithmetic;

/// Work on two integers is slow when the product of their sizes in bits exceeds this, which takes a
/// few hundredths of a second.
const SLOW: u128 = 1 << 38;
/// A greatest common divisor is found bit by bit, so it is slow for smaller integers.
const SLOW_GCD: u128 = 1 << 31;
const POLL_INTERVAL: Duration = Duration::from_millis(2);

/// A slow computation. Tasks are equal when they are about the very same integers in the heap.
#[derive(Clone, Debug)]
pub(crate) enum SlowTask {
    Operate(Op, Rc<BigInt>, Rc<BigInt>),
    WriteInDecimal(Rc<BigInt>),
}

#[derive(Clone, Debug)]
pub(crate) enum SlowResult {
    Integer(BigInt),
    Digits(String),
}

impl SlowTask {
    /// The task of `left op right`, if that is slow.
    pub(crate) fn operate(op: Op, left: Rc<BigInt>, right: Rc<BigInt>) -> Option<Self> {
        let threshold = match op {
            Op::Mul | Op::Div | Op::Mod | Op::Quot | Op::Rem => SLOW,
            Op::Gcd => SLOW_GCD,
            _ => return None,
        };
        is_slow(&left, &right, threshold).then_some(SlowTask::Operate(op, left, right))
    }

    /// The task of printing `n`, if that is slow.
    pub(crate) fn write(n: Rc<BigInt>) -> Option<Self> {
        is_slow(&n, &n, SLOW).then_some(SlowTask::WriteInDecimal(n))
    }

    /// Makes the computation itself, with copies of the integers that another thread can own.
    fn computation(&self) -> Box<dyn FnOnce() -> SlowResult + Send> {
        match self {
            &SlowTask::Operate(op, ref left, ref right) => {
                let (left, right) = (BigInt::clone(left), BigInt::clone(right));
                // Neither operand of a slow task is zero, so there is a result.
                Box::new(move || {
                    SlowResult::Integer(arithmetic(op, &left, &right).unwrap_or_default())
                })
            }
            SlowTask::WriteInDecimal(n) => {
                let n = BigInt::clone(n);
                Box::new(move || SlowResult::Digits(n.to_string()))
            }
        }
    }
}

impl PartialEq for SlowTask {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (SlowTask::Operate(op, a, b), SlowTask::Operate(other_op, c, d)) => {
                op == other_op && Rc::ptr_eq(a, c) && Rc::ptr_eq(b, d)
            }
            (SlowTask::WriteInDecimal(a), SlowTask::WriteInDecimal(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }
}

fn is_slow(left: &BigInt, right: &BigInt, threshold: u128) -> bool {
    let (left, right) = (left.bits(), right.bits());
    left.min(right) > 64 && u128::from(left) * u128::from(right) > threshold
}

/// The place where a thread leaves its result.
#[derive(Debug, Default)]
struct Mailbox {
    result: Mutex<Option<SlowResult>>,
    is_filled: Condvar,
}

impl Mailbox {
    fn fill(&self, result: SlowResult) {
        *self.result.lock().unwrap_or_else(PoisonError::into_inner) = Some(result);
        self.is_filled.notify_all();
    }

    /// Whether the result has come, or comes within a short wait.
    fn wait(&self) -> bool {
        let result = self.result.lock().unwrap_or_else(PoisonError::into_inner);
        let waited = self.is_filled.wait_timeout_while(result, POLL_INTERVAL, |it| it.is_none());
        waited.is_ok_and(|(result, _)| result.is_some())
    }
}

/// The slow task that a run has begun, if any. Copies of the run share its result.
#[derive(Clone, Debug, Default)]
pub(crate) struct SlowWork {
    begun: Option<(SlowTask, Arc<Mailbox>)>,
}

impl SlowWork {
    /// Begins the task unless it has been begun, and waits for its result.
    pub(crate) fn finish(&mut self, task: SlowTask, poll: Poll<'_>) -> Result<(), Interrupted> {
        self.begun.take_if(|(begun, _)| *begun != task);
        let (_, mailbox) = self.begun.get_or_insert_with(|| (task.clone(), begin(&task)));
        while !mailbox.wait() {
            poll()?;
        }
        Ok(())
    }

    /// Whether the result of this task is there.
    pub(crate) fn is_done(&self, task: &SlowTask) -> bool {
        self.begun.as_ref().is_some_and(|(begun, mailbox)| {
            begun == task && mailbox.result.lock().is_ok_and(|result| result.is_some())
        })
    }

    /// Gives the result that is there, and forgets the task.
    pub(crate) fn take(&mut self) -> Option<SlowResult> {
        let (_, mailbox) = self.begun.take()?;
        mailbox.result.lock().ok()?.clone()
    }
}

/// Starts a thread on the task. Where the system has none to give, it does the task at once.
fn begin(task: &SlowTask) -> Arc<Mailbox> {
    let mailbox = Arc::new(Mailbox::default());
    let (theirs, compute) = (Arc::clone(&mailbox), task.computation());
    if std::thread::Builder::new().spawn(move || theirs.fill(compute())).is_err() {
        mailbox.fill(task.computation()());
    }
    mailbox
}
