//! Prints the results as Markdown, and draws the chart.

use anyhow::{Result, ensure};

use super::results::{Results, Row, SetResult};
use super::{Options, targets};
use crate::chart::Chart;
use crate::heats::Heat;
use crate::keys::Kind;
use crate::library::Caller;
use crate::markdown::{grouped, machine, print_table, versions};
use crate::queries::Workload;

pub fn print(results: &Results, heats: &[Heat], options: &Options) {
    println!("## Lookups\n");
    println!(
        "Nanoseconds a lookup: the best of {} interleaved passes over {} queries. Means are geometric. \
         Ours are in bold.\n\n{}. {}\n",
        options.passes,
        grouped(options.queries),
        machine(),
        versions(heats)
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
        // Some contenders take only small sets, so those sets get a separate table.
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

/// Draws the mean times over the string sets, with one panel for each caller.
pub fn chart(results: &Results) -> Result<String> {
    let sets = results.of_kind(Kind::Strings);
    ensure!(!sets.is_empty(), "the chart needs a string set");
    let heading = |&caller| match caller {
        Caller::Sum => "Summing the results",
        Caller::Branch | Caller::Program => "Branching on each",
        Caller::Chain => "Waiting for the last",
    };
    let callers = &results.callers;
    let times = |row: &Row| {
        callers
            .iter()
            .map(|&each| row.mean(each, &Workload::ALL))
            .collect()
    };
    let chart = Chart {
        subtitle: format!(
            "Geometric mean over {} string sets, with all, half and none of the queries found",
            sets.len()
        ),
        headings: callers.iter().map(heading).collect(),
        one_scale: true,
        rows: Row::all(&sets)
            .iter()
            .map(|row| (row.contender, times(row)))
            .collect(),
    };
    chart.draw()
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
        let mut cells = vec![row.contender.cell()];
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
