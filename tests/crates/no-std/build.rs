//! Writes each kind of output. That a build script has std must not give it to the program.

use phf_codegen::files::{Emit, Error, Options, Type};

fn main() -> Result<(), Error> {
    let mut options = Options::new();
    options.key("name").value("port").value_type(Type::U16);
    for emit in [Emit::Standalone, Emit::Table, Emit::Packed, Emit::Binary] {
        options.emit(emit).build("ports.csv", emit.name())?;
    }
    Ok(())
}
