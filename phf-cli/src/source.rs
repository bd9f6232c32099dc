//! The file that a command reads: a key file, or a binary table.

use phf_fks_codegen::files::__private::{BinaryTable, read_input};
use phf_fks_codegen::files::{KeyFile, Options};

use crate::args::{Construction, Input};
use crate::failure::{Failure, tell};
use crate::progress::Progress;

pub enum Source {
    Keys(Box<KeyFile>),
    Binary(Vec<u8>),
}

impl Source {
    /// Reads either kind of file, telling them apart by content.
    pub fn read(
        input: &Input,
        construction: &Construction,
        progress: &Progress,
    ) -> Result<Self, Failure> {
        let options = input.options(construction);
        let bytes = read_bytes(input, &options, progress)?;
        if !BinaryTable::is_table_file(&bytes) {
            let file = parse(input, &options, bytes, progress)?;
            return Ok(Self::Keys(Box::new(file)));
        }
        if input.has_options() || !construction.is_empty() {
            return Err(Failure::Usage(
                "the file is a binary table, which has its types and seed already; \
                 drop the options for key files"
                    .to_owned(),
            ));
        }
        Ok(Self::Binary(bytes))
    }

    /// Applies `--by`: makes the named index the main lookup.
    pub fn by(self, index: Option<&str>) -> Result<Self, Failure> {
        Ok(match (self, index) {
            (Self::Keys(file), Some(index)) => Self::Keys(Box::new(file.by_index(index)?)),
            (source, _) => source,
        })
    }
}

/// Reads a key file, and prints its warnings.
pub fn read_keys(
    input: &Input,
    options: &Options,
    progress: &Progress,
) -> Result<KeyFile, Failure> {
    let bytes = read_bytes(input, options, progress)?;
    parse(input, options, bytes, progress)
}

fn read_bytes(input: &Input, options: &Options, progress: &Progress) -> Result<Vec<u8>, Failure> {
    options.check()?;
    let read = || read_input(&input.file);
    // Show no progress for standard input, where someone may be typing the keys.
    match input.file.as_os_str() == "-" {
        true => Ok(read()?),
        false => Ok(progress.during("reading the file", read)?),
    }
}

fn parse(
    input: &Input,
    options: &Options,
    bytes: Vec<u8>,
    progress: &Progress,
) -> Result<KeyFile, Failure> {
    let file = progress.during("checking the keys", || options.parse(&input.file, bytes))?;
    for warning in file.warnings() {
        tell("warning", warning);
    }
    Ok(file)
}

/// The name of the step that builds the table of `file`.
pub fn building(file: &KeyFile) -> String {
    format!("building the table of {} keys", file.len())
}
