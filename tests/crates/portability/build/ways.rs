//! The ways to make a table, each as the body of a test.
//!
//! A body calls `check` with a function from `&Query` to `Option<V>`.

use crate::case::Case;

type Way = (&'static str, String);

/// A module with a plain list of the entries, and for each kind of table a test that compares it
/// with that list. The tests' paths are added to `paths`.
pub fn module(case: &Case, paths: &mut Vec<String>) -> String {
    let Case {
        name,
        key_type,
        value_type,
        ..
    } = case;
    let query = key_type.trim_start_matches('&');
    let borrow = if is_text(case) { "" } else { "&" };
    let entries = list(case, |_, key, value| format!("({borrow}{key}, {value}),"));
    let ignore_case = case.file.ignore_case;
    let ways = match case.file.compact || case.file.force_fks {
        true => by_command(case),
        false => [by_builders(case), by_command(case), by_macros(case)].concat(),
    };
    let test =
        |(way, body): &Way| format!("#[cfg_attr(test, test)]\npub fn {way}() {{ {body} }}\n");
    paths.extend(ways.iter().map(|(way, _)| format!("{name}::{way}")));
    let tests: String = ways.iter().map(test).collect();
    format!(
        "mod {name} {{
            use super::*;
            static ENTRIES: &[(&{query}, {value_type})] = &[{entries}];
            fn check(get: impl Fn(&{query}) -> Option<{static_value}>) {{
                oracle::check(ENTRIES, {ignore_case}, &get);
            }}
            fn check_order(entries: impl IntoIterator<Item = ({static_key}, {static_value})>) {{
                oracle::check_order(ENTRIES, entries);
            }}
            {tests}
        }}\n",
        static_key = key_type.replace('&', "&'static "),
        static_value = value_type.replace('&', "&'static "),
    )
}

fn by_builders(case: &Case) -> Vec<Way> {
    let ordered_key = if case.file.ignore_case {
        ("UniCase<&str>", "&UniCase::new(key)")
    } else {
        map_key(case)
    };
    let ordered = table(case, "OrderedMap", ordered_key, &case.ordered_map);
    vec![
        ("builder_map", map(case, &case.map)),
        ("builder_ordered", ordered),
        ("builder_packed", packed(case, &case.packed_map)),
    ]
}

fn by_command(case: &Case) -> Vec<Way> {
    let module = |emit| format!("mod out {{ include!({:?}); }}", case.file.generate(emit));
    let [standalone, textbook, table, packed] =
        ["standalone", "textbook", "table", "packed"].map(module);
    let (_, query) = map_key(case);
    let key = if is_text(case) { "key" } else { "*key" };
    let binary = format!(
        "let bytes = oracle::misaligned(include_bytes!({:?}));
        let file = phf::PackedMap::<{}, {}>::from_bytes(bytes).unwrap();
        check(|key| file.get(key));",
        case.file.generate("binary"),
        case.value_type,
        case.key_type,
    );
    vec![
        (
            "cli_standalone",
            format!("{standalone} check(|key| out::get({key})); check_order(out::entries());"),
        ),
        (
            "cli_table",
            format!("{table} check(|key| out::TABLE.get({query}).copied());"),
        ),
        (
            "cli_packed",
            format!("{packed} check(|key| out::TABLE.get(key)); check_order(&out::TABLE);"),
        ),
        ("cli_binary", binary),
        (
            "cli_textbook",
            format!("{textbook} check(|key| out::get({key}));"),
        ),
    ]
}

fn by_macros(case: &Case) -> Vec<Way> {
    let file = &case.file;
    let phf_map = |key: &dyn Fn(usize, &str) -> String| {
        let entries = list(case, |position, literal, value| match file.ignore_case {
            true => format!("UncasedStr::new({}) => {value},", key(position, literal)),
            false => format!("{} => {value},", key(position, literal)),
        });
        map(case, &format!("phf::phf_map! {{ {entries} }}"))
    };
    let phf_include = |emit| {
        format!(
            "phf::phf_include!({:?}, key = \"key\", value = \"value\", key_type = {}, \
             value_type = {}, emit = {emit}{})",
            file.path,
            file.key_type,
            file.value_type,
            if file.ignore_case {
                ", ignore_case"
            } else {
                ""
            },
        )
    };
    // This table is built by constant evaluation, which uses the target's integer widths and byte
    // order.
    let constants = list(case, |position, key, _| {
        format!("const KEY_{position}: {} = {key};", case.key_type)
    });
    let named = phf_map(&|position, _| format!("KEY_{position}"));

    let mut ways = vec![
        ("macro_literals", phf_map(&|_, key| key.to_owned())),
        ("macro_constants", format!("{constants} {named}")),
        ("macro_include", map(case, &phf_include("table"))),
        ("macro_include_packed", packed(case, &phf_include("packed"))),
    ];
    if is_text(case) {
        let arms = list(case, |_, key, value| format!("{key} => Some({value}),"));
        let mode = if file.ignore_case {
            "ignore_ascii_case,"
        } else {
            ""
        };
        let body =
            format!("check(|key| phf::phf_match!({mode} match key {{ {arms} _ => None }}));");
        ways.push(("macro_match", body));
    }
    ways
}

fn is_text(case: &Case) -> bool {
    case.key_type.starts_with('&')
}

/// Joins what `item` makes of each position, key and value.
fn list(case: &Case, item: impl Fn(usize, &str, &str) -> String) -> String {
    let entries = case.entries.iter().enumerate();
    entries.map(|(i, (k, v))| item(i, k, v) + "\n").collect()
}

/// The key type of a `Map`, and its query.
fn map_key(case: &Case) -> (&str, &str) {
    match case.file.ignore_case {
        true => ("&UncasedStr", "UncasedStr::new(key)"),
        false => (case.key_type, "key"),
    }
}

fn table(case: &Case, kind: &str, (key, query): (&str, &str), source: &str) -> String {
    let value = case.value_type;
    format!(
        "static TABLE: phf::{kind}<{key}, {value}> = {source};
        check(|key| TABLE.get({query}).copied());"
    )
}

fn map(case: &Case, source: &str) -> String {
    table(case, "Map", map_key(case), source)
}

fn packed(case: &Case, source: &str) -> String {
    let (key, value) = (case.key_type, case.value_type);
    format!(
        "static TABLE: phf::PackedMap<{value}, {key}> = {source};
        check(|key| TABLE.get(key));"
    )
}
