//! Checks and times compiled contenders on one set.

use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::compile::{Build, Profile, builds_of, library_path};
use crate::contenders::{Contender, Side};
use crate::guest::{Core, Thumb, Wasm};
use crate::heats::Heat;
use crate::keys::distinct;
use crate::library::{Batch, Caller, Library, Machine};
use crate::project::Places;
use crate::queries::{MISS, Oracle};

/// One contender's loop for one caller, in one profile.
pub struct Runner<'a> {
    pub contender: &'a Contender,
    pub machine: Box<dyn Machine>,
    caller: Caller,
    name: String,
}

/// A list of queries, with the answers that the oracle expects.
pub struct Course {
    batch: Batch,
    answers: Vec<u32>,
    /// The answers in the form of queries, for the baseline that is told the answer.
    told: Batch,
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
        let keys = &*Box::leak(Box::new(Batch::new(set.kind, &set.keys)?));
        let any_answer = &*Box::leak(Box::new(Batch::Integers(vec![0])));
        let mut runners = Vec::new();
        for entrant in heat.entrants() {
            let contender = entrant.contender;
            for (caller, profile) in builds_of(contender, builds) {
                let name = format!(
                    "{} on {} ({}), caller {}, profile {}",
                    contender.id,
                    set.name,
                    set.kind.name(),
                    caller.name(),
                    profile.name()
                );
                let path = library_path(entrant, (caller, profile), places);
                let keys = if contender.told { any_answer } else { keys };
                let machine = load(&path, profile, keys).with_context(|| name.clone())?;
                runners.push(Runner {
                    contender,
                    machine,
                    caller,
                    name,
                });
            }
        }
        let oracle = Oracle::new(set);
        let mut race = Self {
            runners,
            oracle,
            heat,
        };
        race.course(&set.keys)?;
        race.course(&race.oracle.near_misses()?)?;
        Ok(race)
    }

    /// Checks every timed loop against the oracle on each distinct query, and returns the queries
    /// ready for timing.
    pub fn course(&mut self, queries: &[String]) -> Result<Course> {
        let different: Vec<String> = distinct(queries.iter().cloned()).collect();
        let course = self.lay_out(&different)?;
        for runner in &mut self.runners {
            let totals = runner.machine.each(course.batch_for(runner.contender));
            let totals = totals.with_context(|| runner.name.clone())?;
            for ((query, total), &answer) in different.iter().zip(totals).zip(&course.answers) {
                ensure!(
                    runner.accepts(total, &[answer]),
                    "{}: the answer to {query:?} should be {:?}",
                    runner.name,
                    (answer != MISS).then(|| runner.contender.values.number(answer))
                );
            }
        }
        self.lay_out(queries)
    }

    fn lay_out(&self, queries: &[String]) -> Result<Course> {
        let answers = Vec::from_iter(queries.iter().map(|query| self.oracle.answer(query)));
        Ok(Course {
            batch: Batch::new(self.heat.set.kind, queries)?,
            told: Batch::Integers(answers.iter().copied().map(u64::from).collect()),
            answers,
        })
    }

    /// Each runner's best cost per lookup on each course, in nanoseconds or instructions.
    pub fn time(&mut self, courses: &[Course], passes: u32) -> Result<Vec<Vec<f64>>> {
        let mut best = vec![vec![f64::INFINITY; courses.len()]; self.runners.len()];
        let mut order: Vec<_> = self.runners.iter_mut().zip(&mut best).collect();
        let mut rng = fastrand::Rng::with_seed(0);
        for _ in 0..passes {
            for (at, course) in courses.iter().enumerate() {
                // Shuffle in each pass, so that no runner always goes first or follows the same
                // one.
                rng.shuffle(&mut order);
                for (runner, best) in &mut order {
                    best[at] = best[at].min(runner.time(course)?);
                }
            }
        }
        Ok(best)
    }
}

fn load(path: &Path, profile: Profile, keys: &'static Batch) -> Result<Box<dyn Machine>> {
    Ok(match profile {
        Profile::Wasm => Box::new(Wasm::open(path)?),
        Profile::M4 => Box::new(Thumb::open(path, Core::M4)?),
        Profile::M0 => Box::new(Thumb::open(path, Core::M0)?),
        // SAFETY: the path names the library that `compile` made for these keys.
        Profile::Release | Profile::Z | Profile::Dev => {
            Box::new(unsafe { Library::open(path, keys) }?)
        }
    })
}

impl Course {
    fn batch_for(&self, contender: &Contender) -> &Batch {
        if contender.told {
            &self.told
        } else {
            &self.batch
        }
    }
}

impl Runner<'_> {
    /// The cost per lookup, in nanoseconds or instructions.
    fn time(&mut self, course @ Course { answers, .. }: &Course) -> Result<f64> {
        let measured = self.machine.measure(course.batch_for(self.contender));
        let (total, cost) = measured.with_context(|| self.name.clone())?;
        ensure!(
            self.accepts(total, answers),
            "{}: the total is wrong",
            self.name
        );
        Ok(cost / answers.len() as f64)
    }

    fn accepts(&self, total: u64, answers: &[u32]) -> bool {
        let Contender {
            side, values, told, ..
        } = *self.contender;
        (side == Side::Floor && !told) || total == self.caller.total(answers, values)
    }
}
