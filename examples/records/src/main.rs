//! Describes chemical elements: `cargo run -p records-example -- Fe neon 16`.

mod elements {
    include!(concat!(env!("OUT_DIR"), "/elements.rs"));
}

use elements::{Element, Family};

/// Finds an element by its number, its symbol or its name.
fn find(query: &str) -> Option<&'static Element> {
    match query.parse() {
        Ok(number) => elements::by_number(number),
        Err(_) => elements::get(query).or(elements::by_name(query)),
    }
}

fn describe(element: &Element) -> String {
    let mut text = format!("{} ({}), {}", element.name, element.symbol, element.family);
    if let Some(kelvin) = element.kelvin {
        text += &format!(", melts at {kelvin} K");
    }
    if element.family != Family::NobleGas {
        text += &format!(", oxidation states {:?}", element.oxidation_states);
    }
    text
}

fn main() {
    let queries: Vec<String> = std::env::args().skip(1).collect();
    if queries.is_empty() {
        elements::RECORDS
            .iter()
            .for_each(|element| println!("{}", describe(element)));
    }
    for query in queries {
        match find(&query) {
            Some(element) => println!("{}", describe(element)),
            None => println!("{query}: no such element"),
        }
    }
}

#[test]
fn each_lookup_finds_the_same_record() {
    let iron = "Iron (Fe), transition metal, melts at 1811 K, oxidation states [2, 3]";
    for query in ["26", "Fe", "IRON"] {
        assert_eq!(find(query).map(describe).as_deref(), Some(iron));
    }
    assert_eq!(
        find("He").map(describe).as_deref(),
        Some("Helium (He), noble gas")
    );
    assert_eq!(find("Xx"), None);
}
