//! Checks and times the contenders on one set.

use std::path::Path;
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use super::compile::library_path;
use super::library::{Batch, Caller, Library};
use super::results::{Score, SetResult};
use super::{Heat, Options};
use crate::binary;
use crate::contenders::{Contender, Side};
use crate::keys::Kind;
use crate::queries::{MISS, Oracle, Workload};

/// One contender's loop for one caller.
struct Runner<'a> {
    /// The contender's place in the heat.
    lane: usize,
    contender: &'a Contender,
    caller: Caller,
    library: Library<'a>,
    name: String,
}

/// Queries, and the oracle's answers.
struct Course {
    batch: Batch,
    answers: Vec<u32>,
}

pub fn run<'a>(
    heat: &'a Heat,
    callers: &[Caller],
    options: &Options,
    work: &Path,
) -> Result<SetResult<'a>> {
    let Heat { set, contenders } = heat;
    let title = format!("{} ({})", set.name, set.kind.name());
    eprintln!("timing {title}");
    let keys = Batch::new(set.kind, &set.keys)?;
    let (mut runners, mut scores) = (Vec::new(), Vec::new());
    for (lane, contender) in contenders.iter().enumerate() {
        for &caller in callers {
            let name = format!("{} on {title}, caller {}", contender.id, caller.name());
            // SAFETY: the path names the library that `compile` made for this set.
            let library =
                unsafe { Library::open(&library_path(contender, set, caller, work), &keys) };
            let library = library.with_context(|| name.clone())?;
            runners.push(Runner {
                lane,
                contender,
                caller,
                library,
                name,
            });
        }
        let table_bytes = table_bytes(heat, &runners[lane * callers.len()], work)?;
        scores.push(Score {
            contender,
            table_bytes,
            nanos: [[f64::INFINITY; 3]; 3],
        });
    }

    let oracle = Oracle::new(set);
    let checked = |queries: &[String]| -> Result<Course> {
        let answers = queries.iter().map(|query| oracle.answer(query)).collect();
        let course = Course {
            batch: Batch::new(set.kind, queries)?,
            answers,
        };
        runners
            .iter()
            .try_for_each(|runner| runner.check(&course, queries))?;
        Ok(course)
    };
    checked(&set.keys)?;
    let draw = |&workload| checked(&oracle.draw(workload, options.queries as usize)?);
    let courses = Workload::ALL.iter().map(draw).collect::<Result<Vec<_>>>()?;

    let mut rng = fastrand::Rng::with_seed(0);
    for _ in 0..options.passes {
        for (workload, course) in courses.iter().enumerate() {
            // A new order each time, so that none always runs first or after the same neighbour.
            rng.shuffle(&mut runners);
            for runner in &runners {
                let best = &mut scores[runner.lane].nanos[runner.caller as usize][workload];
                *best = best.min(runner.time(course)?);
            }
        }
    }
    Ok(SetResult { set, scores })
}

impl Runner<'_> {
    /// Gives the timed loop one query at a time, and compares each result with the oracle's.
    fn check(&self, Course { batch, answers }: &Course, queries: &[String]) -> Result<()> {
        for (at, &answer) in answers.iter().enumerate() {
            ensure!(
                self.accepts(self.library.run(batch, at..at + 1), &[answer]),
                "{}: the answer to {:?} should be {:?}",
                self.name,
                queries[at],
                (answer != MISS).then_some(answer)
            );
        }
        Ok(())
    }

    /// Nanoseconds a lookup. An untimed run comes first, since the last runner has filled the caches.
    fn time(&self, Course { batch, answers }: &Course) -> Result<f64> {
        self.library.run(batch, batch.all());
        let start = Instant::now();
        let total = self.library.run(batch, batch.all());
        let seconds = start.elapsed().as_secs_f64();
        ensure!(
            self.accepts(total, answers),
            "{}: the total is wrong",
            self.name
        );
        Ok(seconds * 1e9 / answers.len() as f64)
    }

    fn accepts(&self, total: u64, answers: &[u32]) -> bool {
        self.contender.side == Side::Floor || total == self.caller.total(answers)
    }
}

/// The memory that the table takes, with its keys and values.
fn table_bytes(heat: &Heat, runner: &Runner, work: &Path) -> Result<Option<u64>> {
    let &Runner {
        contender,
        caller,
        ref library,
        ..
    } = runner;
    let Heat { set, contenders } = heat;
    let data = |contender| {
        binary::measure(&library_path(contender, set, caller, work)).map(|sizes| sizes.data)
    };
    let floor = contenders
        .iter()
        .find(|contender| contender.side == Side::Floor);
    Ok(if contender.table.is_some() {
        let borrowed = set
            .keys
            .iter()
            .filter(|_| set.kind != Kind::Integers && !contender.owns_keys)
            .map(String::len);
        Some((library.heap_bytes + borrowed.sum::<usize>()) as u64)
    } else if contender.is_gperf() {
        Some(data(contender)?)
    } else if contender.side == Side::Floor || contender.id == "match" {
        // A `match` keeps its keys in code.
        None
    } else {
        data(contender)?.checked_sub(data(floor.context("the floor is missing")?)?)
    })
}
