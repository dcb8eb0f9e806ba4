//! In long strides the machine takes several steps as one move. Movements must not notice.

use super::{open, open_at};
use crate::debugger::timeline::Spacing;
use crate::machine::Collection;

const PROGRAM: &str = "\
from n = n : from (n + 1)
strike p (x : xs) =
  if x `mod` p == 0
    then strike p xs
    else x : strike p xs
sieve (p : xs) = p : sieve (strike p xs)
main = sum (take 6 (sieve (from 2)))";

const BREAKPOINTS: &[&str] = &[
    "need p",
    "need p#9",
    "need strike hit 9",
    "need hit 200",
    "force n",
    "force hit 90",
    "update x",
    "update n hit 5",
    "bind strike.p",
    "bind tl hit 12",
    "call strike hit 14",
    "call from if n == 7",
    "line 4",
    "line 5 hit 6",
    "rule D.2 hit 50",
    "rule N.1",
    "rule D.op hit 40",
    "rule D.3 hit 40",
    "reduce hit 300",
];

const MOVEMENTS: &[&str] = &[
    "continue",
    "continue",
    "next 30",
    "reverse-continue",
    "finish",
    "continue",
    "over",
    "goto end",
    "reverse-continue",
    "previous 20",
    "reverse-finish",
    "step 5",
    "reverse-over",
];

#[test]
fn movements_end_at_the_same_steps_in_short_strides_and_in_long_ones() {
    const STEPS: u64 = 10_000;
    let long = Spacing { stride: 1 << 20, nearest_checkpoint: 512 };
    for breakpoint in BREAKPOINTS {
        let mut both = [
            open(PROGRAM, Collection::Never, STEPS),
            open_at(long, PROGRAM, Collection::Every(50), STEPS),
        ];
        both.iter_mut().for_each(|debugger| _ = debugger.command(&format!("break {breakpoint}")));
        for movement in MOVEMENTS {
            let [short, long] = both
                .each_mut()
                .map(|debugger| (debugger.try_command(movement).is_ok(), debugger.position().step));
            assert_eq!(short, long, "{movement}, with a breakpoint on {breakpoint}");
        }
    }
}
