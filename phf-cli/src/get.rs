//! `phf get`

use std::ffi::OsString;
use std::io::Write;

use phf_fks_codegen::files::__private::Table;
use phf_fks_codegen::files::Datum;

use crate::args::{Construction, Input};
use crate::failure::{Failure, tell};
use crate::print;
use crate::progress::Progress;
use crate::source::{self, Source};

#[derive(clap::Args)]
#[command(after_help = "\
A key that is not in the table is an answer too: the exit status stays 0.

Examples:
  phf get keywords.txt while whale
  phf get keywords.txt -- -= '->'
  phf get statuses.phf 404 --json")]
pub struct Get {
    /// Print an array of {"key": ..., "value": ...}, with null for a missing key
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    input: Input,

    /// The keys to look up. Put -- before any that starts with -
    #[arg(value_name = "KEY", required = true, allow_negative_numbers = true, help_heading = None::<&str>)]
    keys: Vec<OsString>,

    #[command(flatten)]
    construction: Construction,
}

impl Get {
    pub fn run(&self, out: &mut dyn Write) -> Result<(), Failure> {
        let progress = Progress::new(self.input.quiet);
        let bytes = match Source::read(&self.input, &self.construction, &progress)? {
            Source::Keys(file) => {
                progress.during(&source::building(&file), || file.table_bytes())?
            }
            Source::Binary(bytes) => bytes,
        };
        let table = Table::open(&self.input.file, &bytes)?;
        let answers = self.keys.iter().map(|key| {
            let text = key.as_encoded_bytes();
            match table.parse_key(text, self.input.radix()) {
                Ok(key) => (key, table.get(key)),
                Err(error) => {
                    if !self.input.quiet {
                        tell("warning", &error);
                    }
                    (Datum::Bytes(text), None)
                }
            }
        });
        Ok(print::entries(out, answers, self.json)?)
    }
}
