//! The libraries that are linted, and the code that checks their answers.
//!
//! Our version of a library may raise any lint that rust-phf's version raises. So each library
//! holds as little as possible besides its tables, and the checks are compiled separately.

use std::fmt::Write;

use crate::sets::{KeySet, Keys, Tuning};

/// Whether the source is for phf-fks. For rust-phf, each table takes the closest form that it
/// supports.
const OURS: bool = !cfg!(peer);

#[derive(Default)]
pub struct Program {
    pub library: String,
    /// Statements that check the library's answers. They refer to the library as `tables`.
    pub checks: String,
}

#[derive(Clone, Copy)]
enum Form {
    Map,
    OrderedMap,
    Set,
    OrderedSet,
}

impl Form {
    /// Every key set is built as a `Map` and an `OrderedSet`. A small one is also built as a `Set`
    /// and an `OrderedMap`.
    fn all_for(keys: usize) -> &'static [Self] {
        let all = &[Self::Map, Self::OrderedSet, Self::OrderedMap, Self::Set];
        if keys < 10 { all } else { &all[..2] }
    }

    fn is_map(self) -> bool {
        matches!(self, Self::Map | Self::OrderedMap)
    }

    /// The names of its type and its macro.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Map => ("Map", "phf_map"),
            Self::OrderedMap => ("OrderedMap", "phf_ordered_map"),
            Self::Set => ("Set", "phf_set"),
            Self::OrderedSet => ("OrderedSet", "phf_ordered_set"),
        }
    }
}

impl Program {
    fn item(&mut self, item: &str) {
        writeln!(self.library, "/// An item.\n{item}").unwrap();
    }

    /// Adds a table of `len` keys, with a check that it finds each.
    fn table(&mut self, form: Form, key: &str, len: usize, initialiser: &str) {
        let name = format!("TABLE_{}", self.library.len());
        let (value, iterate, find) = match form.is_map() {
            true => (", bool", "keys", "contains_key"),
            false => ("", "iter", "contains"),
        };
        let ty = form.names().0;
        self.item(&format!(
            "pub static {name}: phf::{ty}<{key}{value}> = {initialiser};"
        ));
        let query = if key.starts_with('&') { "*key" } else { "key" };
        let table = format!("tables::{name}");
        let found = format!("{table}.{iterate}().filter(|&key| {table}.{find}({query})).count()");
        writeln!(self.checks, "assert_eq!({found}, {len});").unwrap();
    }

    /// Adds the table of a macro. Each of `keys` may start with attributes.
    fn macro_table(&mut self, form: Form, key: &str, options: &str, keys: &[impl AsRef<str>]) {
        let end = if form.is_map() { " => true, " } else { ", " };
        let entries: String = keys
            .iter()
            .map(|key| key.as_ref().to_owned() + end)
            .collect();
        let call = format!("phf::{}! {{ {options} {entries} }}", form.names().1);
        self.table(form, key, keys.len(), &call);
    }

    /// Adds a function with a `phf_match!`, or a plain `match`, that gives `true` for `key` alone.
    fn matcher(&mut self, options: &str, arms: &str, key: &str) {
        let name = format!("find_{}", self.library.len());
        // Without `trim`, clippy would rightly say that the function could be `const`.
        let mut choice = format!("match word.trim() {{ {arms} }}");
        if OURS {
            choice = format!("phf::phf_match!({options} {choice})");
        }
        self.item(&format!(
            "#[inline] pub fn {name}(word: &str, found: &mut bool) {{ *found = {choice}; }}"
        ));
        writeln!(
            self.checks,
            "for word in [{key:?}, \"?\"] {{ let mut found = word == \"?\"; \
             tables::{name}(word, &mut found); assert_eq!(found, word != \"?\"); }}"
        )
        .unwrap();
    }
}

fn options(tuning: Tuning) -> &'static str {
    match tuning {
        Tuning::IgnoreCase if OURS => "ignore_ascii_case,",
        Tuning::Hits if OURS => "expect = hits,",
        Tuning::Misses if OURS => "expect = misses,",
        _ => "",
    }
}

pub fn macros(sets: &[KeySet]) -> Program {
    let mut program = Program::default();
    for set in sets {
        let (ty, keys) = set.keys.spelled();
        for &form in Form::all_for(keys.len()) {
            program.macro_table(form, ty, options(set.tuning), &keys);
        }
    }
    program
}

/// Tables that are completed by constant evaluation: those with `#[cfg]`, computed keys or a
/// constant list.
pub fn constants() -> Program {
    let mut program = Program::default();
    let either = |ours, theirs| if OURS { ours } else { theirs };
    program.item("pub const NAME: &str = \"name\";");
    program.item("pub const PORT: u16 = 443;");
    let (name, port) = (either("NAME", "\"name\""), either("PORT", "443_u16"));
    let (kept, dropped) = ("#[cfg(not(miri))]", "#[cfg(miri)]");
    let twice = |key: &str| format!("{dropped} {key} => true, {kept} {key}");
    for (ty, keys) in [
        ("&str", [twice("\"if\""), "\"else\"".into()]),
        ("u16", [twice("200_u16"), "1_u16".into()]),
        (
            "(u8, bool)",
            [twice("(200_u8, true)"), "(1_u8, true)".into()],
        ),
        ("&str", [twice(name), "\"if\"".into()]),
        ("u16", [port.into(), "200_u16".into()]),
        (
            "(u16, &str)",
            [format!("({port}, {name})"), "(200_u16, \"if\")".into()],
        ),
    ] {
        program.macro_table(Form::Map, ty, "", &keys);
    }
    program.item("pub static ARRAYS: phf::Set<[u8; 2]> = phf::phf_set! { [1_u8, 2_u8] };");
    program.macro_table(Form::Set, "&str", options(Tuning::IgnoreCase), &[name]);

    let map = either(
        "phf::const_map!([(NAME, true)])",
        "phf::phf_map! { \"name\" => true }",
    );
    program.table(Form::Map, "&str", 1, map);
    let set = either("phf::const_set!([PORT])", "phf::phf_set! { 443_u16 }");
    program.table(Form::Set, "u16", 1, set);
    program
}

/// The derive, beside std's `Hash`.
pub fn derives() -> Program {
    let mut program = Program::default();
    let derive = match OURS {
        true => "phf::PhfHash)] #[phf(fmt_const)]",
        false => "Hash)]",
    };
    for ty in [
        "enum Method { /** A variant. */ Get, /** A variant. */ Put }",
        "enum Never {}",
        "struct Nothing;",
        "struct Port(pub u16);",
        "struct Route<'text, Extra> { /** A field. */ pub extra: Extra, /** A field. */ pub path: &'text str }",
    ] {
        let derives = format!("#[derive(Clone, Copy, Debug, PartialEq, Eq, {derive}");
        program.item(&format!("{derives} #[non_exhaustive] pub {ty}"));
    }
    match OURS {
        true => program.macro_table(Form::Set, "Method", "", &["Method::Get", "Method::Put"]),
        false => program.macro_table(Form::Set, "bool", "", &["false", "true"]),
    }
    program
}

pub fn matches(sets: &[KeySet]) -> Program {
    let mut program = Program::default();
    for set in sets {
        let Keys::Text(keys) = &set.keys else {
            continue;
        };
        let Some(first) = keys.first() else { continue };
        let arms = format!("{} => true, _ => false", set.keys.spelled().1.join(" | "));
        program.matcher(options(set.tuning), &arms, first);
    }
    for arms in [
        "\"if\" => true, \"else\" => word.is_empty(), _ => false",
        "\"if\" | \"else\" => { *found = true; return; } _ => word.is_empty()",
        "ref all @ (\"if\" | \"else\") => !all.is_empty(), _ => word.is_empty()",
        "\"if\" if !word.is_empty() => true, other => other.is_empty()",
        "#[cfg(miri)] \"if\" => false, #[cfg(not(miri))] \"if\" => true, _ => word.is_empty()",
    ] {
        program.matcher("", arms, "if");
    }
    program
}

pub fn builders(sets: &[KeySet]) -> Program {
    let mut program = Program::default();
    for set in sets {
        let (ty, keys) = set.keys.spelled();
        for &form in Form::all_for(keys.len()) {
            program.table(form, ty, keys.len(), &built(set, form));
        }
    }
    program
}

/// Packed tables from a build script. rust-phf's library is empty.
pub fn packed() -> Program {
    #[cfg_attr(peer, allow(unused_mut))]
    let mut program = Program::default();
    #[cfg(not(peer))]
    {
        use phf_codegen::{PackedMap, PackedSet};
        macro_rules! add {
            ($name:ident: $ty:ty = $builder:expr, $query:expr) => {{
                let (name, ty) = (stringify!($name), stringify!($ty));
                let table = $builder.phf_path("phf").build().to_string();
                program.item(&format!("pub static {name}: phf::{ty} = {table};"));
                let query = stringify!($query);
                writeln!(
                    program.checks,
                    "assert!(tables::{name}.get({query}).is_some());"
                )
                .unwrap();
            }};
        }
        add!(TEXTS: PackedMap<'static, &str> = PackedMap::from_iter([("if", "a"), ("", "b")]), "if");
        add!(SIGNED: PackedMap<'static, i16, u32> = PackedMap::from_iter([(1_u32, -1_i16), (900, 2)]), &900);
        add!(WIDE: PackedMap<'static, f32, u128> = PackedMap::from_iter([(u128::MAX, 0.5_f32)]), &u128::MAX);
        let mut set = PackedSet::from_iter(["Host", "Content-Security-Policy"]);
        let set = set
            .ignore_ascii_case(true)
            .compact(true)
            .phf_path("phf")
            .build();
        program.item(&format!("pub static SET: phf::PackedSet<'static> = {set};"));
    }
    program
}

/// What a build script writes.
fn built(set: &KeySet, form: Form) -> String {
    macro_rules! build {
        ($builder:ident, $keys:expr, [$($value:expr)?] $(, $ignore_case:ident)?) => {{
            let mut builder = phf_codegen::$builder::new();
            for key in $keys {
                builder.entry(key $(, $value)?);
            }
            $(
                #[cfg(not(peer))]
                builder.$ignore_case(set.tuning == Tuning::IgnoreCase);
            )?
            #[cfg(not(peer))]
            match set.tuning {
                Tuning::Hits => _ = builder.expect(phf_codegen::Expect::Hits),
                Tuning::Misses => _ = builder.expect(phf_codegen::Expect::Misses),
                Tuning::None | Tuning::IgnoreCase => {}
            }
            builder.phf_path("phf").build().to_string()
        }};
        ($keys:expr $(, $ignore_case:ident)?) => {
            match form {
                Form::Map => build!(Map, $keys, ["true"] $(, $ignore_case)?),
                Form::OrderedMap => build!(OrderedMap, $keys, ["true"] $(, $ignore_case)?),
                Form::Set => build!(Set, $keys, [] $(, $ignore_case)?),
                Form::OrderedSet => build!(OrderedSet, $keys, [] $(, $ignore_case)?),
            }
        };
    }
    match &set.keys {
        Keys::Text(keys) => build!(keys.iter().map(String::as_str), ignore_ascii_case),
        Keys::Bytes(keys) => build!(keys.iter().copied()),
        Keys::Numbers(keys) => build!(keys.iter().copied()),
        Keys::Signed(keys) => build!(keys.iter().copied()),
        Keys::Wide(keys) => build!(keys.iter().copied()),
        Keys::Pairs(keys) => build!(keys.iter().copied()),
    }
}
