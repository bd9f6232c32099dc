//! Loads a contender's shared library, and calls the functions that templates/exports.rs defines.

use std::ffi::c_void;
use std::mem::discriminant;
use std::ops::Range;
use std::path::Path;
use std::time::Instant;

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
    /// The loop of the benchmark `programs`, which calls a lookup that is not inlined.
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

/// Copies of the queries, contiguous in memory, as a lexer would meet them.
pub enum Batch {
    Strings { text: String, spans: Vec<Slice> },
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
        Ok(Self::Strings { text, spans })
    }

    fn slice(&self, range: Range<usize>) -> Slice {
        match self {
            Self::Strings { spans, .. } => Slice::of(&spans[range]),
            Self::Integers(keys) => Slice::of(&keys[range]),
        }
    }

    /// The queries as a little-endian 32-bit target holds them at the address `base`: eight bytes
    /// each, and then their text. The size is a multiple of eight.
    pub fn image(&self, base: u32) -> Vec<u8> {
        let (text, spans) = match self {
            Self::Integers(keys) => return keys.iter().flat_map(|key| key.to_le_bytes()).collect(),
            Self::Strings { text, spans } => (text, spans),
        };
        let mut image = Vec::new();
        let mut address = base + 8 * spans.len() as u32;
        for &Slice(_, len) in spans {
            image.extend([address, len as u32].map(u32::to_le_bytes).as_flattened());
            address += len as u32;
        }
        image.extend(text.bytes());
        image.resize(image.len().next_multiple_of(8), 0);
        image
    }

    pub fn all(&self) -> Range<usize> {
        match self {
            Self::Strings { spans, .. } => 0..spans.len(),
            Self::Integers(keys) => 0..keys.len(),
        }
    }
}

/// Runs a contender's loop: in this process, under node, or under the emulator.
pub trait Machine {
    /// Runs the loop on each query separately, and returns each total.
    fn each(&mut self, queries: &Batch) -> Result<Vec<u64>>;

    /// The loop's total for all the queries, and what it took in nanoseconds or instructions.
    fn measure(&mut self, queries: &Batch) -> Result<(u64, f64)>;

    /// The bytes of heap that the table takes.
    fn heap_bytes(&self) -> usize {
        0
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
    heap_bytes: usize,
}

impl<'a> Library<'a> {
    /// Loads a library, which is never unloaded, and builds its table.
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
    fn run(&self, queries: &Batch, range: Range<usize>) -> u64 {
        assert_eq!(discriminant(queries), discriminant(self.keys));
        // SAFETY: the queries are live and of the library's kind.
        unsafe { (self.run)(self.table, queries.slice(range)) }
    }
}

impl Machine for Library<'_> {
    fn each(&mut self, queries: &Batch) -> Result<Vec<u64>> {
        Ok((queries.all().map(|at| self.run(queries, at..at + 1))).collect())
    }

    /// An untimed run comes first, since the caches hold the previous contender's data.
    fn measure(&mut self, queries: &Batch) -> Result<(u64, f64)> {
        self.run(queries, queries.all());
        let start = Instant::now();
        let total = self.run(queries, queries.all());
        Ok((total, start.elapsed().as_secs_f64() * 1e9))
    }

    fn heap_bytes(&self) -> usize {
        self.heap_bytes
    }
}
