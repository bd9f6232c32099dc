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
        let is_binary = self.form.values(Flag::Emit).eq([Emit::Binary.name()]);

        let path = self.output.as_deref().filter(|it| it.as_os_str() != "-");
        let misuse = match path {
            None if self.check => Some("--check needs a file to compare: give it with -o"),
            _ if self.check && self.construction.is_random() => Some(
                "--check cannot go with a random seed: give the number that the output's first line records",
            ),
            None if is_binary && io::stdout().is_terminal() => {
                Some("a binary table is not for a terminal: give a file with -o")
            }
            _ => None,
        };
        if let Some(why) = misuse {
            return Err(Failure::Usage(why.to_owned()));
        }
        let output = path.map(|path| Output::new(path, self.input.files()));
        let output = output.transpose()?;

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
                let why = match path.exists() {
                    true => "",
                    false => ": it does not exist",
                };
                let path = one_line(&path.to_string_lossy());
                let message = format!("{path} is stale{why}; run this command without --check");
                return Err(Failure::Input(message));
            }
        }
        Ok(())
    }
}
