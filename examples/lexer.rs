//! A lexer whose keywords are a `phf_map!`, and whose operators are a `phf_match!`.
//!
//! Run it with `cargo run --example lexer --features macros -- 'if x == 1 return'`.

use phf_fks as phf;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Token<'a> {
    Fn,
    Let,
    If,
    Else,
    Return,
    Bool(bool),
    Assign,
    Equal,
    NotEqual,
    Number(u64),
    Name(&'a str),
}

static KEYWORDS: phf::Map<&str, Token<'static>> = phf::phf_map! {
    "fn" => Token::Fn,
    "let" => Token::Let,
    "if" => Token::If,
    "else" => Token::Else,
    "return" => Token::Return,
    "true" | "yes" => Token::Bool(true),
    "false" | "no" => Token::Bool(false),
};

fn token(word: &str) -> Result<Token<'_>, String> {
    if word.starts_with(char::is_alphabetic) {
        return Ok(KEYWORDS.get(word).copied().unwrap_or(Token::Name(word)));
    }
    Ok(phf::phf_match!(match word {
        "=" => Token::Assign,
        "==" => Token::Equal,
        "!=" | "<>" => Token::NotEqual,
        _ => Token::Number(word.parse().map_err(|_| format!("`{word}` is no token"))?),
    }))
}

fn lex(source: &str) -> Result<Vec<Token<'_>>, String> {
    source.split_whitespace().map(token).collect()
}

fn main() -> Result<(), String> {
    let source = std::env::args().nth(1);
    println!("{:?}", lex(source.as_deref().unwrap_or("let done = no"))?);
    Ok(())
}

#[test]
fn tells_keywords_from_names() {
    use Token::*;
    let tokens = vec![If, Name("iff"), NotEqual, Number(1), Return, Bool(true)];
    assert_eq!(lex("if iff <> 1 return yes"), Ok(tokens));
    assert_eq!(lex("a === b"), Err("`===` is no token".to_owned()));
}
