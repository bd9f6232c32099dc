//! `phf list`

use std::io::Write;

use phf_fks_codegen::files::__private::Table;

use crate::args::{Construction, Input};
use crate::failure::Failure;
use crate::print;
use crate::progress::Progress;
use crate::source::Source;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  phf list colors.csv --key name --value hex
  phf list units.gperf --value 2 --value-type u32 --json
  phf list statuses.phf")]
pub struct List {
    /// Print an array of {"key": ..., "value": ...}
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    input: Input,
}

impl List {
    pub fn run(&self, out: &mut dyn Write) -> Result<(), Failure> {
        let progress = Progress::new(self.input.quiet);
        let mut show = |entries: &mut dyn Iterator<Item = _>| {
            Ok(print::entries(
                out,
                entries.map(|(key, value)| (key, Some(value))),
                self.json,
            )?)
        };
        match &Source::read(&self.input, &Construction::default(), &progress)? {
            Source::Keys(file) => show(&mut file.entries()),
            Source::Binary(bytes) => {
                let table = Table::open(&self.input.file, bytes)?;
                show(&mut progress.during("checking the table", || table.entries())?)
            }
        }
    }
}
