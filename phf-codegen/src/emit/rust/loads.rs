//! Reads numbers and values out of bytes.

use phf_fks_core::packed::Kind;

use super::expr::{bytes_name, join};
use super::{Imports, Module, Setting};
use crate::emit::code::lines;
use crate::emit::program::{Array, Bytes, Expr};

impl Module<'_> {
    /// The variable that holds `from`, and the offset in it of the byte `at`.
    pub(super) fn place(&mut self, from: Bytes, at: &Expr) -> (&'static str, String) {
        match self.offsets.iter().find(|it| from == Bytes::Array(it.0)) {
            Some(&(_, start)) => ("BYTES", self.expr(&(at.clone() + start))),
            None => (bytes_name(from), self.expr(at)),
        }
    }

    /// A `u8` if `size` is 1, a `u32` up to 4, and a `u64` up to 8.
    pub fn load(&mut self, from: Bytes, at: &Expr, size: usize) -> String {
        let (name, at) = self.place(from, at);
        if size == 1 {
            return format!("{name}[{at}]");
        }
        self.has_load[size] = true;
        let is_static = matches!(from, Bytes::Array(_));
        let borrow = if is_static { "&" } else { "" };
        format!("read{size}({borrow}{name}, {at})")
    }

    /// The value of `kind` in the `size` bytes of `array` at `at`. A `char` is left a `u32`, and a string
    /// the `u64` of its place and length.
    pub fn value(&mut self, kind: Kind, array: Array, at: &Expr, size: usize) -> String {
        let from = Bytes::Array(array);
        let (bits, ty) = match size {
            0 => return "()".to_owned(),
            1 => (self.load(from, at, 1), "u8"),
            2..=4 => (self.load(from, at, size), "u32"),
            5..=8 => (self.load(from, at, size), "u64"),
            _ => {
                let low = self.load(from, at, 8);
                let high = self.load(from, &(at.clone() + 8), size - 8);
                (format!("{low} as u128 | (({high} as u128) << 64)"), "u128")
            }
        };
        let cast = |to: &str| match ty {
            _ if ty == to => bits.clone(),
            "u128" => format!("({bits}) as {to}"),
            _ => format!("{bits} as {to}"),
        };
        self.casts_to_signed |= kind.name().starts_with('i');
        match kind {
            Kind::Bool => format!("{bits} != 0"),
            Kind::Char => cast("u32"),
            Kind::F32 => format!("f32::from_bits({})", cast("u32")),
            Kind::F64 => format!("f64::from_bits({})", cast("u64")),
            Kind::Str | Kind::Bytes => cast("u64"),
            _ => cast(kind.name()),
        }
    }

    /// Writes the functions that [`load`](Self::load) has called.
    ///
    /// Optimised, `first_chunk` is one load, where the compiler may fail to merge single bytes. In a dev
    /// build it is a chain of calls, so there the bytes are indexed.
    pub(super) fn load_functions(&mut self) {
        for size in 0..self.has_load.len() {
            if !self.has_load[size] {
                continue;
            }
            self.import(Imports::Variants);
            let ty = if size <= 4 { "u32" } else { "u64" };
            // Four bytes to a line.
            let joined = |byte: &dyn Fn(usize) -> String| {
                let shifted = |at: usize| {
                    let gap = if at == 4 { "\n" } else { " " };
                    format!("{gap}| (({} as {ty}) << {})", byte(at), 8 * at)
                };
                let later = join(size - 1, "", &mut |at| shifted(at + 1));
                format!("{} as {ty}{later}", byte(0))
            };
            let indexed = joined(&|at| match at {
                0 => "b[at]".to_owned(),
                _ => format!("b[at + {at}]"),
            });
            let (chunk, whole) = match size {
                2 => ("chunk".into(), "u16::from_le_bytes(*chunk) as u32".into()),
                4 | 8 => ("chunk".to_owned(), format!("{ty}::from_le_bytes(*chunk)")),
                _ => {
                    let names = join(size, ", ", &mut |at| format!("b{at}"));
                    (format!("&[{names}]"), joined(&|at| format!("b{at}")))
                }
            };
            self.code.lines("");
            if self.setting == Setting::Standalone {
                lines!(
                    self.code,
                    "/// The {size} bytes at `at`. A dev build is quicker by indexing."
                );
            }
            lines!(
                self.code,
                "#[inline(always)]
                const fn read{size}(b: &[u8], at: usize) -> {ty} {{
                    if cfg!(debug_assertions) {{ return {indexed}; }}
                    let Some((_, rest)) = b.split_at_checked(at) else {{ return 0 }};
                    if let Some({chunk}) = rest.first_chunk() {{ {whole} }} else {{ 0 }}
                }}"
            );
        }
    }
}
