//! Finds where an expression ends. What it means is left to the compiler.
//!
//! Brackets hide their commas already. That leaves generic arguments and closure parameters,
//! whose `<` and `|` are told from operators by standing where an operand is due.

use proc_macro::{Delimiter, Group, Span, TokenTree};

use super::cursor::{Cursor, inside, length_of, unwrapped};
use crate::error::Result;

/// Words that an operand follows.
const PREFIXES: [&str; 14] = [
    "async", "break", "const", "dyn", "else", "for", "if", "in", "let", "match", "move", "mut",
    "return", "while",
];

/// What ends an expression, beside `,` and `=>`.
#[derive(Clone, Copy, PartialEq)]
pub enum Until {
    /// Nothing else, unless something that cannot continue it follows a block.
    Comma,
    /// `|`, or the `if` of a guard.
    Alternative,
}

impl Cursor {
    /// Takes an expression, or fails with `missing`.
    pub fn expression(&mut self, until: Until, missing: &str) -> Result<Vec<TokenTree>> {
        let mut scan = Scan {
            until,
            taken: Vec::new(),
            operand_due: true,
            in_type: false,
        };
        while !scan.ends(self) {
            scan.step(self);
        }
        if scan.taken.is_empty() {
            return Err(self.error(missing));
        }
        Ok(scan.taken)
    }

    /// Takes expressions between commas, to the end.
    pub fn list(&mut self) -> Result<Vec<Vec<TokenTree>>> {
        let mut items = Vec::new();
        while !self.is_empty() {
            items.push(self.expression(Until::Comma, "expected an expression")?);
            if !self.is_empty() {
                self.expect(",", "expected `,`")?;
            }
        }
        Ok(items)
    }
}

struct Scan {
    until: Until,
    taken: Vec<TokenTree>,
    operand_due: bool,
    /// After `as` or `->`, where `<` needs no `::` to open generic arguments.
    in_type: bool,
}

impl Scan {
    fn ends(&self, input: &Cursor) -> bool {
        if input.is_empty() || input.sees(",") || input.sees("=>") {
            return true;
        }
        let (Some(last), false) = (self.taken.last(), self.operand_due) else {
            return false;
        };
        let bar = input.sees("|") && !input.sees("||");
        if self.until == Until::Alternative && (bar || input.sees("if")) {
            return true;
        }
        match &input.rest()[0] {
            TokenTree::Literal(_) => matches!(last, TokenTree::Literal(_)) || is_block(last),
            _ if !is_block(last) => false,
            TokenTree::Ident(_) => !["as", "else", "in"].iter().any(|word| input.sees(word)),
            TokenTree::Punct(_) => input.sees("#") || bar && self.taken.len() == 1,
            next @ TokenTree::Group(group) => {
                group.delimiter() == Delimiter::None && !is_block(next)
            }
        }
    }

    fn step(&mut self, input: &mut Cursor) {
        let due = self.operand_due;
        match &input.rest()[0] {
            TokenTree::Literal(_) => self.take(input, 1, false),
            TokenTree::Ident(word) => {
                let word = word.to_string();
                self.in_type |= word == "as";
                self.take(input, 1, word == "as" || PREFIXES.contains(&word.as_str()));
            }
            TokenTree::Group(group) => {
                self.in_type &= group.delimiter() != Delimiter::Brace;
                let fragment = group.delimiter() == Delimiter::None && due && !self.in_type;
                self.take(input, 1, false);
                if fragment {
                    self.protect(input);
                }
            }
            TokenTree::Punct(_) => self.symbol(input),
        }
    }

    fn symbol(&mut self, input: &mut Cursor) {
        let due = self.operand_due;
        if input.sees("<") && (due || self.in_type && !input.sees("<=")) {
            self.generics(input);
        } else if input.sees("|") && due {
            let parameters = &input.rest()[1..];
            let end = (0..parameters.len()).find(|at| length_of(&parameters[*at..], "|").is_some());
            self.take(input, end.map_or(1, |end| end + 2), true);
        } else if input.sees("'") {
            self.take(input, 2, due);
        } else if input.sees("::") || input.sees("->") {
            self.in_type |= input.sees("->");
            self.take(input, 2, true);
        } else {
            // Only `&` and `*` start a type; any other symbol follows one.
            self.in_type &= due;
            let length = 1 + usize::from(input.sees("||") || input.sees("<<"));
            self.take(input, length, !input.sees("?"));
        }
    }

    fn generics(&mut self, input: &mut Cursor) {
        let mut depth = 0;
        while !input.is_empty() && !input.sees("=>") {
            depth += i32::from(input.sees("<")) - i32::from(input.sees(">"));
            self.take(input, 1 + usize::from(input.sees("->")), false);
            if depth == 0 {
                return;
            }
        }
    }

    fn take(&mut self, input: &mut Cursor, count: usize, operand_due: bool) {
        for _ in 0..count {
            if let Some(token) = input.next() {
                self.taken.push(token);
            }
        }
        self.operand_due = operand_due;
    }

    /// Puts a forwarded `a + b` in parentheses if it is an operand, as in `$sum * 2`. The
    /// compiler ignores invisible groups that come back from a procedural macro.
    fn protect(&mut self, input: &Cursor) {
        let alone = self.taken.len() == 1 && self.ends(input);
        let Some(last) = self
            .taken
            .last_mut()
            .filter(|_| !alone && !input.sees("::"))
        else {
            return;
        };
        let inner = unwrapped(vec![last.clone()]);
        // Parentheses would spoil a label, or the name of a struct or macro.
        let is_label = inner.len() == 2 && length_of(&inner, "'").is_some();
        if inner.len() > 1 && !is_label && path_names(&inner).is_none() {
            let mut group = Group::new(Delimiter::Parenthesis, inner.into_iter().collect());
            group.set_span(Span::mixed_site().located_at(last.span()));
            *last = group.into();
        }
    }
}

/// Whether this is `{ ... }`, perhaps forwarded.
pub fn is_block(token: &TokenTree) -> bool {
    match inside(token, Delimiter::None) {
        Some(inner) => matches!(&inner[..], [only] if is_block(only)),
        None => matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace),
    }
}

/// The names in a path, without their generic arguments. `None` if `tokens` are something else.
pub fn path_names(tokens: &[TokenTree]) -> Option<Vec<String>> {
    let (mut names, mut depth, mut name_due) = (Vec::new(), 0, true);
    for token in tokens {
        match token {
            TokenTree::Punct(symbol) if *symbol == '<' => depth += 1,
            TokenTree::Punct(symbol) if *symbol == '>' && depth > 0 => depth -= 1,
            _ if depth > 0 => {}
            TokenTree::Punct(symbol) if *symbol == ':' => name_due = true,
            _ if !std::mem::take(&mut name_due) => return None,
            TokenTree::Ident(name) => names.push(name.to_string()),
            _ => names.extend(path_names(&inside(token, Delimiter::None)?)?),
        }
    }
    (depth == 0).then_some(names)
}
