//! The arguments that several commands share, built from the library's table of options.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, ValueHint};
use phf_fks_codegen::files::__private::{Flag, Group};
use phf_fks_codegen::files::Options;
use rand::TryRng;
use rand::rngs::SysRng;

/// A key file, and how to read it.
#[derive(Args)]
pub struct Input {
    /// The key file, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,

    #[command(flatten)]
    messages: Given<{ Group::Messages as u8 }>,

    #[command(flatten)]
    entries: Given<{ Group::Entries as u8 }>,

    #[command(flatten)]
    records: Given<{ Group::Records as u8 }>,

    #[command(flatten)]
    rows: Given<{ Group::Rows as u8 }>,

    #[command(flatten)]
    reading: Given<{ Group::Reading as u8 }>,
}

/// How to construct the table.
pub type Construction = Given<{ Group::Construction as u8 }>;

/// The form of the output.
pub type OutputForm = Given<{ Group::Output as u8 }>;

impl Input {
    pub fn options(&self, construction: &Construction) -> Options {
        let mut options = Options::new();
        self.messages.apply(&mut options);
        self.entries.apply(&mut options);
        self.records.apply(&mut options);
        self.rows.apply(&mut options);
        self.reading.apply(&mut options);
        construction.apply(&mut options);
        options
    }

    /// The file, and those of `--also`.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        let others = self.rows.values(Flag::Also).map(Path::new);
        std::iter::once(&*self.file).chain(others)
    }

    pub fn is_quiet(&self) -> bool {
        self.messages.values(Flag::Quiet).next().is_some()
    }

    /// Whether any option says how to read the file.
    pub fn has_options(&self) -> bool {
        !(self.entries.is_empty()
            && self.records.is_empty()
            && self.rows.is_empty()
            && self.reading.is_empty())
    }
}

/// The options of one [`Group`] that the command line has, each with its value.
#[derive(Default)]
pub struct Given<const GROUP: u8>(Vec<(Flag, Checked)>);

/// A value that its option accepts.
#[derive(Clone)]
struct Checked {
    text: String,
    /// Whether it is a seed that was drawn at random.
    is_drawn: bool,
}

impl<const GROUP: u8> Given<GROUP> {
    fn flags() -> impl Iterator<Item = Flag> {
        let all = Flag::ALL.iter().copied();
        all.filter(|flag| flag.declaration().group as u8 == GROUP)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn values(&self, flag: Flag) -> impl Iterator<Item = &str> {
        let given = self.0.iter().filter(move |(given, _)| *given == flag);
        given.map(|(_, value)| value.text.as_str())
    }

    /// Whether `--seed random` was given.
    pub fn is_random(&self) -> bool {
        self.0.iter().any(|(_, value)| value.is_drawn)
    }

    pub fn apply(&self, options: &mut Options) {
        for (flag, value) in &self.0 {
            (flag.declaration().set)(options, &value.text).expect("the parser accepted the value");
        }
    }
}

impl<const GROUP: u8> Args for Given<GROUP> {
    fn augment_args(command: Command) -> Command {
        command.args(Self::flags().map(argument))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<const GROUP: u8> FromArgMatches for Given<GROUP> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let values = |flag: Flag| {
            let values = matches.get_many::<Checked>(flag.name()).unwrap_or_default();
            values.map(move |value| (flag, value.clone()))
        };
        Ok(Self(Self::flags().flat_map(values).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|given| *self = given)
    }
}

/// The clap argument for `flag`. The first paragraph of its help is for `-h`, and all of it for
/// `--help`.
fn argument(flag: Flag) -> Arg {
    /// A longer list of values would crowd the help, which describes them instead.
    const MOST_LISTED: usize = 12;

    let declaration = flag.declaration();
    let paragraphs = declaration.help.split("\n\n");
    let paragraphs = Vec::from_iter(paragraphs.map(|text| text.trim().replace('\n', "")));
    let argument = Arg::new(declaration.name)
        .long(declaration.name)
        .short(match flag {
            Flag::IgnoreCase => Some('i'),
            Flag::Quiet => Some('q'),
            _ => None,
        })
        .help(&paragraphs[0])
        .long_help(paragraphs.join("\n\n"))
        .help_heading(heading(declaration.group))
        .conflicts_with_all(declaration.negates.map(Flag::name))
        .value_parser(Parser(flag))
        .action(match declaration.repeats {
            true => ArgAction::Append,
            false => ArgAction::Set,
        });
    match declaration.value_name {
        None => argument.num_args(0).default_missing_value("true"),
        Some(name) => argument
            .value_name(name)
            .value_hint(match flag {
                Flag::Also => ValueHint::FilePath,
                _ => ValueHint::Unknown,
            })
            .allow_hyphen_values(matches!(
                flag,
                Flag::CommentPrefix | Flag::Delimiter | Flag::Missing
            ))
            .hide_possible_values((declaration.choices)().len() > MOST_LISTED),
    }
}

fn heading(group: Group) -> Option<&'static str> {
    match group {
        Group::Reading => Some("Reading the file"),
        Group::Rows => Some("Choosing rows"),
        Group::Entries => Some("Keys and values"),
        Group::Records => Some("Records"),
        Group::Construction => Some("Construction"),
        Group::Output | Group::Messages => None,
    }
}

/// Checks a value by setting it on scratch options, so that clap reports a bad one.
#[derive(Clone)]
struct Parser(Flag);

impl TypedValueParser for Parser {
    type Value = Checked;

    fn parse_ref(
        &self,
        command: &Command,
        arg: Option<&Arg>,
        value: &OsStr,
    ) -> Result<Checked, clap::Error> {
        let flag = self.0;
        let check = move |given: &str| {
            let text = match flag {
                Flag::Seed => seed(given)?.to_string(),
                _ => given.to_owned(),
            };
            (flag.declaration().set)(&mut Options::new(), &text)?;
            let is_drawn = flag == Flag::Seed && given == "random";
            Ok::<_, String>(Checked { text, is_drawn })
        };
        check.parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        let choices = (self.0.declaration().choices)();
        if choices.is_empty() {
            return None;
        }
        Some(Box::new(choices.into_iter().map(PossibleValue::new)))
    }
}

/// Parses `--seed`. Only the command accepts "random": a build script or a macro must give the same
/// table each time.
fn seed(text: &str) -> Result<u64, String> {
    match text {
        "random" => SysRng
            .try_next_u64()
            .map_err(|error| format!("the system gives no random number: {error}")),
        _ => text
            .parse()
            .map_err(|error| format!("{error}; expected a number or \"random\"")),
    }
}
