//! One caller for each of many mixtures of gperf's options, compiled against our output and against
//! gperf's. Both must print what a `HashMap` predicts.

use std::collections::HashMap;
use std::fmt::Write;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::{CC, CPP, Folder, OTHER_C, PHF, STRICT, Toolchain};
use super::{assert_same_lines, literal, near_misses, run};

/// The options that a case may have, as a flag and as a declaration.
const OPTIONS: [(&str, Option<&str>); 18] = [
    ("-t", Some("%struct-type")),
    ("-T", Some("%omit_struct_type")),
    ("-C", Some("%readonly-tables")),
    ("-E", Some("%enum")),
    ("-G", Some("%global-table")),
    ("-I", Some("%includes")),
    ("-P", Some("%pic")),
    ("-l", Some("%compare-lengths")),
    ("-c", Some("%compare-strncmp")),
    ("-S2", Some("%switch=2")),
    ("-e;=", Some("%delimiters=;=")),
    ("-Ktext", Some("%define slot_name text")),
    ("-F,0", Some("%define initializer-suffix ,0")),
    ("--null-strings", Some("%null-strings")),
    ("--ignore-case", Some("%ignore-case")),
    ("-D", None),
    ("-m2", None),
    ("-k*", None),
];

/// Written without quotes, so blanks and `??` must come through as they are.
const BARE_KEYS: &str = "a|if|For|else|two words| led|trailed |a\\b|q\"|*/|??/|é|interface|\
                         a_keyword_of_17_b|a_keyword_of_more_than_thirty_two_bytes";

const QUOTED_KEYS: [&[u8]; 4] = [b"#,;=", b"%%", b"\x01f", b"\xff\xfe"];

/// Calls `lookup` as gperf's manual allows. Ours gets no NUL after the key, whatever the options.
const PRELUDE: &str = r#"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
struct query { const char *text; size_t len; };
static void ask(const struct query *query, int (*lookup)(const char *, size_t))
{
    for (; query->text; query++) {
        char *copy = (char *) malloc(query->len + TERMINATOR);
        if (query->len + TERMINATOR) memcpy(copy, query->text, query->len + TERMINATOR);
        printf(" %d", lookup(copy, query->len));
        free(copy);
    }
}
"#;

/// One input, with its caller as its last section. `@` in the code stands for its number.
struct Case {
    flags: Vec<&'static str>,
    language: &'static str,
    keys: Vec<Vec<u8>>,
    arguments: String,
    input: String,
    expected: String,
}

impl Case {
    fn new(rng: &mut Xoshiro256PlusPlus, number: usize, language: &'static str) -> Self {
        let mut case = Self {
            flags: Vec::new(),
            language,
            keys: BARE_KEYS.split('|').map(Vec::from).collect(),
            arguments: format!(
                "-L {language} -N lookup{number} --hash-fn=hash{number} -Z Class{number}"
            ),
            input: "%define word-array-name words@\n%define length-table-name lengths@\n\
                    %define string-pool-name pool@\n%define constants-prefix C@_\n\
                    %define lookup-function-name overruled\n"
                .to_owned(),
            expected: format!("{number}:"),
        };
        for (flag, declaration) in OPTIONS {
            if !rng.random_bool(if ["-t", "-G"].contains(&flag) {
                0.7
            } else {
                0.4
            }) {
                continue;
            }
            case.flags.push(flag);
            match declaration.filter(|_| rng.random()) {
                Some(declaration) => writeln!(case.input, "{declaration}").unwrap(),
                None => write!(case.arguments, " {flag}").unwrap(),
            }
        }
        case.write_keywords();
        case.write_lookups();
        case.write_walk();
        case.input = case.input.replace('@', &number.to_string());
        case
    }

    fn has(&self, flag: &str) -> bool {
        self.flags.iter().any(|given| given.starts_with(flag))
    }

    fn write_keywords(&mut self) {
        let bare = self.keys.len();
        self.keys.extend(QUOTED_KEYS.map(Vec::from));
        if self.has("-l") {
            self.keys.extend([b"n\0x".to_vec(), b"n\0y".to_vec()]);
        }
        if self.has("-D") {
            self.keys
                .extend([b"else".to_vec(), b"if".to_vec(), b"else".to_vec()]);
        }
        let key_type = if self.has("-P") {
            "int "
        } else {
            "const char *"
        };
        let declaration = format!(
            "struct entry@ {{ {key_type}{}; int value; }};\n",
            self.slot()
        );
        let mut code = "enum { BASE@ = 1 };\n".to_owned();
        if self.has("-T") {
            code += &declaration;
        }
        if ["ANSI-C", "C"].contains(&self.language) {
            code += "static unsigned int hash@(const char *, size_t);\n";
        }
        write!(
            self.input,
            "%{{\n{code}%}}\n/* An entry. */\n{declaration}%%\n# A comment\n"
        )
        .unwrap();
        let delimiter = if self.has("-e") { '=' } else { ',' };
        for (at, key) in self.keys.iter().enumerate() {
            let key = if at < bare {
                String::from_utf8(key.clone()).unwrap()
            } else {
                literal(key)
            };
            writeln!(self.input, "{key}{delimiter} BASE@ + {at}").unwrap();
        }
        self.input += "%%\n";
    }

    fn slot(&self) -> &'static str {
        if self.has("-K") { "text" } else { "name" }
    }

    /// The lookup's exact type, its answers, the `#line` of the last section, and the constants.
    fn write_lookups(&mut self) {
        let constant = if self.language == "KR-C" { "" } else { "const" };
        let (result, answer) = match self.has("-t") {
            true if self.has("-C") => (format!("{constant} struct entry@"), "found->value"),
            true => ("struct entry@".to_owned(), "found->value"),
            false => (format!("{constant} char"), "(unsigned char) *found"),
        };
        let class = if self.language == "C++" {
            "Class@::"
        } else {
            ""
        };
        let fold = |key: &[u8]| match self.has("--ignore-case") {
            true => key.to_ascii_lowercase(),
            false => key.to_vec(),
        };
        // In reverse, so that the first of equal keywords stays.
        let answers = self.keys.iter().enumerate().rev();
        let oracle: HashMap<Vec<u8>, usize> = answers
            .map(|(at, key)| {
                (
                    fold(key),
                    if self.has("-t") {
                        at + 1
                    } else {
                        key[0].into()
                    },
                )
            })
            .collect();
        let misses = self
            .keys
            .iter()
            .flat_map(|key| near_misses(key).into_iter().take(6));
        // Without -l, gperf takes a NUL for the end of the query.
        let misses = misses.filter(|miss| self.has("-l") || !miss.contains(&0));
        let (mut queries, mut expected) = (String::new(), String::new());
        for query in self.keys.iter().cloned().chain(misses) {
            write!(queries, "{{{}, {}}}, ", literal(&query), query.len()).unwrap();
            write!(expected, " {}", oracle.get(&fold(&query)).unwrap_or(&0)).unwrap();
        }
        write!(
            self.expected,
            "{expected} {}",
            self.input.lines().count() + 1
        )
        .unwrap();
        writeln!(
            self.input,
            "static const int line@ = __LINE__;
            static {result} *(*const pointer@)(const char *, size_t) = {class}lookup@;
            static int answer@(const char *text, size_t len)
            {{
                {result} *found = pointer@(text, len);
                return found ? {answer} : 0;
            }}
            static void run@(void)
            {{
                static const struct query queries[] = {{{queries}{{0, 0}}}};
                printf(\"@:\");
                ask(queries, answer@);
                printf(\" %d\", line@);"
        )
        .unwrap();
        if self.has("-G") || !self.has("-E") {
            self.input += "printf(\" %d %d %d\", C@_TOTAL_KEYWORDS, C@_MIN_WORD_LENGTH, C@_MAX_WORD_LENGTH);\n";
            write!(self.expected, " {} 1 39", self.keys.len()).unwrap();
        }
        if self.has("--ignore-case") {
            self.input += "printf(\" %d %c\", GPERF_DOWNCASE, gperf_downcase[81]);\n";
            self.expected += " 1 q";
        }
    }

    /// Walks the word array, and indexes it and the length table by the hash function.
    fn write_walk(&mut self) {
        let is_visible = self.has("-G") && (self.has("-t") || !self.has("-S"));
        if is_visible {
            let slot = if self.has("-t") {
                format!(".{}", self.slot())
            } else {
                String::new()
            };
            let name = match self.has("-P") {
                true => format!("words@[at]{slot} < 0 ? \"\" : pool@ + words@[at]{slot}"),
                false => format!("words@[at]{slot}"),
            };
            let mut checks = String::new();
            if !self.has("-D") && !self.has("-S") && self.language != "C++" {
                let len = if self.has("-l") {
                    "lengths@[at]"
                } else {
                    "strlen(name)"
                };
                checks = format!(
                    "if (hash@(name, {len}) != at || (int) at < C@_MIN_HASH_VALUE || at > C@_MAX_HASH_VALUE) abort();"
                );
            }
            if self.has("-D") && self.has("-t") {
                // The entries of one keyword stand together: the first, then the others from the last.
                checks = format!(
                    "if (words@[at].value == 4 && (words@[at + 1].value != {} || words@[at + 2].value != {})) abort();",
                    self.keys.len(),
                    self.keys.len() - 2
                );
            }
            writeln!(
                self.input,
                "{{
                    size_t at, count = 0, bytes = 0;
                    for (at = 0; at < sizeof words@ / sizeof words@[0]; at++) {{
                        const char *name = {name};
                        if (!name || !*name) continue;
                        count++;
                        bytes += strlen(name);
                        {checks}
                    }}
                    printf(\" %d %d\", (int) count, (int) bytes);
                }}"
            )
            .unwrap();
            let up_to_nul = |key: &Vec<u8>| key.iter().take_while(|&&byte| byte != 0).count();
            let bytes: usize = self.keys.iter().map(up_to_nul).sum();
            write!(self.expected, " {} {bytes}", self.keys.len()).unwrap();
        }
        self.input += "puts(\"\");\n}\n";
    }
}

/// Makes a program of `count` cases in `languages` with `generator`, and runs it.
fn check(
    generator: (&str, &str),
    languages: &[&'static str],
    count: usize,
    toolchains: &[Toolchain],
) {
    let (rng, folder) = (
        &mut Xoshiro256PlusPlus::seed_from_u64(21),
        Folder::with(&[]),
    );
    let (mut includes, mut calls, mut expected) = (String::new(), String::new(), String::new());
    for number in 0..count {
        let case = Case::new(rng, number, languages[number % languages.len()]);
        // With both, gperf's own output does not compile.
        if generator != OURS && case.has("-D") && case.has("-P") {
            continue;
        }
        folder.write(&format!("{number}.gperf"), &case.input);
        let words = format!(
            "{} {} {number}.gperf --output={number}.h",
            generator.1, case.arguments
        );
        run(&mut folder.command(generator.0, &words)).ok();
        // With -D and -G, gperf has an array `lookup` that no option renames.
        writeln!(
            includes,
            "#define lookup lookup_of{number}\n#include \"{number}.h\"\n#undef lookup"
        )
        .unwrap();
        writeln!(calls, "run{number}();").unwrap();
        writeln!(expected, "{}", case.expected).unwrap();
    }
    folder.write(
        "main.c",
        format!("{PRELUDE}{includes}int main(void) {{\n{calls}return 0;\n}}\n"),
    );
    let flags = match generator.0 {
        PHF => format!("-DTERMINATOR=0 {STRICT}"),
        _ => "-DTERMINATOR=1 -w".to_owned(),
    };
    for &toolchain in toolchains {
        assert_same_lines(
            &folder.compile_and_run(toolchain, &flags),
            &expected,
            toolchain,
        );
    }
}

const OURS: (&str, &str) = (PHF, "gperf");
const C_LANGUAGES: [&str; 4] = ["ANSI-C", "C", "ANSI-C", "KR-C"];

#[test]
fn callers_work_with_our_output() {
    check(
        OURS,
        &C_LANGUAGES,
        60,
        &[CC, Toolchain("cc -std=c89", None)],
    );
}

#[test]
#[ignore = "needs the tools of scripts/install-tools"]
fn callers_work_with_it_under_every_compiler() {
    let c89 = [
        Toolchain("clang -std=c89", None),
        Toolchain("i686-linux-gnu-gcc -std=c89 -static", Some("qemu-i386")),
    ];
    check(OURS, &C_LANGUAGES, 32, &[&OTHER_C[..], &c89].concat());
    check(OURS, &["C++", "C++", "ANSI-C"], 45, &CPP);
}

#[test]
#[ignore = "needs the tools of scripts/install-tools"]
fn the_same_callers_work_with_gperfs_output() {
    // gperf leaves trigraphs in its strings, so these dialects are the ones that have none.
    check(
        ("gperf", ""),
        &C_LANGUAGES,
        60,
        &[Toolchain("gcc -std=gnu99", None)],
    );
    check(
        ("gperf", ""),
        &["C++", "C++", "ANSI-C"],
        45,
        &[Toolchain("g++ -x c++ -std=gnu++11", None)],
    );
}

#[test]
#[ignore = "needs the tools of scripts/install-tools"]
fn gperf_refuses_the_inputs_that_we_refuse() {
    let folder = Folder::with(&[]);
    for (options, input, _) in super::gperf_command::BAD_INPUTS {
        folder.write("in", input);
        let output = run(&mut folder.command("gperf", &format!("{options} in")));
        assert_eq!(output.status, Some(1), "{options} {input:?}");
    }
}
