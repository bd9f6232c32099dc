//! Tables with so many lists that their source takes another form, to compile in linear time.

use std::fmt::Write;

use crate::generated::{Project, runtime_dependencies};

/// Enough rows for every array to pass the size up to which it is written in the plain way.
const ROWS: u32 = 1100;

/// Row `n` has the key `n / 2` in the column `half`, and a list of `n % 4` numbers from `n`.
fn rows() -> String {
    let mut text = "n\thalf\tlist\tfew\tmany\tcode\n".to_owned();
    for n in 0..ROWS {
        let list =
            |item: &dyn Fn(u32) -> String| Vec::from_iter((n..n + n % 4).map(item)).join("+");
        let numbers = list(&|item| item.to_string());
        let (few, many) = (
            list(&|item| format!("v{}", item % 251)),
            list(&|item| format!("v{item}")),
        );
        writeln!(text, "{n}\t{}\t{numbers}\t{few}\t{many}\t&[{n}]", n / 2).unwrap();
    }
    text
}

#[test]
fn long_lists_of_every_kind_give_their_rows() {
    let (mut project, rows) = (Project::new(), rows());
    let mut add = |options: &str, key: &str, check: &str| {
        let options = format!("--key {key} --key-type u32 {options}");
        let len = if key == "n" { ROWS } else { ROWS / 2 };
        let find = if options.contains("--emit") {
            "TABLE.get(&n).copied()"
        } else {
            "get(n)"
        };
        let checks = format!(
            "let list = |n: u32| Vec::from_iter(n..n + n % 4); let _ = list;
             for n in 0..={len} {{ match {find} {{ Some(found) => assert!(n < {len} && {check}), None => assert_eq!(n, {len}) }} }}"
        );
        project.add(("t.tsv", &rows), &options, &checks);
    };
    let list = "--split + --value list --value-type";
    add(&format!("{list} [u32]"), "n", "found == list(n)");
    add(
        &format!("{list} [u16]?"),
        "n",
        "found.map(<[u16]>::len) == Some(n as usize % 4).filter(|len| *len > 0)",
    );
    add(
        &format!("{list} [bytes]"),
        "n",
        "found.concat() == list(n).iter().flat_map(|n| n.to_string().into_bytes()).collect::<Vec<_>>()",
    );
    add(
        &format!("{list} [u32] --duplicates all"),
        "half",
        "found == [list(2 * n), list(2 * n + 1)]",
    );
    for (column, modulus) in [("few", 251), ("many", 9999)] {
        add(
            &format!("--split + --value {column} --value-type [enum]"),
            "n",
            &format!(
                "found.iter().map(|it| it.as_str()).eq(list(n).iter().map(|n| format!(\"v{{}}\", n % {modulus})))"
            ),
        );
    }
    add(
        "--value n --value-type enum --duplicates all",
        "half",
        "found.len() == 2 && found[1].as_str().parse() == Ok(2 * n + 1)",
    );
    add("--value code --value-expr &[u32]", "n", "**found == [n]");
    add(
        "--value half --value-type u32 --reverse --duplicates all",
        "n",
        "key_of(found[0]) == Some(&[n & !1, n | 1][..])",
    );
    for emit in ["", "--emit table"] {
        add(
            &format!(
                "--record Row --field n:u32 --field list:[u32] --split + --index half --duplicates all {emit}"
            ),
            "n",
            "found[0].list == list(n) && by_half(&(n / 2).to_string()).unwrap()[n as usize % 2].n == n",
        );
    }
    project.check("lists", &runtime_dependencies());
}
