//! Full disks, kills, closed pipes and endless input.

use std::fs::{self, File};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::CommandExt;
use std::process::Stdio;

use crate::{Folder, PHF, Ran, numbered_keys, run};

fn folder() -> Folder {
    Folder::with(&[("k.txt", &numbered_keys(5000)), ("out.rs", "old")])
}

/// Runs a shell script in which `$0` is the command.
fn shell(folder: &Folder, script: &str) -> Ran {
    run(folder.command("sh", "-c").args([script, PHF]))
}

// A limit on the size of files makes a write fail halfway, as a full disk does.
#[test]
fn a_failed_write_leaves_the_old_output_and_no_litter() {
    let folder = folder();
    shell(
        &folder,
        r#"trap '' XFSZ; ulimit -f 8; exec "$0" gen k.txt -o out.rs"#,
    )
    .fails(1, &["out.rs", "cannot write"]);
    assert_eq!(folder.read("out.rs"), "old");
    assert_eq!(folder.names(), ["k.txt", "out.rs"]);
}

// Unless it is ignored, the signal for that limit kills the process in the middle of the write.
#[test]
fn a_kill_during_the_write_leaves_the_old_output() {
    let folder = folder();
    let killed = shell(
        &folder,
        r#"ulimit -c 0; ulimit -f 8; exec "$0" gen k.txt -o out.rs"#,
    );
    assert_eq!(killed.status, None, "{killed:?}");
    assert_eq!(folder.read("out.rs"), "old");
    folder.phf("gen k.txt -o out.rs").ok();
    folder.phf("gen k.txt -o out.rs --check").ok();
}

#[test]
fn an_unwritable_folder_leaves_the_old_output() {
    const NOBODY: u32 = 65534;
    let folder = folder();
    let chmod = |name, mode| {
        fs::set_permissions(folder.path(name), fs::Permissions::from_mode(mode)).unwrap()
    };
    // Root may write anywhere, and another user may be unable to reach the build folder.
    run(folder.command("cp", "").args([PHF, "phf"])).ok();
    let mut command = folder.command("./phf", "gen k.txt -o out.rs");
    if folder.path(".").metadata().unwrap().uid() == 0 {
        command.uid(NOBODY);
    }
    for (name, mode) in [
        ("phf", 0o755),
        ("k.txt", 0o644),
        ("out.rs", 0o666),
        (".", 0o555),
    ] {
        chmod(name, mode);
    }
    let ran = run(&mut command);
    chmod(".", 0o700);
    ran.fails(1, &["out.rs", "cannot write", "denied"]);
    assert_eq!(folder.read("out.rs"), "old");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let folder = folder();
    for words in [
        "gen k.txt",
        "list k.txt",
        "list k.txt --json",
        "get k.txt key1",
        "stats k.txt",
        "completions bash",
    ] {
        // The pipe into a process that has ended is closed for certain.
        let mut reader = folder
            .command("true", "")
            .stdin(Stdio::piped())
            .spawn()
            .unwrap();
        let pipe = reader.stdin.take().unwrap();
        reader.wait().unwrap();
        let ran = run(folder.command(PHF, words).stdout(pipe));
        assert_eq!((ran.status, ran.stderr.as_str()), (Some(0), ""), "{words}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_standard_output_is_an_error() {
    let folder = folder();
    for words in ["gen k.txt", "get k.txt key1"] {
        let full = File::options().write(true).open("/dev/full").unwrap();
        run(folder.command(PHF, words).stdout(full)).fails(1, &["standard output", "No space"]);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn input_beyond_a_limit_is_refused_within_little_memory_and_time() {
    let folder = Folder::with(&[
        ("long.txt", &"k".repeat(4 << 20)),
        ("wide.csv", &",".repeat(4 << 20)),
        ("deep.json", &"[".repeat(4 << 20)),
        ("deep.tsv", &format!("a\t{}", "-".repeat(100_000))),
    ]);
    // The memory limit leaves no room for a second copy of the long key.
    for (name, len) in [("huge.txt", 1 << 40), ("long.csv", 24 << 20)] {
        let file = File::create(folder.path(name)).unwrap();
        file.set_len(len).unwrap();
    }
    for words in [
        "huge.txt",
        "- < huge.txt",
        "long.txt",
        "long.csv",
        "wide.csv",
        "deep.json",
        "deep.tsv --value-expr i8",
    ] {
        shell(
            &folder,
            &format!(r#"ulimit -v 55000; ulimit -t 20; exec "$0" gen {words}"#),
        )
        .fails(1, &["limit"]);
    }
    shell(
        &folder,
        r#"ulimit -v 200000; ulimit -t 10; exec "$0" gen - < /dev/zero"#,
    )
    .fails(1, &["<stdin>", "memory"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_descriptor_is_written_to_and_never_replaced() {
    let folder = Folder::with(&[("k.txt", "a\n")]);
    std::os::unix::fs::symlink("/dev/stdout", folder.path("link")).unwrap();
    let table = folder.phf("gen k.txt").ok();
    for (output, number) in [
        ("/dev/stdout", 1),
        ("/dev/stderr", 2),
        ("/dev/fd/3", 3),
        ("/proc/self/fd/1", 1),
        ("link", 1),
    ] {
        // Content that equals the table must not pass for an output that is up to date.
        folder.write("log", &table);
        shell(
            &folder,
            &format!(r#""$0" gen k.txt -o {output} {number}>> log"#),
        )
        .ok();
        assert_eq!(folder.read("log"), table.repeat(2), "{output}");
    }
    shell(
        &folder,
        r#"{ echo a; "$0" gen k.txt -o /dev/stdout; echo b; } > log"#,
    )
    .ok();
    assert_eq!(folder.read("log"), format!("a\n{table}b\n"));
}
