//! `phf gen`

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use clap::ValueHint;
use phf_fks_codegen::files::__private::{Flag, Output, one_line};
use phf_fks_codegen::files::Emit;

use crate::args::{Construction, Input, OutputForm};
use crate::failure::Failure;
use crate::progress::Progress;
use crate::source;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  phf gen keywords.txt -o src/keywords.rs
  phf gen keywords.txt --enum Keyword --ignore-case -o src/keyword.rs
  phf gen statuses.json --key code --record Status --index reason -o src/status.rs
  phf gen colors.csv --key name --value hex --emit table --name COLORS
  phf gen statuses.json --key code --key-type u16 --value reason --emit binary -o statuses.phf
  phf gen keywords.txt -o src/keywords.rs --check")]
pub struct Generate {
    /// Write to this file atomically, unless it is up to date [default: standard output]
    #[arg(short, long, value_name = "OUT", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,

    /// Write nothing, and exit with status 1 if OUT is missing or out of date
    #[arg(long, requires = "output")]
    check: bool,

    #[command(flatten)]
    form: OutputForm,

    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    construction: Construction,
}

impl Generate {
    pub fn run(&self, out: &mut dyn Write) -> Result<(), Failure> {
        let mut options = self.input.options(&self.construction);
        self.form.apply(&mut options);
        let is_binary = self.form.value(Flag::Emit) == Some(Emit::Binary.name());

        let path = self
            .output
            .as_deref()
            .filter(|path| path.as_os_str() != "-");
        if path.is_none() && self.check {
            return Err(Failure::Usage(
                "--check needs a file to compare: give it with -o".to_owned(),
            ));
        }
        if self.check && self.construction.is_random() {
            return Err(Failure::Usage(
                "--check cannot go with a random seed: give the number that the output's first line records".to_owned(),
            ));
        }
        if path.is_none() && is_binary && io::stdout().is_terminal() {
            return Err(Failure::Usage(
                "a binary table is not for a terminal: give a file with -o".to_owned(),
            ));
        }
        let output = path
            .map(|path| Output::new(path, self.input.files()))
            .transpose()?;

        let progress = Progress::new(self.input.is_quiet());
        let file = source::read_keys(&self.input, &options, &progress)?;
        let bytes = progress.during(&source::building(&file), || file.generate())?;
        match path.zip(output) {
            None => out.write_all(&bytes)?,
            Some((_, output)) if !self.check => {
                progress.during("writing the table", || output.write(&bytes))?
            }
            Some((_, output)) if output.holds(&bytes)? => {}
            Some((path, _)) => {
                let state = if path.exists() {
                    "stale"
                } else {
                    "stale: it does not exist"
                };
                let path = one_line(&path.to_string_lossy());
                return Err(Failure::Input(format!(
                    "{path} is {state}; run this command without --check"
                )));
            }
        }
        Ok(())
    }
}
