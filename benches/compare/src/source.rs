//! Turns a contender's description into Rust source for one key set.

use std::path::Path;
use std::process::Command;

use crate::contenders::{Contender, Values};
use crate::keys::{KeySet, Kind};
use crate::library::Caller;

/// One contender with one key set.
#[derive(Clone, Copy)]
pub struct Entrant<'a> {
    pub contender: &'a Contender,
    pub set: &'a KeySet,
}

impl Entrant<'_> {
    /// The source of a shared library with one timed loop. `is_guest` means that it runs under node
    /// or the emulator.
    pub fn library(&self, caller: Caller, is_guest: bool) -> String {
        let query = match self.set.kind.is_numeric() || self.contender.told {
            true => include_str!("../templates/integer_query.rs"),
            false => include_str!("../templates/string_query.rs"),
        };
        let own = match caller {
            Caller::Program => self.expand(&self.fill(include_str!("../templates/stream.rs"))),
            _ => self.inlined() + include_str!("../templates/callers.rs"),
        };
        // Of the native profiles, only `z` has `panic = "abort"`. Its LTO is several times as quick
        // without std.
        let head = match self.contender.table {
            None if is_guest => "#![no_std]\n#![no_main]\n",
            None => "#![cfg_attr(panic = \"abort\", no_std)]\n",
            Some(_) => "",
        };
        let runtime = match self.contender.table {
            None => include_str!("../templates/static_table.rs"),
            Some(_) => include_str!("../templates/run_time_table.rs"),
        };
        let exports = include_str!("../templates/exports.rs").replace("CALLER", caller.name());
        let guest = if is_guest {
            include_str!("../templates/guest.rs")
        } else {
            ""
        };
        [head, &own, query, &exports, &self.expand(runtime), guest].concat()
    }

    /// The source of a program that looks up each line of its standard input.
    pub fn program(&self) -> String {
        self.inlined() + include_str!("../templates/program.rs")
    }

    /// The crate `other`, for a contender whose table is there.
    pub fn other_crate(&self) -> Option<String> {
        let source = self.contender.other_crate.as_ref()?;
        Some(self.expand(&format!("#![no_std]\ntype Key = $KEY;\n{source}\n")))
    }

    /// A build script that reads `keys.txt`.
    pub fn build_script(&self) -> Option<String> {
        let body = self.contender.build_script.as_ref()?;
        Some(self.expand(&include_str!("../templates/build_script.rs").replace("$BODY", body)))
    }

    /// The text of `keys.txt`.
    pub fn key_file(&self) -> String {
        self.set.keys.join("\n") + "\n"
    }

    /// The name and text of the file that `phf gen` reads.
    pub fn cli_input(&self) -> (&'static str, String) {
        if self.contender.values == Values::Positions {
            return ("keys.txt", self.key_file());
        }
        let has_parts = self.cli_options().any(|option| option == "--and-key");
        let part = if has_parts { ", \"part\": 1" } else { "" };
        let record = |(position, key): (u32, &String)| {
            let key = serde_json::Value::from(key.as_str());
            format!(
                "{{\"key\": {key}, \"value\": {}{part}}}\n",
                self.value(position)
            )
        };
        let records = (0..).zip(&self.set.keys).map(record);
        ("entries.jsonl", records.collect())
    }

    /// The contender's `cli`, with its placeholders replaced.
    pub fn cli_options(&self) -> impl Iterator<Item = String> {
        let options = self.contender.cli.iter().flatten();
        options.map(|option| self.expand(option))
    }

    /// `phf gen`, from `cli_input` in `folder` to `output` there.
    pub fn cli_command(&self, phf: &Path, folder: &Path, input: &str, output: &str) -> Command {
        let mut command = Command::new(phf);
        command.current_dir(folder);
        command.args(["gen", input, "-o", output]);
        command.args(self.cli_options());
        match self.set.kind {
            Kind::Strings => &mut command,
            Kind::Caseless => command.arg("--ignore-case"),
            Kind::Integers | Kind::Variants => command.args(["--key-type", self.set.key_type]),
        };
        command
    }

    /// The table, and a `get` that is inlined into its caller.
    fn inlined(&self) -> String {
        self.expand(&self.fill(include_str!("../templates/inlined.rs")))
    }

    /// Puts the contender's code into a template.
    fn fill(&self, template: &str) -> String {
        let contender = self.contender;
        template
            .replace("$TABLE", contender.table.as_deref().unwrap_or("()"))
            .replace("$ITEMS", &contender.items)
            .replace("$BUILD", &contender.build)
            .replace("$GET", &contender.get)
    }

    fn value(&self, position: u32) -> String {
        let values = self.contender.values;
        match values {
            Values::Texts => format!("\"{}\"", values.number(position)),
            _ => values.number(position).to_string(),
        }
    }

    fn literal(&self, key: &str) -> String {
        match self.set.kind.is_numeric() {
            true => format!("{key}{}", self.set.key_type),
            false => format!("{key:?}"),
        }
    }

    /// One line for each key. `line` gets the key's position, its literal, and its value's literal.
    fn lines(&self, line: impl Fn(usize, String, String) -> String) -> String {
        let entry = |(at, key): (usize, &String)| {
            format!("\n{},", line(at, self.literal(key), self.value(at as u32)))
        };
        self.set.keys.iter().enumerate().map(entry).collect()
    }

    /// Replaces the placeholders in one pass, so that a key that looks like one stays as it is.
    fn expand(&self, template: &str) -> String {
        let mut pieces = template.split('$');
        let mut source = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let rest = piece.trim_start_matches(|c: char| c.is_ascii_uppercase() || c == '_');
            source += &self.placeholder(&piece[..piece.len() - rest.len()]);
            source += rest;
        }
        source
    }

    fn placeholder(&self, name: &str) -> String {
        let (set, values) = (self.set, self.contender.values);
        let by_kind = |number, string| {
            String::from(if set.kind.is_numeric() {
                number
            } else {
                string
            })
        };
        match name {
            "KEY" if self.contender.told => "u32".to_owned(),
            "EXPECT" => if set.mostly_hits { "hits" } else { "misses" }.to_owned(),
            "EXPECT_VARIANT" => if set.mostly_hits { "Hits" } else { "Misses" }.to_owned(),
            "KEY" => set.key_type.to_owned(),
            "VALUE" => values.rust_type().to_owned(),
            "FACTOR" => values.factor().to_string(),
            "CASELESS" => (set.kind == Kind::Caseless).to_string(),
            "REF" => by_kind("&key", "key"),
            "BYTES" => by_kind("key.to_be_bytes()", "key.as_bytes()"),
            "PARSE" => by_kind("line.parse().unwrap()", "line"),
            "FIRST" => self.literal(&set.keys[0]),
            "ARMS" => self.lines(|_, key, value| format!("{key} => {value}")),
            "SOME_ARMS" => self.lines(|_, key, value| format!("{key} => Some({value})")),
            "PAIRS" => self.lines(|_, key, value| format!("({key}, {value})")),
            "FIELDS" => self.lines(|_, key, value| format!("{key}: {value}")),
            "TUPLE_ARMS" => self.lines(|_, key, value| format!("(1u8, {key}) => {value}")),
            "CONST_ARMS" => self.lines(|at, key, value| match at {
                0 => format!("FIRST => {value}"),
                _ => format!("{key} => {value}"),
            }),
            "SOME_CONST_ARMS" => self.lines(|at, key, value| match at {
                0 => format!("FIRST => Some({value})"),
                _ => format!("{key} => Some({value})"),
            }),
            "STRUCT_ARMS" => self.lines(|_, key, value| format!("Pair(1, {key}) => {value}")),
            "VARIANTS" => set.variants().map(|id| format!("V{id}, ")).collect(),
            "VARIANT_ARMS" => {
                self.lines(|at, _, value| format!("Token::V{} => {value}", set.keys[at]))
            }
            // Each module differs from the others, so that the compiler cannot merge them.
            "SIX_MODULES" => String::from_iter((0..6).map(|n| {
                let get = format!("crate::MAP.get(key).map(|value| value ^ {n})");
                let get = format!("pub fn get(key: &str) -> Option<u32> {{ {get} }}");
                format!("mod m{n} {{ #[inline(never)] {get} }}\n")
            })),
            "GENERATED" => r#"include!(concat!(env!("OUT_DIR"), "/table.rs"))"#.to_owned(),
            other => format!("${other}"),
        }
    }
}
