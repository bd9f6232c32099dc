//! A header in a project of several files, and in C++17.

use std::fs;

use super::{CC, Folder, STRICT, Toolchain, run};

const OPTIONS: &str = "--emit c --name kw --key word --record Word --field word --field kind:enum --index kind --index n";

fn project() -> Folder {
    let folder = Folder::with(&[]);
    folder.write(
        "k.csv",
        "word,kind,n\nif,branch,one\nwhile,a loop that is spelled out,two\n",
    );
    folder.phf(&format!("gen k.csv {OPTIONS} -o kw.h")).ok();
    folder.write("table.c", "#define KW_EXTERN\n#include \"kw.h\"\n#define KW_IMPLEMENTATION\n#include \"kw.h\"\n#include \"kw.h\"\n");
    folder
}

/// Links `table.c`, compiled as `table` says, with a caller that has only the declarations.
fn check_one_copy(table: &str, caller: Toolchain) {
    let folder = project();
    let (compiler, flags) = table.split_once(' ').unwrap();
    run(&mut folder.command(compiler, &format!("{flags} {STRICT} -c table.c"))).ok();
    folder.write(
        "main.c",
        r#"#include <stdio.h>
        #define KW_EXTERN
        #include "kw.h"
        int main(void) {
            const Word *word = NULL, *same = NULL;
            size_t len = 0;
            if (!kw_get("while", 5, &word) || !kw_by_kind(word->kind, &same) || !kw_entry(0, NULL, &len, NULL)) return 1;
            printf("%s %d %d %d", kw_Kind_as_str(word->kind), word == same, kw_contains("i", 1), (int) len + KW_LEN);
            return 0;
        }
        "#,
    );
    let (compiler, flags) = caller.0.split_once(' ').unwrap();
    run(&mut folder.command(compiler, &format!("{flags} {STRICT} -c main.c"))).ok();
    let has_text = |object| {
        String::from_utf8_lossy(&fs::read(folder.path(object)).unwrap()).contains("spelled out")
    };
    assert!(has_text("table.o") && !has_text("main.o"));
    run(&mut folder.command(compiler, "main.o table.o -o main")).ok();
    let printed = run(&mut folder.command(folder.path("main").to_str().unwrap(), "")).ok();
    assert_eq!(printed, "a loop that is spelled out 1 0 4");
}

#[test]
fn one_file_may_hold_the_table_for_all() {
    check_one_copy(CC.0, CC);
}

#[test]
#[ignore = "needs the tools of scripts/install-tools"]
fn c_and_cpp_files_share_a_table() {
    check_one_copy(CC.0, Toolchain("g++ -x c++ -std=c++17", None));
    check_one_copy("clang++ -x c++ -std=c++20", CC);
}

#[test]
#[ignore = "needs the tools of scripts/install-tools"]
fn cpp17_takes_a_string_view() {
    let folder = project();
    for (before, after) in [
        ("", ""),
        ("extern \"C\" {", "}"),
        ("namespace words {", "} using namespace words;"),
    ] {
        folder.write(
            "main.c",
            format!(
                r#"#include <cstdint>
                #include <cstdio>
                #include <stddef.h>
                #include <stdint.h>
                {before}
                #include "kw.h"
                {after}
                #include <string>
                #include <string_view>
                int main() {{
                    const std::string_view line = "while if";
                    const Word *word = nullptr;
                    std::printf("%d%d", kw_contains(line), kw_contains(std::string_view()));
                    std::printf("%d%d", kw_contains(line.substr(0, 5)), kw_contains(std::string("if")));
                    std::printf("%d%d", kw_get("if", nullptr), kw_by_n(std::string_view("two"), &word));
                    std::puts(word->word);
                }}
                "#
            ),
        );
        for compiler in ["g++ -x c++ -std=c++17", "clang++ -x c++ -std=c++20"] {
            let flags = format!("{STRICT} -Wzero-as-null-pointer-constant");
            assert_eq!(
                folder.compile_and_run(Toolchain(compiler, None), &flags),
                "001111while\n"
            );
        }
    }
}

#[test]
fn an_absolute_path_stays_out_of_the_output() {
    let [first, moved] = [project(), project()];
    for emit in ["c", "standalone", "table"] {
        let generate = |folder: &Folder| {
            let words = format!("gen --key word --value n --emit {emit}");
            run(folder.command(super::PHF, &words).arg(folder.path("k.csv"))).ok()
        };
        assert!(generate(&first).contains("phf gen k.csv "));
        assert_eq!(generate(&first), generate(&moved));
    }
}
