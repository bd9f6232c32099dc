//! The driver's side of templates/exports.rs.

use std::ffi::c_void;
use std::mem::discriminant;
use std::ops::Range;
use std::path::Path;

use anyhow::{Context, Result};

use crate::contenders::Values;
use crate::keys::Kind;
use crate::queries::MISS;

/// What the loop around the lookup does with each answer.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Caller {
    Sum,
    Branch,
    Chain,
    /// That of the race `programs`, which calls a lookup that is not inlined.
    #[value(skip)]
    Program,
}

impl Caller {
    pub const INLINING: [Self; 3] = [Self::Sum, Self::Branch, Self::Chain];

    pub fn name(self) -> &'static str {
        ["sum", "branch", "chain", "program"][self as usize]
    }

    /// What the loop returns if its lookups find the keys at these positions.
    pub fn total(self, answers: &[u32], values: Values) -> u64 {
        if self == Self::Program {
            let hits = answers.iter().filter(|&&answer| answer != MISS);
            let mut numbers = hits.map(|&position| values.number(position));
            let weight = |number: u32| match values {
                Values::None => 1,
                Values::Texts => u64::from(number.max(1).ilog10()) + 1,
                Values::Positions | Values::Numbers => u64::from(number) + 1,
            };
            let sum: u64 = numbers.clone().map(weight).sum();
            return sum ^ u64::from(numbers.next_back().unwrap_or(0)) << 32;
        }
        let term = |&answer| match (self, answer) {
            (Self::Branch, MISS) => 0,
            (Self::Branch, _) => u64::from(answer) + 1,
            _ => u64::from(answer),
        };
        answers.iter().map(term).sum()
    }
}

/// A pointer and a count, as C lays them out.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Slice(*const c_void, usize);

impl Slice {
    fn of<T>(items: &[T]) -> Self {
        Self(items.as_ptr().cast(), items.len())
    }
}

/// Keys in memory of their own, one after another, as a lexer would meet them.
pub enum Batch {
    Strings { _text: String, spans: Vec<Slice> },
    Integers(Vec<u64>),
}

impl Batch {
    pub fn new(kind: Kind, keys: &[String]) -> Result<Self> {
        if kind.is_numeric() {
            let bits = |key: &String| Ok(key.parse::<i128>()? as u64);
            return keys
                .iter()
                .map(bits)
                .collect::<Result<_>>()
                .map(Self::Integers);
        }
        let text = keys.concat();
        let mut end = 0;
        let span = |key: &String| {
            end += key.len();
            Slice::of(&text.as_bytes()[end - key.len()..end])
        };
        let spans = keys.iter().map(span).collect();
        Ok(Self::Strings { _text: text, spans })
    }

    fn slice(&self, range: Range<usize>) -> Slice {
        match self {
            Self::Strings { spans, .. } => Slice::of(&spans[range]),
            Self::Integers(keys) => Slice::of(&keys[range]),
        }
    }

    pub fn all(&self) -> Range<usize> {
        match self {
            Self::Strings { spans, .. } => 0..spans.len(),
            Self::Integers(keys) => 0..keys.len(),
        }
    }
}

type Table = *const c_void;
type Open = unsafe extern "C" fn(Slice, &mut usize) -> Table;
type Loop = unsafe extern "C" fn(Table, Slice) -> u64;

/// A loaded contender. A table made at run time borrows the keys.
pub struct Library<'a> {
    table: Table,
    run: Loop,
    keys: &'a Batch,
    pub heap_bytes: usize,
}

impl<'a> Library<'a> {
    /// Loads a library for good, and makes its table.
    ///
    /// # Safety
    ///
    /// The library must have been compiled from the templates, for the kind of `keys`.
    pub unsafe fn open(path: &Path, keys: &'a Batch) -> Result<Self> {
        // SAFETY: the templates define these symbols with these types.
        unsafe {
            let library = libloading::Library::new(path);
            let library = Box::leak(Box::new(library.context("cannot load it")?));
            let mut heap_bytes = 0;
            Ok(Self {
                table: library.get::<Open>(b"open_table")?(keys.slice(keys.all()), &mut heap_bytes),
                run: *library.get(b"run_caller")?,
                keys,
                heap_bytes,
            })
        }
    }

    /// Runs the loop over some of the queries, and returns its total.
    pub fn run(&self, queries: &Batch, range: Range<usize>) -> u64 {
        assert_eq!(discriminant(queries), discriminant(self.keys));
        // SAFETY: the queries are live and of the library's kind.
        unsafe { (self.run)(self.table, queries.slice(range)) }
    }
}
