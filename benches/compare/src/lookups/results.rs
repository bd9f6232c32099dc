//! The measurements, and means over them.

use crate::contenders::Contender;
use crate::keys::{KeySet, Kind};
use crate::library::Caller;
use crate::markdown::geometric_mean;
use crate::queries::Workload;

pub struct Results<'a> {
    pub sets: Vec<SetResult<'a>>,
    /// The callers that were timed.
    pub callers: Vec<Caller>,
}

pub struct SetResult<'a> {
    pub set: &'a KeySet,
    pub scores: Vec<Score<'a>>,
}

pub struct Score<'a> {
    pub contender: &'a Contender,
    /// The best time for a lookup, by caller and workload.
    pub nanos: [[f64; 3]; 3],
    pub table_bytes: Option<u64>,
}

impl<'a> Results<'a> {
    pub fn of_kind(&self, kind: Kind) -> Vec<&SetResult<'a>> {
        self.sets
            .iter()
            .filter(|result| result.set.kind == kind)
            .collect()
    }
}

impl<'a> SetResult<'a> {
    pub fn score(&self, id: &str) -> Option<&Score<'a>> {
        self.scores.iter().find(|score| score.contender.id == id)
    }
}

impl Score<'_> {
    pub fn mean(&self, caller: Caller, workloads: &[Workload]) -> f64 {
        geometric_mean(
            workloads
                .iter()
                .map(|&workload| self.nanos[caller as usize][workload as usize]),
        )
    }
}

/// One contender's scores on several sets.
pub struct Row<'a> {
    pub contender: &'a Contender,
    scores: Vec<(&'a KeySet, &'a Score<'a>)>,
}

impl<'a> Row<'a> {
    /// A row for each contender that ran on all of `sets`. Means over different sets would not be
    /// comparable.
    pub fn all(sets: &[&'a SetResult<'a>]) -> Vec<Self> {
        let row = |&Score { contender, .. }: &Score<'a>| {
            let scores = sets
                .iter()
                .map(|result| Some((result.set, result.score(&contender.id)?)));
            Some(Self {
                contender,
                scores: scores.collect::<Option<_>>()?,
            })
        };
        sets.iter()
            .take(1)
            .flat_map(|first| &first.scores)
            .filter_map(row)
            .collect()
    }

    pub fn mean(&self, caller: Caller, workloads: &[Workload]) -> f64 {
        geometric_mean(
            self.scores
                .iter()
                .map(|(_, score)| score.mean(caller, workloads)),
        )
    }

    pub fn bytes_a_key(&self) -> Option<f64> {
        let sizes = self
            .scores
            .iter()
            .map(|(set, score)| Some(score.table_bytes? as f64 / set.keys.len() as f64));
        sizes
            .collect::<Option<Vec<f64>>>()
            .map(|sizes| geometric_mean(sizes.into_iter()))
    }
}
