//! The private half of a standalone module: the runtime's own lookup code, and the table.

use std::fmt;

use phf_fks_core::__private::{Image, KERNEL_SOURCE};

use crate::literal::ByteString;

/// Displays as `mod fks`, which offers `TABLE`, `next_text` and `read_number`.
///
/// The bytes of string values are not in it: they are quicker to read from a `&str`.
pub struct Kernel<'a>(pub Image<'a>);

const OPENING: &str = "\
/// The lookup code of phf-fks, and the table.
#[rustfmt::skip]
#[allow(dead_code, unreachable_pub, clippy::octal_escapes, clippy::precedence, clippy::pedantic, clippy::nursery)]
mod fks {
";

impl fmt::Display for Kernel<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(OPENING)?;
        for line in KERNEL_SOURCE.join("\n").lines() {
            let indent = if line.is_empty() { "" } else { "    " };
            writeln!(f, "{indent}{line}")?;
        }
        let table = self.0.table;
        let (levels, shape) = (table.levels, table.shape);
        // A `const`, unlike a `static`, is known to the optimiser in other crates too.
        writeln!(f, "\n    pub const TABLE: Table<'static> = Table {{")?;
        writeln!(f, "        levels: Levels {{")?;
        writeln!(f, "            method: Method::{:?},", levels.method)?;
        writeln!(f, "            len: {},", levels.len)?;
        let [first, second] = levels.seed;
        writeln!(f, "            seed: [{first:#018x}, {second:#018x}],")?;
        writeln!(f, "            words: &WORDS,\n        }},")?;
        writeln!(f, "        shape: Shape {{")?;
        writeln!(f, "            blocks: {},", shape.blocks)?;
        writeln!(f, "            digest: Digest::{:?},", shape.digest)?;
        writeln!(f, "            floor: {},", shape.floor)?;
        writeln!(f, "            longest: {},", shape.longest)?;
        writeln!(f, "            caseless: {},\n        }},", shape.caseless)?;
        writeln!(f, "        cells: &CELLS,\n        keys: &KEYS,\n    }};")?;
        for (name, bytes) in [
            ("WORDS", levels.words),
            ("CELLS", table.cells),
            ("KEYS", table.keys),
        ] {
            let (len, bytes) = (bytes.len(), ByteString(bytes));
            writeln!(f, "\n    static {name}: [u8; {len}] = *{bytes};")?;
        }
        f.write_str("}\n")
    }
}
