//! Times several contenders on one workload.

use std::time::{Duration, Instant};

use anyhow::Result;

use crate::contender::Contender;
use crate::process::output_of;
use crate::workload::Workload;

const ROUNDS: usize = 7;
/// A slow contender sits out the later rounds.
const ENOUGH: Duration = Duration::from_secs(12);

/// The best time of each, in seconds. They take turns, so that a slow spell of the computer does
/// not fall on one alone. A wrong result is an error.
pub fn race(contenders: &[Contender], workload: &Workload) -> Vec<Result<f64>> {
    let mut laps: Vec<Result<Vec<Duration>>> = contenders.iter().map(|_| Ok(vec![])).collect();
    for _ in 0..ROUNDS {
        for (&contender, record) in contenders.iter().zip(&mut laps) {
            if let Ok(times) = record
                && times.iter().sum::<Duration>() < ENOUGH
            {
                match lap(contender, workload) {
                    Ok(time) => times.push(time),
                    Err(error) => *record = Err(error),
                }
            }
        }
    }
    let best = |times: Vec<Duration>| times.into_iter().min().unwrap_or_default().as_secs_f64();
    laps.into_iter().map(|record| record.map(best)).collect()
}

fn lap(contender: Contender, workload: &Workload) -> Result<Duration> {
    let mut command = contender.command(workload)?;
    let start = Instant::now();
    let (printed, _) = output_of(&mut command)?;
    let time = start.elapsed();
    contender.check(&printed, workload).map(|()| time)
}
