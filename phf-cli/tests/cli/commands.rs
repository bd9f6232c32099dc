//! `get`, `list`, `stats`, `completions`, help, and the exit statuses.

use std::fs::File;

use serde_json::json;

use crate::{Folder, PHF, numbered_keys, run};

#[test]
fn get_prints_hits_and_misses() {
    let folder = Folder::with(&[("k.txt", "if\n-=\n"), ("n.csv", "-5,a\n0x10,(not found)\n")]);
    assert_eq!(
        folder.phf("get k.txt if iff -- -=").ok(),
        "if\t0\niff\t(not found)\n-=\t1\n"
    );
    assert_eq!(folder.phf("get k.txt IF -i --enum Token").ok(), "IF\tIf\n");
    assert_eq!(
        folder.phf("get n.csv --key-type i8 16").ok(),
        "16\t\"(not found)\"\n"
    );

    let ran = folder.phf("get n.csv -5 251 --key-type i8 --json");
    assert!(ran.stderr.contains("range of i8"), "{ran:?}");
    assert_eq!(
        ran.json(),
        json!([{"key": -5, "value": "a"}, {"key": "251", "value": null}])
    );
}

#[test]
fn list_shows_what_was_read() {
    let folder = Folder::with(&[
        ("d.json", r#"{"a\tb": 1.5, "": 2, "é": 0}"#),
        ("empty.txt", ""),
    ]);
    assert_eq!(
        folder.phf("list d.json").ok(),
        "\"a\\tb\"\t1.5\n\"\"\t2.0\né\t0.0\n"
    );
    assert_eq!(folder.phf("list empty.txt --json").json(), json!([]));

    let listed = folder.phf("list d.json --json").ok();
    let expected = json!([{"key": "a\tb", "value": 1.5}, {"key": "", "value": 2.0}, {"key": "é", "value": 0.0}]);
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&listed).unwrap(),
        expected
    );
    folder.write("listed", &listed);
    let piped = File::open(folder.path("listed")).unwrap();
    assert_eq!(
        run(folder.command(PHF, "list - --json").stdin(piped)).ok(),
        listed
    );

    folder.write("b.tsv", b"a\xff\tinf\n");
    let listed = folder
        .phf("list b.tsv --key-type bytes --value-type f32 --no-header --json")
        .json();
    assert_eq!(listed, json!([{"key": [97, 255], "value": "inf"}]));
}

#[test]
fn options_reach_the_reader() {
    let folder = Folder::with(&[]);
    folder.write("t", b"Title\nn:k\n# note\n1: \"\xe9\n2:X\n3:x\n");
    let options = "--format csv --delimiter : --encoding latin1 --skip 1 --header --comment --no-quotes \
        --keep-spaces --key k --value n --value-type u8 --ignore-case --duplicates last";
    let ran = folder.phf(&format!("list t --json {options}"));
    assert!(ran.stderr.starts_with("warning: t:6: dropped 1 row "));
    assert_eq!(ran.stderr.lines().count(), 1);
    assert_eq!(
        ran.json(),
        json!([{"key": " \"é", "value": 1}, {"key": "x", "value": 3}])
    );

    folder.write("t.csv", "# a,x\nname,y\n");
    assert_eq!(
        folder
            .phf("list t.csv --no-comment --no-header --keys-only")
            .ok(),
        "# a\t0\nname\t1\n"
    );
}

#[test]
fn warnings_go_to_standard_error() {
    let folder = Folder::with(&[("c.csv", "name,size\nfig,5\n")]);
    let ran = folder.phf("list c.csv");
    assert!(
        ran.stderr.starts_with("warning: c.csv:1: guessed"),
        "{ran:?}"
    );
    assert_eq!(ran.ok(), "fig\t5\n");
    assert_eq!(folder.phf("list c.csv --quiet").stderr, "");
}

#[test]
fn stats_add_up() {
    let folder = Folder::with(&[("k.txt", &numbered_keys(3000)), ("empty.txt", "")]);
    let stats = folder.phf("stats k.txt --json").json();
    let sizes: Vec<u64> = serde_json::from_value(stats["bucket_sizes"].clone()).unwrap();
    let moment = |power| {
        sizes
            .iter()
            .zip(0_u64..)
            .map(|(count, size)| count * size.pow(power))
            .sum::<u64>()
    };
    assert_eq!((moment(0), moment(1)), (2048, 3000));
    assert_eq!(
        (&stats["keys"], &stats["buckets"]),
        (&json!(3000), &json!(2048))
    );
    assert_eq!(stats["slots"], 3000);
    assert_eq!(stats["sum_of_squares"], moment(2));
    assert_eq!(stats["max_bucket"], sizes.len() - 1);
    assert!(stats["first_level_tries"].as_u64().unwrap() >= 1);

    let text = folder.phf("stats k.txt").ok();
    for part in [
        &format!("{}, against the bound 4n = 12000", moment(2)),
        "bytes a key",
        "23.1%",
        "33.9%",
        "24.8%",
    ] {
        assert!(text.contains(part), "{text} lacks {part}");
    }
    assert!(!folder.phf("stats empty.txt").ok().contains("NaN"));
}

#[test]
fn stats_name_a_shortcut_that_an_option_turns_off() {
    let folder = Folder::with(&[("n.txt", &numbered_keys(500).replace("key", ""))]);
    let stats = folder.phf("stats n.txt --key-type u32 --json").json();
    assert_eq!(
        (&stats["shortcut"], &stats["buckets"]),
        (&json!("direct indexing"), &json!(256))
    );
    assert!(
        folder
            .phf("stats n.txt --key-type u32")
            .ok()
            .contains("direct indexing")
    );
    assert!(
        folder
            .phf("stats n.txt --key-type u32 --force-fks --json")
            .json()["shortcut"]
            .is_null()
    );
    assert!(
        folder
            .phf("gen n.txt --key-type u32")
            .ok()
            .contains("let step = key;")
    );
    assert!(
        folder
            .phf("gen n.txt --key-type u32 --force-fks")
            .ok()
            .contains("let bucket = ")
    );
}

#[test]
fn the_seed_decides_the_table() {
    let folder = Folder::with(&[("k.txt", &numbered_keys(100))]);
    let table = |seed: u32| {
        folder
            .phf(&format!("gen k.txt --seed {seed}"))
            .ok()
            .split_once('\n')
            .unwrap()
            .1
            .to_owned()
    };
    assert_eq!(table(1), table(1));
    assert_ne!(table(1), table(2));
}

#[test]
fn a_random_seed_is_recorded() {
    let folder = Folder::with(&[("k.txt", &numbered_keys(100))]);
    let [one, other] = [(); 2].map(|()| folder.phf("gen k.txt --seed random").ok());
    assert_ne!(one, other);
    let (_, words) = one
        .lines()
        .next()
        .unwrap()
        .split_once("with: phf ")
        .unwrap();
    assert_eq!(folder.phf(words).ok(), one);
    folder
        .phf("gen k.txt --seed random -o k.rs --check")
        .fails(2, &["first line"]);
}

#[test]
fn bad_input_exits_with_1_and_bad_usage_with_2() {
    let folder = Folder::with(&[("k.txt", "a\nb\n"), ("twice.txt", "a\nb\na\n")]);
    for command in ["gen", "list", "stats", "get"] {
        let key = if command == "get" { "a" } else { "" };
        folder
            .phf(&format!("{command} twice.txt {key}"))
            .fails(1, &["twice.txt:3", "line 1"]);
        folder
            .phf(&format!("{command} missing.txt {key}"))
            .fails(1, &["missing.txt"]);
        folder
            .phf(&format!("{command} . {key}"))
            .fails(1, &["cannot read"]);
        folder
            .phf(&format!(
                "{command} missing.txt {key} --keys-only --value 2"
            ))
            .fails(2, &["--keys-only"]);
    }
    for words in [
        "",
        "gen",
        "get k.txt",
        "make k.txt",
        "gen k.txt --seed x",
        "gen k.txt --emit go",
        "gen k.txt --name N",
        "list k.txt --key-type f32",
        "list k.txt --header --no-header",
        "list k.txt --delimiter ab",
    ] {
        folder.phf(words).fails(2, &[]);
    }
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(
            Folder::with(&[])
                .phf(&format!("completions {shell}"))
                .ok()
                .contains("force-fks")
        );
    }
}

#[test]
fn the_manual_page_describes_each_command_and_option_once() {
    let page = Folder::with(&[]).phf("man").ok();
    assert_eq!(page.matches("\n.TH phf 1 ").count(), 1);
    for command in ["GEN", "GET", "LIST", "STATS", "GPERF", "COMPLETIONS", "MAN"] {
        assert!(
            page.contains(&format!("\n.SH \"PHF {command}\"\n")),
            "{command}"
        );
    }
    for help in [
        "Read several delimiters in a row",
        "Refuse keywords that are not ASCII",
    ] {
        assert_eq!(page.matches(help).count(), 1, "{help}");
    }
}

/// Runs each line of `text` that starts with `prompt`, beside the example files.
#[cfg(unix)]
fn run_examples(text: &str, prompt: &str, mut check: impl FnMut(usize, crate::Ran)) {
    let folder = Folder::with(&[]);
    for name in [
        "src",
        ".local/share/bash-completion/completions",
        ".config/fish/completions",
    ] {
        std::fs::create_dir_all(folder.path(name)).unwrap();
    }
    for entry in
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/data")).unwrap()
    {
        let entry = entry.unwrap();
        std::fs::copy(entry.path(), folder.path("").join(entry.file_name())).unwrap();
    }
    let examples = text
        .lines()
        .enumerate()
        .filter_map(|(index, line)| Some((index, line.strip_prefix(prompt)?)));
    let count = examples
        .map(|(index, words)| {
            check(
                index,
                run(folder
                    .command("sh", "-c")
                    .env("HOME", folder.path(""))
                    .args([&format!("\"$0\" {words} 2>&1"), PHF])),
            )
        })
        .count();
    assert!(count > 5);
}

#[cfg(unix)]
#[test]
fn the_examples_in_the_help_work() {
    let help = ["gen", "get", "list", "stats", "completions", ""]
        .map(|command| Folder::with(&[]).phf(&format!("{command} --help")).ok());
    assert!(help.iter().all(|help| help.contains("Examples:")));
    run_examples(&help.concat(), "  phf ", |_, ran| drop(ran.ok()));
}

#[cfg(unix)]
#[test]
fn the_examples_in_the_manual_print_what_it_shows() {
    let readme = concat!(env!("CARGO_MANIFEST_DIR"), "/../README.md");
    let manual = crate::manual() + &std::fs::read_to_string(readme).unwrap();
    run_examples(&manual, "$ phf ", |index, ran| {
        let shown = manual
            .lines()
            .skip(index + 1)
            .take_while(|line| !line.starts_with(['$', '`']));
        assert_eq!(
            ran.stdout.lines().collect::<Vec<_>>(),
            shown.collect::<Vec<_>>()
        );
    });
}

#[test]
fn the_textbook_form_answers_and_counts_its_slots() {
    let folder = Folder::with(&[("k.txt", &numbered_keys(500)), ("n.txt", "-5\n7\n")]);
    let found = folder.phf("get k.txt --textbook key7 key500 --json").json();
    assert_eq!(
        (&found[0]["value"], &found[1]["value"]),
        (&json!(7), &json!(null))
    );
    let found = folder
        .phf("get n.txt --textbook --key-type i8 --json -- -5 5")
        .json();
    assert_eq!(
        (&found[0]["value"], &found[1]["value"]),
        (&json!(0), &json!(null))
    );

    let stats = folder.phf("stats k.txt --textbook --json").json();
    assert_eq!(
        (&stats["buckets"], &stats["shortcut"]),
        (&json!(500), &json!(null))
    );
    assert_eq!(stats["slots"], stats["sum_of_squares"]);
    let source = folder.phf("gen k.txt --textbook --seed 3").ok();
    assert!(
        source
            .lines()
            .next()
            .unwrap()
            .ends_with("--seed 3 --textbook")
    );
    folder
        .phf("gen k.txt --textbook --emit packed")
        .fails(2, &["--textbook", "standalone"]);
}
