//! Key files, and what `phf gen` makes of them.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use phf_codegen::files::Options;
use serde_json::{Value, json};

use crate::out_dir;

pub struct KeyFile {
    pub path: PathBuf,
    pub key_type: &'static str,
    pub value_type: &'static str,
    pub ignore_case: bool,
    pub compact: bool,
    pub force_fks: bool,
}

impl KeyFile {
    pub fn new(
        name: &str,
        key_type: &'static str,
        value_type: &'static str,
        entries: impl IntoIterator<Item = (String, String)>,
    ) -> Self {
        let path = out_dir().join(format!("{name}.json"));
        let record = |(key, value)| json!({ "key": key, "value": value });
        let records: Value = entries.into_iter().map(record).collect();
        fs::write(&path, records.to_string()).unwrap();
        Self {
            path,
            key_type,
            value_type,
            ignore_case: false,
            compact: false,
            force_fks: false,
        }
    }

    /// Writes a table with the command that `PHF_CLI` names, or else with the library behind it.
    /// `form` is what `--emit` takes, or `textbook`.
    pub fn generate(&self, form: &str) -> PathBuf {
        let (output, textbook) = (self.path.with_extension(form), form == "textbook");
        let emit = if textbook { "standalone" } else { form };
        let bytes = match env::var("PHF_CLI") {
            Ok(command) => self.by_command(&command, emit, textbook),
            Err(_) => self.by_library(emit, textbook),
        };
        fs::write(&output, bytes).unwrap();
        output
    }

    fn by_command(&self, command: &str, emit: &str, textbook: bool) -> Vec<u8> {
        println!("cargo::rerun-if-changed={command}");
        let output = Command::new(command)
            .args(["gen", "--key", "key", "--value", "value", "--emit", emit])
            .args(["--key-type", self.key_type, "--value-type", self.value_type])
            .args(self.ignore_case.then_some("--ignore-case"))
            .args((self.compact && emit != "table").then_some("--compact"))
            .args(self.force_fks.then_some("--force-fks"))
            .args(textbook.then_some("--textbook"))
            .arg(&self.path)
            .output()
            .unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{message}");
        output.stdout
    }

    fn by_library(&self, emit: &str, textbook: bool) -> Vec<u8> {
        let file = Options::new()
            .key("key")
            .value("value")
            .emit(emit.parse().unwrap())
            .key_type(self.key_type.parse().unwrap())
            .value_type(self.value_type.parse().unwrap())
            .ignore_case(self.ignore_case)
            .compact(self.compact && emit != "table")
            .force_fks(self.force_fks)
            .textbook(textbook)
            .read(&self.path);
        file.unwrap().generate().unwrap()
    }
}
