//! The kinds of key and the options: the rows of the manual's table.

/// Two keys, whose values are 1 and 2, and how each way spells them.
#[derive(Clone, Copy)]
pub struct Row {
    pub title: &'static str,
    pub ty: &'static str,
    pub keys: [&'static str; 2],
    /// Further queries.
    pub others: &'static [&'static str],
    /// The argument of `Map::get`, for a variable `key` of the key type.
    pub query: &'static str,
    /// The form of `key` that the oracle compares.
    pub folded: &'static str,
    /// As the macros take it.
    pub option: &'static str,
    /// The builders' call for that option, if they have one.
    pub method: Option<&'static str>,
    /// The lines of the keys in a CSV file, and the command's flags for them.
    pub file: Option<(&'static str, &'static str)>,
    /// The arguments in C for the keys and the other queries.
    pub c: &'static [&'static str],
}

/// The names that the rows use.
pub const PRELUDE: &str = r#"
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, phf::PhfHash)]
    #[phf(fmt_const)]
    pub enum Suit { Clubs, Hearts, Spades }
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, phf::PhfHash)]
    #[phf(fmt_const)]
    pub struct Card(pub Suit, pub u8);
    pub use unicase::UniCase;
    pub const GET: &str = "GET";
    pub const PUT: &str = "PUT";
"#;

const STRINGS: Row = Row {
    title: "strings",
    ty: "&str",
    keys: ["\"if\"", "\"élan\""],
    others: &["\"IF\"", "\"\""],
    query: "key",
    folded: "key",
    option: "",
    method: Some(""),
    file: Some(("if,1\nélan,2\n", "")),
    c: &["\"if\", 2", "\"élan\", 5", "\"IF\", 2", "\"\", 0"],
};

const BY_REFERENCE: Row = Row {
    query: "&key",
    ..STRINGS
};

const TUPLES: Row = Row {
    title: "tuples, or `--and-key`",
    ty: "(&str, u16)",
    keys: ["(\"tcp\", 80)", "(\"udp\", 53)"],
    others: &["(\"tcp\", 53)", "(\"TCP\", 80)"],
    file: Some(("tcp,80,1\nudp,53,2\n", "--and-key 2:u16")),
    c: &[
        "\"tcp\", 3, 80",
        "\"udp\", 3, 53",
        "\"tcp\", 3, 53",
        "\"TCP\", 3, 80",
    ],
    ..BY_REFERENCE
};

/// The file that `also` adds.
pub const MORE: (&str, &str) = ("more.tsv", "élan\t2\n");

pub const ROWS: &[Row] = &[
    STRINGS,
    Row {
        title: "byte strings",
        ty: "&[u8]",
        keys: ["b\"a\"", "b\"bc\""],
        others: &["b\"\\xff\""],
        file: Some(("a,1\nbc,2\n", "--key-type bytes")),
        c: &["\"a\", 1", "\"bc\", 2", "\"\\377\", 1"],
        ..STRINGS
    },
    Row {
        title: "integers",
        ty: "i64",
        keys: ["-1", "5000000000"],
        others: &["4294967295"],
        file: Some(("-1,1\n5000000000,2\n", "--key-type i64")),
        c: &["-1", "5000000000", "4294967295"],
        ..BY_REFERENCE
    },
    Row {
        title: "`char`",
        ty: "char",
        keys: ["'a'", "'é'"],
        others: &["'A'"],
        file: Some(("a,1\né,2\n", "--key-type char")),
        c: &["97", "233", "65"],
        ..BY_REFERENCE
    },
    Row {
        title: "`bool`",
        ty: "bool",
        keys: ["true", "false"],
        others: &[],
        file: Some(("true,1\nfalse,2\n", "--key-type bool")),
        ..BY_REFERENCE
    },
    Row {
        title: "arrays of integers",
        ty: "[u16; 2]",
        keys: ["[1, 2]", "[2, 1]"],
        others: &["[257, 2]"],
        query: "&key[..]",
        file: Some(("1 2,1\n2 1,2\n", "--key-type [u16]")),
        ..STRINGS
    },
    TUPLES,
    Row {
        title: "derived enums",
        ty: "Suit",
        keys: ["Suit::Hearts", "Suit::Spades"],
        others: &["Suit::Clubs"],
        file: Some(("hearts,1\nspades,2\n", "--key-type enum")),
        ..BY_REFERENCE
    },
    Row {
        title: "derived structs",
        ty: "Card",
        keys: ["Card(Suit::Hearts, 2)", "Card(Suit::Spades, 1)"],
        others: &["Card(Suit::Hearts, 1)"],
        file: Some(("h2,1\ns1,2\n", "--key-type Card")),
        ..BY_REFERENCE
    },
    Row {
        title: "`UniCase`",
        ty: "UniCase<&str>",
        keys: ["UniCase::ascii(\"if\")", "UniCase::unicode(\"élan\")"],
        others: &["UniCase::new(\"ÉLAN\")", "UniCase::new(\"elan\")"],
        file: Some(("if,1\nélan,2\n", "--key-type UniCase")),
        ..BY_REFERENCE
    },
    Row {
        title: "string constants",
        keys: ["GET", "PUT"],
        file: None,
        ..STRINGS
    },
    Row {
        title: "`Box<str>` and the like",
        ty: "Box<str>",
        keys: ["Box::from(\"if\")", "Box::from(\"élan\")"],
        others: &["Box::from(\"IF\")"],
        query: "&*key",
        folded: "key.clone()",
        file: None,
        ..STRINGS
    },
    Row {
        title: "`ignore_ascii_case`",
        folded: "key.to_ascii_lowercase()",
        option: "ignore_ascii_case,",
        method: Some(".ignore_ascii_case(true)"),
        file: Some(("if,1\nélan,2\n", "--ignore-ascii-case")),
        ..STRINGS
    },
    Row {
        title: "the same, for tuples",
        folded: "(key.0.to_ascii_lowercase(), key.1)",
        option: "ignore_ascii_case,",
        method: None,
        file: Some((
            "tcp,80,1\nudp,53,2\n",
            "--and-key 2:u16 --ignore-ascii-case",
        )),
        ..TUPLES
    },
    Row {
        title: "`expect`",
        option: "expect = misses,",
        method: Some(".expect(phf::Expect::Misses)"),
        file: Some(("if,1\nélan,2\n", "--expect misses")),
        ..STRINGS
    },
    Row {
        title: "`also`",
        option: "also = \"more.tsv\",",
        method: None,
        file: Some(("if,1\n", "--also more.tsv")),
        ..STRINGS
    },
    Row {
        title: "`derive`",
        option: "derive = phf::PhfHash,",
        method: None,
        file: Some(("if,1\nélan,2\n", "--derive phf::PhfHash")),
        ..STRINGS
    },
];
