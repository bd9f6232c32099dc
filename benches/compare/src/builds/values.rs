//! The row `values`: how long rustc takes over each kind of value, as the table grows.

use std::fmt::Write;
use std::process::Command;

use anyhow::Result;

use super::program::processor_seconds;
use crate::markdown::{grouped, print_table};
use crate::project::{self, Places, output, write_if_changed};

/// The options of `phf gen` for each kind. The first is what the others are compared with.
const KINDS: [&str; 14] = [
    "--value text",
    "--value text --value-type bytes",
    "--value n --value-type u32",
    "--value n --value-type f64",
    "--value n --value-type u32?",
    "--value word --value-type enum",
    "--value list --value-type [u32] --split +",
    "--value list --value-type [str] --split +",
    "--value words --value-type [enum] --split +",
    "--value n --value-type u32 --duplicates all",
    "--value code --value-expr &[u32]",
    "--record Row --field n:u32 --field text",
    "--record Row --field list:[u32] --split +",
    "--record Row --field n:u32 --duplicates all",
];

/// A file in which no two rows have the same value, except in `word`.
fn rows(count: usize) -> String {
    let mut text = "key\tn\ttext\tword\tlist\twords\tcode\n".to_owned();
    for n in 0..count {
        let list = format!("{n}+{}+{}", n + 1, n + 2);
        let (word, words) = (
            n % 64,
            format!("w{}+w{}+w{}", n % 64, n / 64 % 64, n / 4096),
        );
        let _ = writeln!(text, "k{n}\t{n}\t{list}\tw{word}\t{list}\t{words}\t&[{n}]");
    }
    text
}

/// Prints the processor time that rustc takes for a library of each kind and size.
pub fn run(sizes: &[usize], release: bool, places: &Places) -> Result<()> {
    let (phf, folder) = (
        project::build_cli(places, true)?,
        places.work.join("builds/values"),
    );
    for &size in sizes {
        write_if_changed(&folder.join(format!("{size}.tsv")), &rows(size))?;
    }
    let rustc = || {
        let mut command = Command::new("rustc");
        command
            .current_dir(&folder)
            .args(["--edition=2024", "--crate-type=lib"])
            .args(release.then_some("-O"));
        command
    };
    let runtime = places.product.join("phf-core/src/lib.rs");
    output(
        rustc()
            .args(["--crate-name=phf", "--cap-lints=allow"])
            .arg(runtime),
    )?;

    let mut table = Vec::new();
    for kind in KINDS {
        let mut row = vec![format!("`{kind}`")];
        for emit in ["standalone", "table"] {
            for size in sizes {
                let options = format!("gen {size}.tsv --key key --emit {emit} -o values.rs {kind}");
                output(
                    Command::new(&phf)
                        .current_dir(&folder)
                        .args(options.split(' ')),
                )?;
                let before = processor_seconds();
                output(rustc().args(["values.rs", "--extern=phf=libphf.rlib"]))?;
                row.push(format!("{:.2}", processor_seconds() - before));
            }
        }
        eprintln!("{}", row.join(" "));
        table.push(row);
    }
    let columns = ["standalone", "`Map`"].map(|form| {
        sizes
            .iter()
            .map(move |&size| format!("{form}, {}", grouped(size)))
    });
    let columns: Vec<String> = columns.into_iter().flatten().collect();
    let header: Vec<&str> = ["values"]
        .into_iter()
        .chain(columns.iter().map(String::as_str))
        .collect();
    println!("## Kinds of value\n\nSeconds of processor time in rustc, by the number of rows.\n");
    print_table(&header, 1, &table);
    Ok(())
}
