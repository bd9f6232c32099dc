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
        let print = if self.json { print_json } else { print_text };
        Ok(print(out, &stats)?)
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
    match whole {
        0 => 0.0,
        _ => part as f64 / whole as f64,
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
    let (keys, buckets) = (stats.keys, stats.buckets);
    let (fullest, squares, bound) = (stats.max_bucket, stats.sum_of_squares, 4 * keys);
    let (first_draws, second_draws) = (stats.first_level_tries, stats.second_level_tries);
    let (bytes, per_key) = (stats.bytes, ratio(stats.bytes, keys));
    let used = buckets - stats.bucket_sizes.first().unwrap_or(&0);
    let lookup = match shortcut(stats.method) {
        Some(name) => format!("{name}, a shortcut that --force-fks turns off"),
        None if stats.method == Method::Textbook => {
            format!("textbook FKS, with {} slots", stats.slots)
        }
        None => "two-level FKS".to_owned(),
    };
    writeln!(
        out,
        "\
keys                {keys}
buckets             {buckets}, the fullest with {fullest} keys
Σ l²                {squares}, against the bound 4n = {bound}
first-level draws   {first_draws}
second-level draws  {second_draws}, for {used} buckets in use
size                {bytes} bytes, {per_key:.1} bytes a key
lookup              {lookup}

keys k     buckets   share   Poisson"
    )?;
    let shares = expected_shares(ratio(keys, buckets));
    for (size, (&count, expected)) in stats.bucket_sizes.iter().zip(shares).enumerate() {
        let bar = "#".repeat((ratio(count, buckets) * BAR).round() as usize);
        let [share, expected] = [ratio(count, buckets), expected].map(|share| 100.0 * share);
        let row = format!("{size:>6}  {count:>10}  {share:>5.1}%  {expected:>7.1}%  {bar}");
        writeln!(out, "{}", row.trim_end())?;
    }
    Ok(())
}
