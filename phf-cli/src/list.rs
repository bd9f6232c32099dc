//! `phf list`

use std::io::Write;

use phf_fks_codegen::files::__private::BinaryTable;
use phf_fks_codegen::files::{FileValue, KeyFile};

use crate::args::{Construction, Input};
use crate::failure::{Failure, tell};
use crate::print;
use crate::progress::Progress;
use crate::source::Source;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  phf list colors.csv --key name --value hex
  phf list units.gperf --value 2 --value-type u32 --json
  phf list statuses.json --key code --record Status
  phf list statuses.phf")]
pub struct List {
    /// Print an array of {"key": ..., "value": ...}
    #[arg(long)]
    json: bool,

    /// List the records under the keys of the --index over this field, instead of the --key column
    #[arg(long, value_name = "FIELD", requires = "index")]
    by: Option<String>,

    #[command(flatten)]
    input: Input,
}

impl List {
    pub fn run(&self, out: &mut dyn Write) -> Result<(), Failure> {
        let progress = Progress::new(self.input.is_quiet());
        let mut show = |entries: &mut dyn Iterator<Item = _>| {
            let found = entries.map(|(key, value)| (key, Some(value)));
            Ok(print::entries(out, found, self.json)?)
        };
        let source = Source::read(&self.input, &Construction::default(), &progress)?;
        match &source.by(self.by.as_deref())? {
            Source::Keys(file) => {
                if !self.input.is_quiet() {
                    warn_of_long_listing(file);
                }
                show(&mut file.answers())
            }
            Source::Binary(bytes) => {
                let table = BinaryTable::open(&self.input.file, bytes)?;
                let entries = progress.during("checking the table", || table.entries())?;
                show(&mut entries.map(|(key, value)| (key, FileValue::Plain(value))))
            }
        }
    }
}

/// Warns before a few kept ranges are listed as very many keys.
fn warn_of_long_listing(file: &KeyFile) {
    const MANY_KEYS: u128 = 100_000;

    let (ranges, keys) = file.range_counts();
    if keys >= MANY_KEYS && keys >= 2 * ranges as u128 {
        let message = format!(
            "listing {keys} keys, one row each; to see the ranges as they are written, \
             drop --keep-ranges, --key-type and --radix"
        );
        tell("warning", &message);
    }
}
