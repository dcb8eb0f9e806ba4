//! Times several contenders on one workload.

use std::time::{Duration, Instant};

use anyhow::Result;

use crate::contender::Contender;
use crate::process::output_of;
use crate::workload::Workload;

const ROUNDS: usize = 7;
/// A contender that has run for this long in all is left out of the later rounds.
const TIME_PER_CONTENDER: Duration = Duration::from_secs(12);

/// Gives the best time of each contender, in seconds. They take turns, so that a slow spell of the
/// computer does not fall on one alone. A wrong result is an error.
pub fn race(contenders: &[Contender], workload: &Workload) -> Vec<Result<f64>> {
    let mut records: Vec<Result<Vec<Duration>>> = contenders.iter().map(|_| Ok(vec![])).collect();
    for _ in 0..ROUNDS {
        for (&contender, record) in contenders.iter().zip(&mut records) {
            if let Ok(times) = record
                && times.iter().sum::<Duration>() < TIME_PER_CONTENDER
            {
                match time_once(contender, workload) {
                    Ok(time) => times.push(time),
                    Err(error) => *record = Err(error),
                }
            }
        }
    }
    let best = |times: Vec<Duration>| times.into_iter().min().unwrap_or_default().as_secs_f64();
    records.into_iter().map(|record| record.map(best)).collect()
}

fn time_once(contender: Contender, workload: &Workload) -> Result<Duration> {
    let mut command = contender.command(workload)?;
    let start = Instant::now();
    let (printed, _) = output_of(&mut command)?;
    let time = start.elapsed();
    contender.check(&printed, workload)?;
    Ok(time)
}
