//! The command line, the input and the messages of `phf gperf`.

use std::fs::{self, File};
use std::time::{Duration, SystemTime};

use super::{CC, Folder, PHF, STRICT, run};

/// The options, the input, and a part of the message.
pub const BAD_INPUTS: [(&str, &str, &str); 21] = [
    ("", "", "in: there are no keywords"),
    ("", "%%\n# none\n%%\n", "in: there are no keywords"),
    ("", "a\n\nb\n", "in:2: the keyword is empty"),
    ("", "a\n\"\"\n", "in:2: the keyword is empty"),
    (
        "",
        "a\nb\na\n",
        "in:3: \"a\" repeats the keyword of line 1; -D",
    ),
    ("--ignore-case", "a\nA\n", "in:2: \"A\" repeats"),
    ("-7", "é\n", "in:1: \"\\xc3\\xa9\" is not ASCII"),
    ("", "\"a\n", "in:1: the quoted keyword has no closing quote"),
    (
        "",
        "\"a\\q\"\n",
        "in:1: the quoted keyword has the unknown escape",
    ),
    (
        "",
        "\"a\" ,1\n",
        "in:1: the quoted keyword is not followed by a delimiter",
    ),
    (
        "",
        "%enum\na\n",
        "in:1: \"%enum\" stands among the keywords",
    ),
    (
        "",
        "%readonly\n%%\na\n",
        "in:1: \"%readonly\" is not a declaration",
    ),
    (
        "",
        "%enum x\n%%\na\n",
        "in:1: \"%enum x\" has text after its end",
    ),
    ("", "%switch\n%%\na\n", "in:1: \"%switch\" needs ="),
    ("", "%define slot-name\n%%\na\n", "needs a value"),
    ("", "\n%{\n%%\na\n", "in:2: this %{ has no %}"),
    ("", "%}\n%%\na\n", "in:1: this %} has no %{"),
    (
        "",
        "%{\n%{\n%}\n%%\na\n",
        "in:2: this %{ stands inside another",
    ),
    ("", "% enum\n%%\na\n", "is not a declaration"),
    ("", "%switch=-1\n%%\na\n", "needs a number above 0"),
    ("-t", "a\n", "needs a struct"),
];

#[test]
fn bad_input_is_named_with_its_line_and_leaves_the_output_alone() {
    let folder = Folder::with(&[]);
    folder.write("out.c", "old");
    for (options, input, message) in BAD_INPUTS {
        folder.write("in", input);
        folder
            .phf(&format!("gperf {options} in --output-file out.c"))
            .fails(1, &[message]);
    }
    assert_eq!(fs::read(folder.path("out.c")).unwrap(), b"old");
}

#[test]
fn bad_usage_has_status_1() {
    let folder = Folder::with(&[]);
    folder.write("in", "a\n");
    for (words, message) in [
        ("-tx in", "no option -x"),
        ("--bogus in", "no option --bogus"),
        ("--compare-str in", "--compare-lengths or --compare-strncmp"),
        ("--enum=1 in", "--enum takes no value"),
        ("in -N", "needs a value"),
        ("-S0 in", "--switch needs"),
        ("-k in", "--key-positions needs"),
        ("-s in", "--size-multiple needs"),
        ("in in", "second input"),
        ("missing", "missing"),
        ("in --output-file=in", "same file"),
        ("in --output-file=no/folder", "cannot write"),
    ] {
        folder.phf(&format!("gperf {words}")).fails(1, &[message]);
    }
}

#[test]
fn every_spelling_gives_the_same_output() {
    let folder = Folder::with(&[]);
    folder.write(
        "in",
        "struct s { const char *name; int n; };\n%%\na=1\nb,c=2\n",
    );
    let plain = folder.phf("gperf -t -C -G -l -e = -N find -H mix in").ok();
    assert!(
        plain.contains("{\"b,c\",2}") && plain.contains("\nfind ("),
        "{plain}"
    );
    for words in [
        "-tCGle= -Nfind -Hmix in",
        "in -tCGlN find -H other -H mix -e=",
        "--struct --readonly --global --compare-strlen --delim== --lookup find --hash-fn-name=mix -- in",
        "-acCgoptGlnrdO -e= -Nfind -Hmix -s -3 -s1/3 -k 1,3-5,$ -k* -m 9 -j1 -i 7 -f 0 -F ,0 --null in",
        "-tCGle= -Nfind -Hmix -L ANSI-C --output-file - in",
    ] {
        assert_eq!(folder.phf(&format!("gperf {words}")).ok(), plain, "{words}");
    }

    std::os::unix::fs::symlink(PHF, folder.path("gperf")).unwrap();
    let link = |words| folder.command(folder.path("gperf").to_str().unwrap(), words);
    assert_eq!(run(&mut link("-tCGle= -Nfind -Hmix in")).ok(), plain);
    assert!(
        run(&mut link("--version"))
            .ok()
            .starts_with("GNU gperf 3.1\nThis is phf ")
    );
    assert!(run(&mut link("-h")).ok().contains("--struct-type"));

    // Standard input has no name for a `#line`.
    let piped =
        run(link("-tCGle= -Nfind -Hmix").stdin(File::open(folder.path("in")).unwrap())).ok();
    let unmarked = plain.lines().filter(|line| !line.starts_with("#line"));
    assert_eq!(piped.lines().count(), unmarked.count());
    assert!(piped.contains("{\"b,c\",2}") && piped.contains("\nfind ("));
}

#[test]
fn an_unchanged_output_is_still_newer_for_make() {
    let folder = Folder::with(&[]);
    folder.write("in", "a\n");
    folder.phf("gperf in --output-file=out.c").ok();
    let (file, old) = (
        File::open(folder.path("out.c")).unwrap(),
        SystemTime::now() - Duration::from_secs(100),
    );
    file.set_modified(old).unwrap();
    folder.phf("gperf in --output-file=out.c").ok();
    assert!(
        fs::metadata(folder.path("out.c"))
            .unwrap()
            .modified()
            .unwrap()
            > old + Duration::from_secs(50)
    );
}

#[test]
fn doubtful_input_gets_a_warning() {
    let folder = Folder::with(&[]);
    for (input, warning) in [
        ("\u{feff}a\n", "in:1: the byte-order mark"),
        ("%language=Ada\n%%\na\n", "the language \"Ada\""),
        ("%enum\n%% a\nb\n", "in:2: skipped \"a\""),
        ("%{\n%enum\n%}\n%%\na\n", "in:2: between %{ and %}"),
    ] {
        folder.write("in", input);
        let output = run(&mut folder.command(PHF, "gperf in"));
        assert!(
            output.status == Some(0) && output.stderr.contains(warning),
            "{output:?}"
        );
    }
}

#[test]
fn cr_lf_ends_a_line() {
    let folder = Folder::with(&[]);
    let input = "%{\n#define TWO \\\n2\n%}\n%language=C++\n%struct-type\nstruct s { char *name; int n; };\n%%\na\n\"b\\r\", TWO\n%%\nint x;\n";
    let output = |input: &str| {
        folder.write("in", input);
        folder.phf("gperf in").ok()
    };
    assert_eq!(output(&input.replace('\n', "\r\n")), output(input));
    assert!(output(input).contains("\"b\\015\""));
}

#[test]
fn a_byte_order_mark_is_named_when_it_causes_an_error() {
    let folder = Folder::with(&[]);
    for (input, part) in [
        (
            "\u{feff}%{\n%}\n%%\na\n".as_bytes(),
            "in:2: this %} has no %{. The cause: the byte-order mark",
        ),
        (
            b"\xff\xfea\0\n\0",
            "error: in:1: the file starts with the byte-order mark of UTF-16",
        ),
        (
            "\u{feff}a\n\"b\n".as_bytes(),
            "in:2: the quoted keyword has no closing quote\n",
        ),
    ] {
        folder.write("in", input);
        folder.phf("gperf in").fails(1, &[part]);
    }
}

#[test]
fn unusual_inputs_compile_together() {
    let folder = Folder::with(&[]);
    let many = String::from_iter((0..9000).map(|number| format!("keyword{number}\n")));
    let inputs: [(&str, &[u8]); 7] = [
        // The member has no room for a NUL, and the row leaves a member out.
        (
            "-tlC",
            b"struct a { char name[2]; int n, m; } /* ; */\n%%\n\"\\0\\377\", 1 // one\n",
        ),
        (
            "-t",
            b"%{\n/* \xe9 */\r\n%}\r\nstruct b { char *name; int line; };\r\n%%\r\nx, __LINE__\r\n",
        ),
        (
            "-tT",
            b"%{\ntypedef struct { const char *name; } c;\n%}\nc;\n%%\nx",
        ),
        // A lone `%%` after keywords opens the code.
        ("", b"x\n%%\nstatic const char *const file = __FILE__;"),
        // gperf writes no array for these, so their names are free.
        ("-GS1 -l", b"%{\nint wordlist, lengthtable;\n%}\n%%\nx\n"),
        (
            "-G -W words",
            b"%define constants-prefix \n%enum\r\n%%\nx\n",
        ),
        ("-P", many.as_bytes()),
    ];
    let mut main = "#include <stdio.h>\n#include <string.h>\n".to_owned();
    for (number, (options, input)) in inputs.iter().enumerate() {
        folder.write("i\\\"??-", input);
        folder.phf(&format!(
            "gperf {options} --constants-prefix=C{number} -N find{number} -H hash{number} i\\\"??- --output={number}.h"
        )).ok();
        main += &format!("#include \"{number}.h\"\n");
    }
    main += r#"int main(void) {
        printf("%d %d %s ", find0("\0\377", 2)->n, find1("x", 1)->line, find2("x", 1)->name);
        printf("%s %s %s %s ", find3("x", 1), file, find4("x", 1), find5("x", 1));
        printf("%s %d", find6("keyword8999", 11), !find6("keyword9000", 11) && !find0("\0\0", 2));
        return 0;
    }
    "#;
    folder.write("main.c", main);
    let printed = folder.compile_and_run(CC, &format!("{STRICT} -Wno-shadow"));
    assert_eq!(printed, "1 6 x x i\\\"??- x x keyword8999 1");
}
