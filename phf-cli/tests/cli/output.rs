//! What `phf gen` does to the file that it writes.

use std::fs::{self, File};
use std::time::SystemTime;

use crate::{Folder, PHF, run};

fn folder() -> Folder {
    Folder::with(&[
        ("k.txt", "if\nelse\n"),
        ("twice.txt", "a\na\n"),
        ("old.rs", "old"),
    ])
}

#[test]
fn the_file_gets_what_standard_output_would() {
    let folder = folder();
    let source = folder.phf("gen k.txt").ok();
    assert_eq!(folder.phf("gen ./k.txt -o old.rs").ok(), "");
    assert_eq!(folder.read("old.rs"), source);
    assert_eq!(folder.phf("gen k.txt -o -").ok(), source);
    assert_eq!(folder.names(), ["k.txt", "old.rs", "twice.txt"]);
}

#[test]
fn an_unchanged_output_is_not_touched() {
    let folder = folder();
    folder.phf("gen k.txt -o out.rs").ok();
    let out = folder.path("out.rs");
    File::options()
        .write(true)
        .open(&out)
        .unwrap()
        .set_modified(SystemTime::UNIX_EPOCH)
        .unwrap();
    folder.phf("gen k.txt -o out.rs").ok();
    assert_eq!(
        out.metadata().unwrap().modified().unwrap(),
        SystemTime::UNIX_EPOCH
    );
}

#[test]
fn an_error_leaves_the_old_output() {
    let folder = folder();
    folder
        .phf("gen twice.txt -o old.rs")
        .fails(1, &["twice.txt:2"]);
    folder
        .phf("gen k.txt -o missing/out.rs")
        .fails(1, &["missing/out.rs", "cannot write"]);
    folder.phf("gen k.txt -o .").fails(1, &["cannot write"]);
    let mut permissions = folder.path("old.rs").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(folder.path("old.rs"), permissions).unwrap();
    folder.phf("gen k.txt -o old.rs").fails(1, &["read-only"]);
    assert_eq!(folder.read("old.rs"), "old");
    assert_eq!(folder.names(), ["k.txt", "old.rs", "twice.txt"]);
}

#[test]
fn check_reports_a_stale_output_and_writes_nothing() {
    let folder = folder();
    folder
        .phf("gen k.txt --check -o out.rs")
        .fails(1, &["out.rs", "stale"]);
    assert!(!folder.path("out.rs").exists());
    folder.phf("gen k.txt --seed 7 -i -o out.rs").ok();
    folder.phf("gen -i --check -o out.rs --seed 7 k.txt").ok();

    let before = folder.read("out.rs").replace('\n', "\r\n");
    folder.write("out.rs", &before);
    folder.phf("gen k.txt --seed 7 -i --check -o out.rs").ok();
    folder.write("k.txt", "if\nelsf\n");
    folder
        .phf("gen k.txt --seed 7 -i --check -o out.rs")
        .fails(1, &["stale"]);
    assert_eq!(folder.read("out.rs"), before);
    folder.phf("gen k.txt --check").fails(2, &["--output"]);
    folder.phf("gen k.txt --check -o -").fails(2, &["--check"]);
}

#[test]
fn the_input_is_never_replaced() {
    let folder = folder();
    folder.phf("gen k.txt -o ./k.txt").fails(1, &["same file"]);
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("k.txt", folder.path("soft")).unwrap();
        fs::hard_link(folder.path("k.txt"), folder.path("hard")).unwrap();
        folder.phf("gen k.txt -o soft").fails(1, &["same file"]);
        folder.phf("gen hard -o k.txt").fails(1, &["same file"]);
        let input = File::open(folder.path("k.txt")).unwrap();
        run(folder.command(PHF, "gen - -o k.txt").stdin(input)).fails(1, &["same file"]);
    }
    assert_eq!(folder.read("k.txt"), "if\nelse\n");
}

#[cfg(unix)]
#[test]
fn links_and_permissions_survive() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = folder();
    fs::set_permissions(folder.path("old.rs"), fs::Permissions::from_mode(0o640)).unwrap();
    for (link, target) in [("link.rs", "old.rs"), ("dangling.rs", "new.rs")] {
        symlink(target, folder.path(link)).unwrap();
        folder.phf(&format!("gen k.txt -o {link}")).ok();
        assert!(folder.path(link).is_symlink());
        assert_eq!(folder.read(target), folder.phf("gen k.txt").ok());
    }
    assert_eq!(
        folder
            .path("old.rs")
            .metadata()
            .unwrap()
            .permissions()
            .mode()
            & 0o777,
        0o640
    );
}

#[test]
fn the_first_line_records_every_option() {
    let folder = Folder::with(&[("t", "1\t2\n3\t4\n")]);
    for options in [
        "--format csv --encoding latin1 --delimiter tab --skip 0 --key 2 --value 1 --key-type u8 \
         --radix 8 --value-type u8 --duplicates last --emit table --name N --crate-path p --seed 1 \
         --header --comment --no-quotes --keep-spaces --force-fks",
        "--enum E --no-header --no-comment --keys-only --ignore-case",
        "--value-expr u8",
    ] {
        let source = folder.phf(&format!("gen t {options}")).ok();
        let first = source.lines().next().unwrap();
        assert!(first.ends_with(&format!("phf gen t {options}")), "{first}");
    }
}

#[cfg(unix)]
#[test]
fn the_first_line_regenerates_the_file() {
    let name = "it's */ a\n\u{202e}$(name).csv";
    let folder = folder();
    fs::create_dir(folder.path("it's *")).unwrap();
    folder.write(name, "Title\n-k;v w\nff;None\n");
    let mut command = folder.command(
        PHF,
        "gen --skip 1 --key=-k --key-type u8 --radix 16 --seed 3 --header --force-fks",
    );
    let source = run(command.args([
        "--value",
        "v w",
        "--delimiter",
        ";",
        "--value-expr",
        "Option<&'static u8>",
        name,
    ]))
    .ok();
    let (_, arguments) = source
        .lines()
        .next()
        .unwrap()
        .split_once("phf gen")
        .unwrap();
    let again = run(folder
        .command("bash", "-c")
        .args([&format!("\"$0\" gen {arguments}"), PHF]))
    .ok();
    assert_eq!(again, source);
}
