type Key = $KEY;

fn main() {
    println!("cargo::rerun-if-changed=keys.txt");
    let text: &str = std::fs::read_to_string("keys.txt").unwrap().leak();
    let keys: Vec<Key> = text.split_terminator('\n').map(|line| $PARSE).collect();
    #[allow(unused)]
    let value = |position: usize| (position as u32).wrapping_mul($FACTOR);
    let source: String = { $BODY };
    std::fs::write(std::env::var("OUT_DIR").unwrap() + "/table.rs", source).unwrap();
}
