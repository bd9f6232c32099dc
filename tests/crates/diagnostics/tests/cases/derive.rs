use phf::PhfHash;

#[derive(PhfHash)]
struct NoKey {
    name: &'static str,
    weight: f32,
}

#[derive(PhfHash)]
struct FieldOption(#[phf(skip)] u8);

#[derive(PhfHash)]
struct Unwritable(u8);

#[derive(PhfHash)]
#[phf(fmt_const)]
struct Outer(Unwritable);

#[derive(PhfHash)]
#[phf(fmt_const = "keys::Quoted")]
struct Quoted;

fn main() {}
