//! `phf stats`

use std::io::{self, Write};

use phf_fks_codegen::files::__private::BinaryTable;
use phf_fks_codegen::{Method, Stats};
use serde_json::json;

use crate::args::{Construction, Input};
use crate::failure::Failure;
use crate::progress::Progress;
use crate::source::{self, Source};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  phf stats keywords.txt
  phf stats keywords.txt --force-fks --seed 7 --json")]
pub struct Report {
    /// Print the figures as a JSON object
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    construction: Construction,
}

impl Report {
    pub fn run(&self, out: &mut dyn Write) -> Result<(), Failure> {
        let progress = Progress::new(self.input.is_quiet());
        let stats = match Source::read(&self.input, &self.construction, &progress)? {
            Source::Keys(file) => progress.during(&source::building(&file), || file.stats())?,
            Source::Binary(bytes) => progress.during("recounting the table", || {
                BinaryTable::open(&self.input.file, &bytes)?.stats()
            })?,
        };
        Ok(if self.json {
            print_json(out, &stats)
        } else {
            print_text(out, &stats)
        }?)
    }
}

/// The name of what lookups use in place of two-level FKS.
fn shortcut(method: Method) -> Option<String> {
    match method {
        Method::TwoLevel | Method::Textbook => None,
        Method::SingleLevel => Some("single-level table".to_owned()),
        Method::Direct => Some("direct indexing".to_owned()),
        other => Some(format!("{other:?}")),
    }
}

/// The expected share of buckets with 0, 1, 2, ... keys under a random hash function: the Poisson
/// distribution with mean `load`.
fn expected_shares(load: f64) -> impl Iterator<Item = f64> {
    (1..).scan((-load).exp(), move |share, next: u32| {
        Some(std::mem::replace(share, *share * load / f64::from(next)))
    })
}

/// `part / whole`, or 0 if `whole` is 0.
fn ratio(part: usize, whole: usize) -> f64 {
    if whole == 0 {
        0.0
    } else {
        part as f64 / whole as f64
    }
}

fn print_json(out: &mut dyn Write, stats: &Stats) -> io::Result<()> {
    let figures = json!({
        "keys": stats.keys,
        "buckets": stats.buckets,
        "slots": stats.slots,
        "sum_of_squares": stats.sum_of_squares,
        "max_bucket": stats.max_bucket,
        "bucket_sizes": stats.bucket_sizes,
        "first_level_tries": stats.first_level_tries,
        "second_level_tries": stats.second_level_tries,
        "bytes": stats.bytes,
        "shortcut": shortcut(stats.method),
    });
    writeln!(out, "{figures:#}")
}

fn print_text(out: &mut dyn Write, stats: &Stats) -> io::Result<()> {
    const BAR: f64 = 60.0;
    let &Stats {
        keys,
        buckets,
        bytes,
        sum_of_squares,
        second_level_tries,
        ..
    } = stats;
    let used = buckets - stats.bucket_sizes.first().unwrap_or(&0);
    let lookup = match shortcut(stats.method) {
        Some(name) => format!("{name}, a shortcut that --force-fks turns off"),
        None if stats.method == Method::Textbook => {
            format!("textbook FKS, with {} slots", stats.slots)
        }
        None => "two-level FKS".to_owned(),
    };
    writeln!(out, "keys                {keys}")?;
    writeln!(
        out,
        "buckets             {buckets}, the fullest with {} keys",
        stats.max_bucket
    )?;
    writeln!(
        out,
        "Σ l²                {sum_of_squares}, against the bound 4n = {}",
        4 * keys
    )?;
    writeln!(out, "first-level draws   {}", stats.first_level_tries)?;
    writeln!(
        out,
        "second-level draws  {second_level_tries}, for {used} buckets in use"
    )?;
    writeln!(
        out,
        "size                {bytes} bytes, {:.1} bytes a key",
        ratio(bytes, keys)
    )?;
    writeln!(out, "lookup              {lookup}")?;
    writeln!(out, "\nkeys k     buckets   share   Poisson")?;
    for (size, (&count, expected)) in stats
        .bucket_sizes
        .iter()
        .zip(expected_shares(ratio(keys, buckets)))
        .enumerate()
    {
        let share = ratio(count, buckets);
        let bar = "#".repeat((share * BAR).round() as usize);
        let row = format!(
            "{size:>6}  {count:>10}  {:>5.1}%  {:>7.1}%  {bar}",
            100.0 * share,
            100.0 * expected
        );
        writeln!(out, "{}", row.trim_end())?;
    }
    Ok(())
}
