//! `phf list`

use std::io::Write;

use crate::args::{Construction, Input};
use crate::failure::Failure;
use crate::print;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  phf list colors.csv --key name --value hex
  phf list legacy.csv --encoding windows-1252 --json")]
pub struct List {
    /// Print an array of {"key": ..., "value": ...}
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    input: Input,
}

impl List {
    pub fn run(&self, out: &mut dyn Write) -> Result<(), Failure> {
        let file = self
            .input
            .options(&Construction::default())
            .read(&self.input.file)?;
        for warning in file.warnings() {
            crate::failure::tell("warning", warning);
        }
        let entries = file.entries();
        if self.json {
            return Ok(print::json_entries(
                out,
                entries.map(|(key, value)| (key, Some(value))),
            )?);
        }
        for (key, value) in entries {
            print::entry(out, key, value)?;
        }
        Ok(())
    }
}
