//! Whole programs in the styles of real projects, built with `phf gperf` and with gperf itself.

use std::fs;

use super::{CC, CPP, Folder, PHF, Toolchain, run};

/// Each input in `programs`, its options, and what it prints.
const PROGRAMS: [(&str, &str, &str); 4] = [
    (
        "config",
        "-m 10",
        "Server.Port is too low\nunknown Server.Ports\n80 8 0\n",
    ),
    ("lexer", "-k *", "1020340\nselect 1 1\n"),
    ("aliases", "", "ISO-8859-1\nUS-ASCII\nUTF-8\nnone\n"),
    ("units", "-D", "length time speed 1\n"),
];

/// The offsets of the three canonical names, which it finds in the text of the `output`.
fn canonical_offsets(output: &str) -> String {
    let offset = |name| {
        let line = output
            .lines()
            .find(|line| line.contains(&format!("sizeof(\"{name}\")")))?;
        let (_, number) = line.split_once("stringpool_str")?;
        let (number, _) = number.split_once('[')?;
        Some(format!(
            "offsetof(struct stringpool_t, stringpool_str{number}),\n"
        ))
    };
    ["US-ASCII", "UTF-8", "ISO-8859-1"]
        .into_iter()
        .filter_map(offset)
        .collect()
}

/// Builds the programs with the generator `program`, whose first `words` come before the options.
fn check((program, words): (&str, &str), c: Toolchain, cpp: Option<Toolchain>) {
    for (name, options, expected) in PROGRAMS {
        let Some(toolchain) = (if name == "units" { cpp } else { Some(c) }) else {
            continue;
        };
        let folder = Folder::with(&[]);
        let path = format!(
            "{}/tests/c/programs/{name}.gperf",
            env!("CARGO_MANIFEST_DIR")
        );
        fs::copy(path, folder.path("in.gperf")).unwrap();
        let output = run(&mut folder.command(program, &format!("{words} {options} in.gperf"))).ok();
        folder.write("canonical.h", canonical_offsets(&output));
        folder.write("main.c", output);
        assert_eq!(folder.compile_and_run(toolchain, "-O2"), expected, "{name}");
    }

    // Two inputs have the same keys, and macros keep their functions apart. Each has its own pool.
    let folder = Folder::with(&[]);
    for name in ["a", "b"] {
        folder.write(name, "pear\nplum\n");
        let words = format!("{words} -P -I -E {name} --output-file={name}.h");
        run(&mut folder.command(program, &words)).ok();
    }
    folder.write(
        "main.c",
        "#define hash first_hash\n#define in_word_set first\n#include \"a.h\"\n#undef hash\n#undef in_word_set\n\
         #include \"b.h\"\n#include <stdio.h>\n\
         int main(void) { printf(\"%s %s\", first(\"pear\", 4), in_word_set(\"plum\", 4)); return 0; }\n",
    );
    assert_eq!(folder.compile_and_run(c, ""), "pear plum");
}

#[test]
fn whole_programs_work_with_our_output() {
    check((PHF, "gperf"), CC, None);
}

#[test]
#[ignore = "needs the tools of scripts/install-tools"]
fn whole_programs_work_with_both_generators() {
    check((PHF, "gperf"), super::OTHER_C[1], Some(CPP[1]));
    check(("gperf", ""), CC, Some(CPP[0]));
}
