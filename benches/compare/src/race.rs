//! Checks and times compiled contenders on one set.

use std::time::Instant;

use anyhow::{Context, Result, ensure};

use crate::compile::{Build, library_path};
use crate::contenders::{Contender, Side};
use crate::heats::Heat;
use crate::library::{Batch, Caller, Library};
use crate::project::Places;
use crate::queries::{MISS, Oracle};

/// One contender's loop for one caller, in one profile.
pub struct Runner<'a> {
    pub contender: &'a Contender,
    pub library: Library<'a>,
    caller: Caller,
    name: String,
}

/// Queries, and the oracle's answers.
pub struct Course {
    batch: Batch,
    answers: Vec<u32>,
}

/// A heat's loaded libraries: for each contender in turn, one for each build.
pub struct Race<'a> {
    pub runners: Vec<Runner<'a>>,
    pub oracle: Oracle<'a>,
    heat: &'a Heat,
}

impl<'a> Race<'a> {
    /// Loads the libraries, and checks them on every key and on near misses.
    pub fn open(heat: &'a Heat, builds: &[Build], places: &Places) -> Result<Self> {
        let set = &heat.set;
        // Tables that are made at run time borrow the keys, and are never dropped.
        let keys = Box::leak(Box::new(Batch::new(set.kind, &set.keys)?));
        let mut runners = Vec::new();
        for entrant in heat.entrants() {
            for &(caller, profile) in builds {
                let contender = entrant.contender;
                let name = format!(
                    "{} on {} ({}), caller {}, profile {}",
                    contender.id,
                    set.name,
                    set.kind.name(),
                    caller.name(),
                    profile.name()
                );
                let path = library_path(entrant, (caller, profile), places);
                // SAFETY: the path names the library that `compile` made for this set.
                let library =
                    unsafe { Library::open(&path, keys) }.with_context(|| name.clone())?;
                runners.push(Runner {
                    contender,
                    library,
                    caller,
                    name,
                });
            }
        }
        let oracle = Oracle::new(set);
        let race = Self {
            runners,
            oracle,
            heat,
        };
        race.course(&set.keys)?;
        race.course(&race.oracle.near_misses()?)?;
        Ok(race)
    }

    /// Gives each timed loop one query at a time, and compares each result with the oracle's.
    pub fn course(&self, queries: &[String]) -> Result<Course> {
        let batch = Batch::new(self.heat.set.kind, queries)?;
        let answers: Vec<u32> = queries
            .iter()
            .map(|query| self.oracle.answer(query))
            .collect();
        for runner in &self.runners {
            for (at, &answer) in answers.iter().enumerate() {
                ensure!(
                    runner.accepts(runner.library.run(&batch, at..at + 1), &[answer]),
                    "{}: the answer to {:?} should be {:?}",
                    runner.name,
                    queries[at],
                    (answer != MISS).then(|| runner.contender.values.number(answer))
                );
            }
        }
        Ok(Course { batch, answers })
    }

    /// Each runner's least nanoseconds a lookup, for each course.
    pub fn time(&self, courses: &[Course], passes: u32) -> Result<Vec<Vec<f64>>> {
        let mut best = vec![vec![f64::INFINITY; courses.len()]; self.runners.len()];
        let mut order: Vec<_> = self.runners.iter().zip(&mut best).collect();
        let mut rng = fastrand::Rng::with_seed(0);
        for _ in 0..passes {
            for (at, course) in courses.iter().enumerate() {
                // A new order each time, so that none always runs first or after the same neighbour.
                rng.shuffle(&mut order);
                for (runner, best) in &mut order {
                    best[at] = best[at].min(runner.time(course)?);
                }
            }
        }
        Ok(best)
    }
}

impl Runner<'_> {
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
        let Contender { side, values, .. } = *self.contender;
        side == Side::Floor || total == self.caller.total(answers, values)
    }
}
