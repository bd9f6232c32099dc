//! Key files, from bytes to entries.

#![cfg(feature = "files")]

mod bounds;
mod build_script;
mod comments;
mod forms;
mod gperf;
#[cfg(all(feature = "toml", feature = "yaml"))]
mod guidance;
mod json;
mod lines;
#[cfg(all(feature = "toml", feature = "yaml"))]
mod nested;
mod pairs;
mod ranges;
mod records;
mod rows;
mod several;
mod tables;
mod textbook;
#[cfg(all(feature = "toml", feature = "yaml"))]
mod trees;
mod types;

use phf_fks_codegen::files::{FileValue, KeyFile, Options};

/// The entries, each as `key=value`.
fn entries(file: &KeyFile) -> Vec<String> {
    file.answers()
        .map(|(key, value)| format!("{key}={}", show(&value)))
        .collect()
}

/// Prints a value briefly: `-` for `None`, `[a b]` for a list, and `{name:a size:1}` for a record.
fn show(answer: &FileValue<'_>) -> String {
    match answer {
        FileValue::Plain(datum) => datum.to_string(),
        FileValue::List(items) => {
            format!("[{}]", items.iter().map(show).collect::<Vec<_>>().join(" "))
        }
        FileValue::Record(fields) => {
            let fields = fields
                .iter()
                .map(|(name, value)| format!("{name}:{}", show(value)));
            format!("{{{}}}", fields.collect::<Vec<_>>().join(" "))
        }
        _ => "-".to_owned(),
    }
}

#[track_caller]
fn assert_mentions(message: &str, parts: &[&str]) {
    for part in parts {
        assert!(message.contains(part), "{message:?} lacks {part:?}");
    }
}

/// A file name and the options to read it with. Each assertion supplies the content.
struct Case(&'static str, Options);

fn named(name: &'static str) -> Case {
    Case(name, Options::new())
}

impl Case {
    fn with(&self, change: impl FnOnce(&mut Options) -> &mut Options) -> Self {
        let mut options = self.1.clone();
        change(&mut options);
        Self(self.0, options)
    }

    /// With values of a type such as `[u8]`.
    fn of(&self, value_type: &str) -> Self {
        self.with(|o| o.values_as(value_type.parse().unwrap()))
    }

    #[track_caller]
    fn read(&self, text: impl AsRef<[u8]>) -> KeyFile {
        self.1.parse(self.0, text).unwrap()
    }

    /// Expects these entries and no warning.
    #[track_caller]
    fn gives(&self, text: impl AsRef<[u8]>, expected: &[&str]) {
        let file = self.read(text);
        assert_eq!(entries(&file), expected);
        assert_eq!(file.warnings(), []);
    }

    /// Expects these entries, and warnings that mention all of `parts`.
    #[track_caller]
    fn warns(&self, text: impl AsRef<[u8]>, expected: &[&str], parts: &[&str]) {
        let file = self.read(text);
        assert_eq!(entries(&file), expected);
        let warnings: Vec<String> = file.warnings().iter().map(ToString::to_string).collect();
        assert_mentions(&warnings.join("\n"), parts);
    }

    /// Expects an error that mentions all of `parts`.
    #[track_caller]
    fn refuses(&self, text: impl AsRef<[u8]>, parts: &[&str]) {
        assert_mentions(&self.1.parse(self.0, text).unwrap_err().to_string(), parts);
    }
}
