//! Reads request lines with tables that `build.rs` generated.

#[derive(Clone, Copy, Debug, PartialEq)]
enum Method {
    Get,
    Head,
    Post,
    Put,
    Delete,
}

include!(concat!(env!("OUT_DIR"), "/tables.rs"));

fn parse(line: &str) -> Option<(Method, u16)> {
    let (method, url) = line.split_once(' ')?;
    let (scheme, _) = url.split_once(':')?;
    Some((*METHODS.get(method)?, PORTS.get(scheme)?))
}

fn main() {
    for line in ["GET https://example.com", "BREW http://example.com"] {
        println!("{line}: {:?}", parse(line));
    }
}

#[test]
fn known_methods_and_schemes_parse() {
    assert_eq!(parse("PUT HTTPS://example.com"), Some((Method::Put, 443)));
    assert_eq!(parse("put https://example.com"), None);
}
