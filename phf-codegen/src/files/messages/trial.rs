//! Tries the advice of a message on the file, so that the user is not sent to an option that fails.

use super::advice::{Advice, Settings};
use super::error::{Blame, Error};
use super::warning::Warnings;
use crate::files::model::KeyFile;
use crate::files::options::{Flag, Options};

/// The largest file on which advice is tried. Each trial reads the file again.
pub(crate) const MOST_BYTES: usize = 4 << 20;

/// The options that only describe the file's syntax. Those that the file needs are added to a
/// warning's advice.
const SYNTAX: [Flag; 4] = [
    Flag::Comment,
    Flag::CommentPrefix,
    Flag::NoQuotes,
    Flag::SkipIndented,
];

/// Reads the file with other options.
type Load<'a> = &'a dyn Fn(&Options) -> Result<KeyFile, Error>;

/// Tries the advice of the `error` and the `warnings` that reading with `options` gave.
pub(crate) fn review(
    options: &Options,
    load: Load<'_>,
    error: Option<&mut Error>,
    warnings: &mut Warnings,
) {
    let trial = Trial { options, load };
    if error.is_some() || !options.quiet {
        warnings.review_advice(|advice| keep_choices(advice, |settings| trial.complete(settings)));
    }
    let Some(Error { note, advice, .. }) = error else {
        return;
    };
    // A file may have several faults, so it is enough for an option to get past this one.
    let helps = |settings: &mut Settings| match trial.run(settings) {
        Ok(()) => true,
        Err(next) => !matches!(next.blame, Blame::Usage | Blame::Mismatch) && next.note != *note,
    };
    advice.retain_mut(|advice| match switches(advice) {
        Some(mut settings) => helps(&mut settings),
        None => keep_choices(advice, helps),
    });
}

/// Drops the choices that fail `test`. Returns whether the advice is still worth giving.
fn keep_choices(advice: &mut Advice, test: impl FnMut(&mut Settings) -> bool) -> bool {
    let had_none = advice.choices.is_empty();
    advice.choices.retain_mut(test);
    had_none || !advice.choices.is_empty()
}

/// The options that `advice` names in its text, if none of them needs a value.
fn switches(advice: &Advice) -> Option<Settings> {
    // Trying `--ranges` could take minutes, even on a file of one line.
    let is_switch = |flag: Flag| flag != Flag::Ranges && flag.declaration().value_name.is_none();
    let mut flags = advice.flags.iter();
    let applies = advice.choices.is_empty()
        && flags.len() > 0
        && flags.all(|name| named(name).is_some_and(is_switch));
    applies.then(|| advice.flags.iter().map(|&name| (name, None)).collect())
}

fn named(name: &str) -> Option<Flag> {
    Flag::ALL.iter().copied().find(|flag| flag.name() == name)
}

struct Trial<'a> {
    options: &'a Options,
    load: Load<'a>,
}

impl Trial<'_> {
    /// Reads the file with `settings` added to the user's options.
    fn run(&self, settings: &Settings) -> Result<(), Error> {
        let mut options = self.options.clone();
        for (name, value) in settings {
            let flag = named(name).ok_or_else(|| Error::usage(*name))?;
            let value = value.as_deref().unwrap_or("true");
            (flag.declaration().set)(&mut options, value).map_err(Error::usage)?;
        }
        options.check()?;
        (self.load)(&options).map(drop)
    }

    /// Adds the [`SYNTAX`] options and the `--at` that the file needs beside `settings`. Returns whether the file
    /// can then be read, apart from any choice of columns or duplicates.
    fn complete(&self, settings: &mut Settings) -> bool {
        for _ in 0..=SYNTAX.len() {
            let Err(error) = self.run(settings) else {
                return true;
            };
            let is_choice = error.blame == Blame::Choice;
            let is_needed = |(name, _): &(&str, _)| {
                named(name)
                    .is_some_and(|flag| SYNTAX.contains(&flag) || (flag == Flag::At && !is_choice))
            };
            let options = |advice: &Advice| switches(advice).or(advice.choices.first().cloned());
            let mut advised = error.advice.iter().filter_map(options);
            match advised.find(|more| more.iter().all(is_needed)) {
                Some(more) => settings.extend(more),
                None => return is_choice,
            }
        }
        false
    }
}
