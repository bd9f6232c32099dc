//! `phf get`

use std::ffi::OsString;
use std::io::Write;

use phf_fks_codegen::files::__private::BinaryTable;
use phf_fks_codegen::files::{Datum, Error, FileValue, KeyFile};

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
  phf get statuses.json --key code --record Status --index reason --by reason OK
  phf get elements.csv --key Family --and-key Number:u8 --value Name nonmetal 1
  phf get statuses.phf 404 --json")]
pub struct Get {
    /// Print an array of {"key": ..., "value": ...}, with null for a missing key
    #[arg(long)]
    json: bool,

    /// Look the keys up in the --index over this field, instead of in the --key column
    #[arg(long, value_name = "FIELD", requires = "index")]
    by: Option<String>,

    #[command(flatten)]
    input: Input,

    /// The keys to look up, or with --and-key their parts in order. Put -- before any that starts with -
    #[arg(value_name = "KEY", required = true, allow_negative_numbers = true, help_heading = None::<&str>)]
    keys: Vec<OsString>,

    #[command(flatten)]
    construction: Construction,
}

impl Get {
    pub fn run(&self, out: &mut dyn Write) -> Result<(), Failure> {
        let progress = Progress::new(self.input.is_quiet());
        let source = Source::read(&self.input, &self.construction, &progress)?;
        let (file, bytes) = match source.by(self.by.as_deref())? {
            Source::Keys(file) if file.keeps_ranges() => {
                return self.print(out, |text| file.search(text));
            }
            Source::Keys(file) => {
                let bytes = progress.during(&source::building(&file), || file.table_bytes())?;
                (Some(file), bytes)
            }
            Source::Binary(bytes) => (None, bytes),
        };
        let table = BinaryTable::open(&self.input.file, &bytes)?;
        let answer = |value| match &file {
            Some(file) => file.answer_for(value),
            None => FileValue::Plain(value),
        };
        if let Some(file) = file.as_ref().filter(|file| file.key_parts() > 1) {
            let mut buffers = vec![Vec::new(); self.keys.len()];
            let keys = self.tuples(file, &mut buffers)?;
            let answers = keys.iter().map(|&key| (key, table.get(key).map(answer)));
            return Ok(print::entries(out, answers, self.json)?);
        }
        let radix = file.as_ref().and_then(|file| file.key_radix());
        self.print(out, |text| {
            let key = table.parse_key(text, radix)?;
            Ok((key, table.get(key).map(answer)))
        })
    }

    /// The keys, where each has several parts and so takes several arguments.
    fn tuples<'a>(
        &self,
        file: &KeyFile,
        buffers: &'a mut [Vec<u8>],
    ) -> Result<Vec<Datum<'a>>, Failure> {
        let texts = Vec::from_iter(self.keys.iter().map(|key| key.as_encoded_bytes()));
        let (parts, given) = (file.key_parts(), texts.len());
        if given % parts != 0 {
            return Err(Failure::Usage(format!(
                "each key has {parts} parts, so give them as {parts} arguments in order; the last key has {}",
                given % parts
            )));
        }
        let parse = |(texts, buffer)| {
            let (key, fault) = file.parse_tuple(texts, buffer);
            fault.inspect(|error| self.warn(error));
            key
        };
        Ok(texts.chunks(parts).zip(buffers).map(parse).collect())
    }

    fn warn(&self, error: &Error) {
        if !self.input.is_quiet() {
            tell("warning", error);
        }
    }

    /// Prints each key with its value. `look_up` reads a key's text and finds that value.
    fn print<'a>(
        &'a self,
        out: &mut dyn Write,
        look_up: impl Fn(&'a [u8]) -> Result<(Datum<'a>, Option<FileValue<'a>>), Error>,
    ) -> Result<(), Failure> {
        let answers = self.keys.iter().map(|key| {
            let text = key.as_encoded_bytes();
            look_up(text).unwrap_or_else(|error| {
                self.warn(&error);
                (Datum::Bytes(text), None)
            })
        });
        Ok(print::entries(out, answers, self.json)?)
    }
}
