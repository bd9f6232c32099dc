//! `key=value` lines, and the properties files of Java.

use phf_fks_codegen::files::Format;

use crate::named;

#[test]
fn a_pair_splits_at_its_first_separator() {
    let pairs = named("k.txt").with(|o| o.format(Format::Pairs));
    pairs.gives(
        "# note\na=1\n b = x=y \nc: http://d\nhttp://e=2\nf:3\ng:\n\"h=i\" = \" j \"\nk => l\nm=>\n",
        &["a=1", "b=x=y", "c=http://d", "http://e=2", "f=3", "g=", "h=i= j ", "k=l", "m=>"],
    );
    pairs
        .with(|o| o.no_quotes(true))
        .gives("a=\"b\"\n", &["a=\"b\""]);
    pairs
        .with(|o| o.delimiter(':'))
        .gives("a=b: c:d\n", &["a=b=c:d"]);
    pairs
        .with(|o| o.key("value").value("key"))
        .gives("a=1\n", &["1=a"]);
    pairs
        .with(|o| o.header(true).key("n"))
        .gives("name=n\na=1\n", &["1=a"]);
    pairs.refuses("a=1\nb\n", &["k.txt:2", "no = or :"]);
    pairs.refuses("[one]\na=1\n", &["k.txt:1", "--comment-prefix '['"]);
}

#[test]
fn properties_follow_their_specification() {
    let properties = named("k.properties");
    for line in [
        "a=b c ",
        " a : b c ",
        "a\t\x0cb c ",
        "a = b \\\n\t c ",
        "\\a=b\\ \\u0063 ",
    ] {
        properties.gives(format!("#x\\\n  !y\n\n{line}\nz\n"), &["a=b c ", "z="]);
    }
    properties.gives(
        "\\:\\=\\ ==\\t\\n\\\\\nb=\\\n#c\n",
        &[":= ==\t\n\\", "b=#c"],
    );
    properties.gives("a=\\ud83d\\uDE00\\\n\nb=1\\", &["a=😀", "b=1"]);
    properties.warns("a=\"b\"\n", &["a=\"b\""], &["--format pairs"]);
    properties.refuses(
        "a=\\\n1\nb=C:\\users\n",
        &["k.properties:3", "four hexadecimal"],
    );
    properties.refuses("a=\\ud83d\n", &["surrogate"]);
}
