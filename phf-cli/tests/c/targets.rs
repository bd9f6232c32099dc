//! Both C outputs under the limits and the warnings of particular compilers and targets.

use super::{CC, Folder, STRICT, run};

/// A folder with these keys in the header `t.h`, and in the stand-in's output `g.h`.
fn both(keys: &str, options: &str, gperf_options: &str) -> Folder {
    let folder = Folder::with(&[]);
    folder.write("keys.txt", keys);
    folder
        .phf(&format!("gen keys.txt --emit c -o t.h {options}"))
        .ok();
    folder
        .phf(&format!("gperf keys.txt --output-file=g.h {gperf_options}"))
        .ok();
    folder
}

fn numbered(count: usize, prefix: &str) -> String {
    String::from_iter((0..count).map(|number| format!("{prefix}{number}\n")))
}

/// The most characters between two quotes in `code`, and the most bytes in adjacent literals.
fn longest_literals(code: &str) -> (usize, usize) {
    let (mut piece, mut literal, mut longest) = (None, 0, (0, 0));
    let mut bytes = code.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match (byte, piece) {
            (b'"', None) => piece = Some(at),
            (b'"', Some(start)) => (longest.0, piece) = (longest.0.max(at - start), None),
            (b'\\', Some(_)) => {
                let is_octal = bytes.next().is_some_and(|(_, next)| next.is_ascii_digit());
                bytes
                    .by_ref()
                    .take(if is_octal { 2 } else { 0 })
                    .for_each(drop);
                literal += 1;
            }
            (_, Some(_)) => literal += 1,
            (_, None) if byte.is_ascii_whitespace() => {}
            (_, None) => literal = 0,
        }
        longest.1 = longest.1.max(literal);
    }
    longest
}

#[test]
fn no_literal_passes_the_limits_of_msvc() {
    let (medium, long) = ("é".repeat(8200), "x".repeat(65_535));
    let keys = format!("{}{medium}\n{long}\n", numbered(5000, "keyword_"));
    for gperf_options in ["-I", "-I -P"] {
        let folder = both(&keys, "--enum Word", gperf_options);
        folder.write("v.csv", format!("a,{medium}\nb,{long}\n"));
        folder
            .phf("gen v.csv --no-header --reverse --emit c --name v -o v.h")
            .ok();
        folder.write(
            "main.c",
            r#"#include <stdio.h>
            #include <string.h>
            #ifdef AS_MSVC
            #define _MSC_VER 1900
            #endif
            #include "g.h"
            #include "t.h"
            #include "v.h"
            int main(void) {
                const char *a = "", *b = "";
                Word word = Word_Keyword0;
                if (!v_get("a", 1, &a) || !v_get("b", 1, &b) || !table_get(b, strlen(b), &word)) return 1;
                printf("%d %d ", (int) strlen(a), (int) strlen(b));
                printf("%d %d", strcmp(Word_as_str(word), b), strcmp(in_word_set(b, strlen(b)), b));
                return 0;
            }
            "#,
        );
        for flags in ["", "-DAS_MSVC"] {
            assert_eq!(folder.compile_and_run(CC, flags), "16400 65535 0 0");
        }
        let (piece, literal) =
            longest_literals(&run(&mut folder.command("cc", "-E -P -DAS_MSVC main.c")).ok());
        assert!(
            (1000..=16_380).contains(&piece) && (16_400..65_535).contains(&literal),
            "{piece} {literal}"
        );
    }
}

#[test]
#[ignore = "needs the tools of scripts/install-tools"]
fn a_cortex_m0_needs_no_library() {
    let long = "a key of more than sixteen bytes with the number ";
    for (keys, options, gperf_options) in [
        ("pear\nplum\n".to_owned(), "", ""),
        (numbered(300, "key "), "--compact", "-P"),
        (numbered(300, long), "--ignore-case", "--ignore-case"),
        (numbered(9000, "keyword "), "", ""),
    ] {
        let folder = both(&keys, options, gperf_options);
        folder.write(
            "use.c",
            "#include \"t.h\"\n#include \"g.h\"\n\
             int start(const char *s, size_t n) { return table_contains(s, n) && in_word_set(s, n); }\n",
        );
        for level in ["-O0", "-O2", "-Os"] {
            let words =
                format!("-mcpu=cortex-m0 -mthumb {level} -ffreestanding -nostdlib -e start use.c");
            run(&mut folder.command("arm-none-eabi-gcc", &words)).ok();
        }
    }
}

#[test]
#[ignore = "needs the tools of scripts/install-tools"]
fn particular_compilers_give_no_warning() {
    let keys = "if\nelse\nwhile\nreturn\n_Static_assert\n";
    let short_buffer = "int f(char first, size_t len) { char b[2]; b[0] = first; b[1] = 0; return table_contains(b, len) + !in_word_set(b, len); }";
    let c = format!("#include \"t.h\"\n#include \"g.h\"\n{short_buffer}\n");
    let cpp = "#include <stddef.h>\nnamespace lib {\n#include \"g.h\"\n}\n#include \"t.h\"\nuint32_t counter;\n";
    let msvc = "--target=x86_64-pc-windows-msvc -ffreestanding";
    for (language, source, compiler, flags) in [
        ("ANSI-C", &*c, "gcc", "-O2"),
        ("ANSI-C", &c, "gcc", "-O3"),
        ("ANSI-C", &c, "clang", msvc),
        ("C++", cpp, "clang", &format!("-x c++ {msvc}")),
        (
            "C++",
            cpp,
            "g++",
            "-x c++ -Wzero-as-null-pointer-constant -Wuseless-cast -Wold-style-cast",
        ),
        (
            "C++",
            cpp,
            "clang++",
            "-x c++ -Wzero-as-null-pointer-constant -Wcast-align",
        ),
    ] {
        let folder = both(keys, "", &format!("-L {language}"));
        folder.write("use.c", source);
        run(&mut folder.command(compiler, &format!("{flags} {STRICT} -c use.c"))).ok();
    }
}
