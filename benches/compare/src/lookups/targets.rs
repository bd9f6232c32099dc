//! The project's speed targets, each beside its measured ratio.

use super::results::{Results, Score};
use crate::contenders::Side;
use crate::keys::Kind;
use crate::library::Caller;
use crate::markdown::{geometric_mean, print_table, verdict};
use crate::queries::Workload;

/// The goal, if any, for each column of the report.
type Goals = [Option<f64>; 5];

const COLUMNS: [&str; 5] = [
    "sum",
    "sum, hits alone",
    "sum, worst set",
    "branch",
    "chain",
];
const NONE: Goals = [None; 5];
const LEVEL: Goals = on_sum(1.0);

const fn on_sum(goal: f64) -> Goals {
    [Some(goal), None, None, None, None]
}

/// Our contender's id, the peer's id, and how many times as fast ours should be.
const STRINGS: &[(&str, &str, Goals)] = &[
    ("standalone", "hashify", LEVEL),
    ("packed", "hashify", LEVEL),
    ("phf-match", "hashify", LEVEL),
    ("phf-match", "hashify-fnc", NONE),
    ("standalone-hits", "hashify", on_sum(1.1)),
    ("phf-match-hits", "hashify", NONE),
    ("packed-hits", "hashify", NONE),
    ("map-hits", "phf", on_sum(3.5)),
    ("map", "phf", NONE),
    ("map", "hashbrown", NONE),
    ("map-other-crate", "phf", NONE),
    ("frozen-map", "hashbrown", on_sum(1.25)),
    ("packed-file", "hashbrown", on_sum(1.2)),
    ("standalone-compact", "standalone", NONE),
    ("packed-compact", "packed", NONE),
    ("standalone", "standalone-textbook", NONE),
];
const CASELESS: &[(&str, &str, Goals)] = &[
    ("standalone", "hashify", LEVEL),
    ("packed", "hashify", LEVEL),
    ("phf-match", "hashify", LEVEL),
    ("phf-match", "hashify-fnc", NONE),
];
const INTEGERS: &[(&str, &str, Goals)] = &[
    ("frozen-map", "hashbrown", on_sum(1.25)),
    ("standalone", "standalone-textbook", NONE),
];
/// Goals on each integer set, beside the fastest peer.
const STATIC_TABLES: [(&str, Goals); 4] = [
    ("map", LEVEL),
    ("map-other-crate", on_sum(0.8)),
    ("standalone", LEVEL),
    ("packed", LEVEL),
];

/// A key set's name, our score on it, and a peer's.
type Duel<'a> = (&'a str, &'a Score<'a>, &'a Score<'a>);

pub fn print(results: &Results) {
    let mut rows = Vec::new();
    for (kind, targets) in [
        (Kind::Strings, STRINGS),
        (Kind::Caseless, CASELESS),
        (Kind::Integers, INTEGERS),
    ] {
        for (ours, peer, goals) in targets {
            let duels: Vec<Duel> = (results.of_kind(kind).into_iter())
                .filter_map(|result| {
                    Some((&*result.set.name, result.score(ours)?, result.score(peer)?))
                })
                .collect();
            if !duels.is_empty() {
                let scope = format!("{} ({})", kind.name(), duels.len());
                rows.push(row(scope, &duels, goals, &results.callers));
            }
        }
    }
    for result in results.of_kind(Kind::Integers) {
        let on = |side| {
            result
                .scores
                .iter()
                .filter(move |score| score.contender.side == side)
        };
        let time = |score: &Score| score.mean(results.callers[0], &Workload::ALL);
        if let Some(fastest) = on(Side::Peer).min_by(|a, b| time(a).total_cmp(&time(b))) {
            let name = &result.set.name;
            for (id, goals) in &STATIC_TABLES {
                if let Some(ours) = result.score(id) {
                    let duel = (name.as_str(), ours, fastest);
                    rows.push(row(name.clone(), &[duel], goals, &results.callers));
                }
            }
        }
    }
    if !rows.is_empty() {
        println!("### Targets\n");
        println!(
            "How many times as fast ours is, with the goal in brackets. \
             Where a row names an integer set, the peer is the fastest one.\n"
        );
        let header = [&["sets", "ours", "beside"][..], &COLUMNS, &["goals"]].concat();
        print_table(&header, 3, &rows);
    }
}

fn row(scope: String, duels: &[Duel], goals: &Goals, timed: &[Caller]) -> Vec<String> {
    let ratio = |(_, ours, peer): &Duel, caller, workloads: &[Workload]| {
        peer.mean(caller, workloads) / ours.mean(caller, workloads)
    };
    let mean = |caller, workloads: &[Workload]| {
        let ratios = duels.iter().map(|duel| ratio(duel, caller, workloads));
        timed
            .contains(&caller)
            .then(|| (geometric_mean(ratios), String::new()))
    };
    let worst = (duels.iter())
        .map(|duel| {
            (
                ratio(duel, Caller::Sum, &Workload::ALL),
                format!(" on {}", duel.0),
            )
        })
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .filter(|_| timed.contains(&Caller::Sum));
    let figures = [
        mean(Caller::Sum, &Workload::ALL),
        mean(Caller::Sum, &[Workload::Hits]),
        worst,
        mean(Caller::Branch, &Workload::ALL),
        mean(Caller::Chain, &Workload::ALL),
    ];

    let (_, ours, peer) = duels[0];
    let mut cells = vec![
        scope,
        ours.contender.label.clone(),
        peer.contender.label.clone(),
    ];
    let (mut missed, mut untimed) = (false, false);
    for (figure, goal) in figures.into_iter().zip(goals) {
        untimed |= figure.is_none() && goal.is_some();
        cells.push(match (figure, goal) {
            (None, _) => "–".to_owned(),
            (Some((ratio, note)), None) => format!("{ratio:.2}×{note}"),
            (Some((ratio, note)), Some(goal)) => {
                missed |= ratio < *goal;
                format!("{ratio:.2}× ({goal}){note}")
            }
        });
    }
    cells.push(if *goals == NONE {
        "–".to_owned()
    } else if untimed && !missed {
        "not all timed".to_owned()
    } else {
        verdict(!missed)
    });
    cells
}
