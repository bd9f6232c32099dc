use phf::{Map, PhfHash, Set, phf_map, phf_match, phf_set};

static NO_ARROW: Map<&str, u8> = phf_map! { "a", "b" };
static NO_VALUE: Map<&str, u8> = phf_map! { "a" => };
static NO_COMMA: Map<&str, u8> = phf_map! { "a" => 1 "b" => 2 };
static NO_KEY: Set<&str> = phf_set! { "a", , "b" };
static VALUE: Set<&str> = phf_set! { "a" => 1 };

#[derive(PhfHash)]
union Record { number: u8 }

#[derive(PhfHash)]
enum Fields {
    Number(u8),
}

#[derive(PhfHash)]
#[phf(path = phf)]
enum Attribute {}

fn main() {
    let word = "a";
    phf_match!(word { _ => 0 });
    phf_match!(match word { "a" => 1 });
    phf_match!(match word { 1 => 1, _ => 0 });
    phf_match!(match word { "a" | name => 1, _ => 0 });
    phf_match!(match word { _ => 0, "a" => 1 });
    phf_match!(match 7 { "a" => 1, _ => 0 });
}
