//! Writes each kind of output. This script uses std, which must not leak into the program's
//! features.

use phf_codegen::files::{Emit, Error, Options, Type};

fn main() -> Result<(), Error> {
    let mut options = Options::new();
    options.key("name").value("port").value_type(Type::U16);
    for emit in [Emit::Standalone, Emit::Table, Emit::Packed, Emit::Binary] {
        options.emit(emit).build("ports.csv", emit.name())?;
    }
    Ok(())
}
