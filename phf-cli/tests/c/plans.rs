//! Headers for every kind of plan, in one translation unit, against `HashMap`.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::fmt::Write;
use std::ops::RangeInclusive;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::key_sets::key_sets;
use super::{CC, CPP, Folder, OTHER_C, STRICT, Toolchain, assert_same_lines, literal, near_misses};

/// Reads the file `queries`: a table's number, a length, and that many bytes. Each query gets an
/// allocation of exactly its size, so that AddressSanitizer sees a read beyond it.
const DRIVER: &str = r#"
int main(void)
{
    FILE *queries = fopen("queries", "rb");
    unsigned table, len;
    while (fscanf(queries, "%u %u:", &table, &len) == 2) {
        char *key = len ? (char *) malloc(len) : NULL;
        uint32_t value = 0;
        if (len && fread(key, 1, len, queries) != len) return 1;
        if (tables[table](key, len, &value)) printf("t%u %lu\n", table, (unsigned long) value);
        else printf("t%u none\n", table);
        free(key);
    }
    return 0;
}
"#;

const TEXT_OPTIONS: [&str; 7] = [
    "",
    "--ignore-case --seed 7",
    "--compact",
    "--expect hits",
    "--expect misses --force-fks",
    "--textbook",
    "--textbook --ignore-case",
];

const NUMBER_OPTIONS: [&str; 3] = ["", "--force-fks --compact", "--textbook"];

/// A program of many tables, and what it must print.
struct Program {
    folder: Folder,
    code: String,
    tables: usize,
    queries: Vec<u8>,
    expected: String,
    /// The sentences in which the headers name their plans.
    plans: BTreeSet<String>,
}

impl Program {
    /// Adds the table of the file `keys`, and returns its name.
    fn add_table(&mut self, keys: &str, options: &str) -> String {
        let name = format!("t{}", self.tables);
        self.tables += 1;
        self.folder
            .phf(&format!(
                "gen {keys} {options} --emit c --name {name} -o {name}.h"
            ))
            .ok();
        writeln!(self.code, "#include \"{name}.h\"").unwrap();
        let header = std::fs::read_to_string(self.folder.path(&format!("{name}.h"))).unwrap();
        let (_, definitions) = header.split_once("the definitions. */\n").unwrap();
        let mut lines = definitions.lines();
        let plan = lines.find(|line| line.starts_with("/*")).unwrap();
        self.plans
            .insert(format!("{} {plan}", keys.contains("bytes")));
        name
    }

    /// Adds a query of the last table.
    fn ask(&mut self, query: &[u8], answer: Option<&usize>) {
        let table = self.tables - 1;
        self.queries.extend(
            format!("{table} {}:", query.len())
                .bytes()
                .chain(query.iter().copied()),
        );
        let answer = answer.map_or("none".to_owned(), usize::to_string);
        writeln!(self.expected, "t{table} {answer}").unwrap();
    }

    fn add_texts(&mut self, keys: &[Vec<u8>], options: &str) {
        let lines = String::from_iter(keys.iter().map(|key| literal(key) + "\n"));
        self.folder.write("keys.gperf", format!("%%\n{lines}%%\n"));
        let name = self.add_table("keys.gperf --key-type bytes", options);
        writeln!(self.code, "#define {name}_ask {name}_get").unwrap();
        self.ask_texts(keys, options.contains("--ignore-case"));

        // `phf gperf` finds only a slot, and compares the key apart. It takes no empty key.
        let option = match options {
            _ if keys.is_empty() || keys.contains(&Vec::new()) => return,
            "" => "",
            _ if options.starts_with("--ignore-case") || options.starts_with("--force") => {
                "--ignore-case"
            }
            _ => return,
        };
        let name = format!("t{}", self.tables);
        self.tables += 1;
        let lines = String::from_iter(
            keys.iter()
                .zip(0..)
                .map(|(key, at)| format!("{},{at}\n", literal(key))),
        );
        self.folder
            .write("keys.gperf", format!("struct entry;\n%%\n{lines}"));
        self.code += &self
            .folder
            .phf(&format!(
                "gperf -tTCEP -N {name} -H {name}_hash -Q {name}_pool {option} keys.gperf"
            ))
            .ok();
        writeln!(
            self.code,
            "static bool {name}_ask(const char *key, size_t len, uint32_t *value)
            {{ const struct entry *found = {name}(key, len); if (found) *value = found->value; return found; }}"
        )
        .unwrap();
        self.ask_texts(keys, !option.is_empty());
    }

    fn ask_texts(&mut self, keys: &[Vec<u8>], ignore_case: bool) {
        let fold = |key: &[u8]| {
            if ignore_case {
                key.to_ascii_lowercase()
            } else {
                key.to_vec()
            }
        };
        let oracle: HashMap<Vec<u8>, usize> = keys.iter().map(|key| fold(key)).zip(0..).collect();
        let misses = keys.iter().take(60).flat_map(|key| near_misses(key));
        let lengths = (0..70)
            .chain([255, 256, 257, 272, 700])
            .map(|len| vec![b'a'; len]);
        for query in keys.iter().cloned().chain(misses).chain(lengths) {
            self.ask(&query, oracle.get(&fold(&query)));
        }
    }

    /// `keys` are of the Rust type `ty`, which is `c_type` in C. A query is its number as text.
    fn add_numbers(
        &mut self,
        (ty, c_type): (&str, &str),
        range: &RangeInclusive<i128>,
        keys: &[i128],
        options: &str,
    ) {
        self.folder.write(
            "keys.txt",
            String::from_iter(keys.iter().map(|key| format!("{key}\n"))),
        );
        let name = self.add_table(&format!("keys.txt --key-type {ty}"), options);
        writeln!(
            self.code,
            "static bool {name}_ask(const char *text, size_t len, uint32_t *value)
            {{ (void) len; return {name}_get(({c_type}) strtoull(text, NULL, 10), value); }}"
        )
        .unwrap();
        let oracle: HashMap<i128, usize> = keys.iter().copied().zip(0..).collect();
        let near = |key: &i128| [*key, key - 1, key + 1, key ^ 0x100, key ^ 1 << 32, -key];
        let queries = keys
            .iter()
            .flat_map(near)
            .chain([0, *range.start(), *range.end()]);
        for query in queries.filter(|query| range.contains(query)) {
            self.ask(format!("{query}\0").as_bytes(), oracle.get(&query));
        }
    }
}

/// `count` keys that differ even where case is ignored. Each has random bytes of a length among
/// `lengths`, with `frame` before and after them, which a sample of its ends cannot see past.
fn texts(
    rng: &mut Xoshiro256PlusPlus,
    count: usize,
    lengths: RangeInclusive<usize>,
    frame: &[u8],
) -> Vec<Vec<u8>> {
    const BYTES: &[u8] = b"abcdefghijklmnopqrstuvwxyzABCXYZ0189@[`{?\"\\\0\xc1\xff";
    let (mut keys, mut seen) = (Vec::new(), HashSet::new());
    while keys.len() < count {
        let len = rng.random_range(lengths.clone());
        let middle = Vec::from_iter((0..len).map(|_| BYTES[rng.random_range(..BYTES.len())]));
        let key = [frame, &middle, frame].concat();
        if seen.insert(key.to_ascii_lowercase()) {
            keys.push(key);
        }
    }
    keys
}

fn check(toolchains: &[Toolchain]) {
    let rng = &mut Xoshiro256PlusPlus::seed_from_u64(21);
    let mut program = Program {
        folder: Folder::with(&[]),
        code: "struct entry { int name; unsigned value; };\n".to_owned(),
        tables: 0,
        queries: Vec::new(),
        expected: String::new(),
        plans: BTreeSet::new(),
    };
    let shapes: [(usize, RangeInclusive<usize>, &[u8]); 11] = [
        (0, 0..=0, b""),
        (1, 0..=0, b""),
        (30, 0..=3, b""),
        (40, 2..=8, b""),
        (25, 1..=40, b""),
        (20, 2..=2, b"xy"),
        (250, 3..=16, b""),
        (600, 1..=20, b""),
        (200, 1..=9, b"Fr"),
        (200, 9..=24, b"Four"),
        (30, 10..=300, b"long"),
    ];
    for (count, lengths, frame) in shapes {
        let keys = texts(rng, count, lengths, frame);
        TEXT_OPTIONS
            .iter()
            .for_each(|options| program.add_texts(&keys, options));
    }
    for (keys, ty) in key_sets() {
        let is_many = keys.lines().count() > 1000;
        if ty == "bytes" {
            let keys = Vec::from_iter(keys.lines().map(Vec::from));
            for options in
                ["", "--force-fks --ignore-case"]
                    .iter()
                    .take(if is_many { 1 } else { 2 })
            {
                program.add_texts(&keys, options);
            }
        } else if ty == "u64" {
            let keys = Vec::from_iter(keys.lines().map(|key| key.parse().unwrap()));
            program.add_numbers(
                (ty, "uint64_t"),
                &(0..=u64::MAX.into()),
                &keys,
                "--force-fks",
            );
        }
    }

    let types = [
        (("u8", "uint8_t"), 0..=0xff, 1),
        (("i16", "int16_t"), -0x8000..=0x7fff, 4),
        (("u32", "uint32_t"), 0..=0xffff_ffff, 3),
        (("i64", "int64_t"), i64::MIN.into()..=i64::MAX.into(), 1),
        (("u64", "uint64_t"), 0..=u64::MAX.into(), 2),
    ];
    for ((ty, range, step), count) in types.into_iter().zip([0, 30, 300, 50, 400]) {
        let dense = Vec::from_iter((0..60).map(|at| (*range.start()).max(-40) + at * step));
        let scattered = (0..count).map(|_| rng.random_range(range.clone()));
        let ends = [*range.start(), *range.end()].into_iter().take(count);
        let scattered = Vec::from_iter(BTreeSet::from_iter(scattered.chain(ends)));
        program.add_numbers(ty, &range, &dense, "");
        for options in NUMBER_OPTIONS {
            program.add_numbers(ty, &range, &scattered, options);
        }
    }
    // Strings and integers have six kinds of plan each, and five more have grouped cells, as in the tests of
    // Rust output.
    assert_eq!(program.plans.len(), 17, "{:#?}", program.plans);

    let tables = String::from_iter((0..program.tables).map(|table| format!("t{table}_ask,")));
    let main = format!(
        "#include <stdio.h>\n#include <stdlib.h>\n{}\
         static bool (*const tables[])(const char *, size_t, uint32_t *) = {{{tables}}};{DRIVER}",
        program.code
    );
    program.folder.write("main.c", main);
    program.folder.write("queries", &program.queries);
    for &toolchain in toolchains {
        let printed = program.folder.compile_and_run(toolchain, STRICT);
        assert_same_lines(&printed, &program.expected, toolchain);
    }
}

#[test]
fn every_plan_answers_as_a_hash_map_does() {
    check(&[CC]);
}

#[test]
#[ignore = "needs the tools of scripts/install-tools"]
fn every_plan_answers_so_with_every_compiler() {
    // The arithmetic of the Cortex-M0 is plain C, which any machine can run.
    let thumb = Toolchain("gcc -std=c99 -D__thumb__", None);
    check(&[&OTHER_C[..], &CPP, &[thumb]].concat());
}
