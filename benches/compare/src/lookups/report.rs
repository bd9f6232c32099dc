//! Prints the results as Markdown.

use std::collections::BTreeSet;

use super::library::Caller;
use super::results::{Results, Row, SetResult};
use super::{Options, targets};
use crate::contenders::Side;
use crate::keys::Kind;
use crate::markdown::{grouped, machine, print_table, tool_version};
use crate::queries::Workload;

pub fn print(results: &Results, options: &Options) {
    println!("## Lookups\n");
    println!(
        "Nanoseconds a lookup: the best of {} interleaved passes over {} queries. Means are geometric. \
         Ours are in bold.\n\n{}. {}\n",
        options.passes,
        grouped(options.queries),
        machine(),
        versions(results)
    );
    println!("### Each set\n");
    for result in &results.sets {
        let set = result.set;
        let kind = if set.kind == Kind::Integers {
            set.key_type
        } else {
            set.kind.name()
        };
        println!("{}: {} keys, {kind}.\n", set.name, grouped(set.keys.len()));
        print_means(&[result], &results.callers);
    }
    for kind in Kind::ALL {
        let sets = results.of_kind(kind);
        // Some contenders take small sets alone, so those sets get a table of their own.
        let most = sets.iter().map(|result| result.scores.len()).max();
        let mut small = sets.clone();
        small.retain(|result| Some(result.scores.len()) == most);
        let mut groups = vec![sets, small];
        groups.dedup_by_key(|group| group.len());
        for group in groups.iter().filter(|group| group.len() > 1) {
            let names: Vec<&str> = group
                .iter()
                .map(|result| result.set.name.as_str())
                .collect();
            println!("### Means: {}, {} sets\n", kind.name(), group.len());
            println!("Over {}.\n", names.join(", "));
            print_means(group, &results.callers);
        }
    }
    targets::print(results);
}

fn versions(results: &Results) -> String {
    let mut versions = BTreeSet::new();
    for score in results.sets.iter().flat_map(|result| &result.scores) {
        versions.extend(score.contender.version());
    }
    if results
        .sets
        .iter()
        .any(|result| result.score("gperf").is_some())
    {
        versions.extend(["gperf", "cc"].into_iter().filter_map(tool_version));
    }
    Vec::from_iter(versions).join(", ")
}

fn print_means(sets: &[&SetResult], callers: &[Caller]) {
    let mut header = vec!["contender".to_owned()];
    for caller in callers {
        header.extend(
            Workload::ALL.map(|workload| format!("{}: {}", caller.name(), workload.name())),
        );
        header.push(format!("{}: mean", caller.name()));
    }
    header.push("bytes a key".to_owned());

    let mut rows = Row::all(sets);
    rows.sort_by(|a, b| {
        a.mean(callers[0], &Workload::ALL)
            .total_cmp(&b.mean(callers[0], &Workload::ALL))
    });
    let cells = |row: &Row| {
        let bold = if row.contender.side == Side::Ours {
            "**"
        } else {
            ""
        };
        let mut cells = vec![format!("{bold}{}{bold}", row.contender.label)];
        for &caller in callers {
            cells.extend(
                Workload::ALL.map(|workload| format!("{:.1}", row.mean(caller, &[workload]))),
            );
            cells.push(format!("{:.1}", row.mean(caller, &Workload::ALL)));
        }
        cells.push(
            row.bytes_a_key()
                .map_or("–".to_owned(), |bytes| format!("{bytes:.1}")),
        );
        cells
    };
    print_table(&header, 1, &rows.iter().map(cells).collect::<Vec<_>>());
}
