//! Writes a [`KeyFile`] as Rust source, as a C header, or as a binary table.

pub mod binary;
mod c;
mod numbering;
mod pack;
mod recount;
mod rust;
pub mod stamp;

use std::path::{Path, PathBuf};

use self::pack::Destination;
use self::rust::{runtime, standalone};
use super::disk::Output;
use super::messages::{Error, is_disruptive};
use super::model::{Field, KeyFile};
use super::options::{Emit, Options};

impl KeyFile {
    /// The content of the output file, in the form that [`Options::emit`] chose: Rust or C source in
    /// UTF-8, or a binary table. The same file and options always give the same bytes.
    ///
    /// # Errors
    ///
    /// If the construction fails, or that form cannot hold these keys.
    pub fn generate(&self) -> Result<Vec<u8>, Error> {
        match self.options.emit {
            Emit::Binary => Ok(self.pack_for(Destination::File, self.stored())?.into_file()),
            _ => self.source(false).map(String::into_bytes),
        }
    }

    /// The items that [`generate`](Self::generate) gives, in a form for a macro to expand to.
    #[doc(hidden)]
    pub fn items(&self) -> Result<String, Error> {
        self.source(true)
    }

    fn source(&self, in_macro: bool) -> Result<String, Error> {
        let mut source = stamp::line(&self.path, &self.options);
        match self.options.emit {
            Emit::Binary => return Err(Error::usage("a binary table is not source")),
            Emit::Standalone if self.options.name.is_some() => {
                return Err(Error::usage(
                    "--name is for the `static` of --emit table or --emit packed; \
                     a standalone module has functions instead",
                ));
            }
            Emit::Standalone => standalone::write(self, in_macro, &mut source)?,
            Emit::C => c::write(self, &mut source)?,
            Emit::Table | Emit::Packed => runtime::write_static(self, in_macro, &mut source)?,
        }
        Ok(source)
    }

    /// The noun for what a lookup gives, in a generated comment.
    fn meaning(&self) -> &'static str {
        let is_record = self.options.record.is_some();
        match (&self.catalog, &self.values) {
            (Some(catalog), _) if catalog.all && is_record => "records",
            (Some(catalog), _) if catalog.all => "values",
            _ if is_record => "record",
            (None, None) => "position, from 0,",
            _ => "value",
        }
    }

    /// Whether the values may include floats, which can trigger clippy lints such as
    /// `approx_constant`.
    #[doc(hidden)]
    pub fn may_have_floats(&self) -> bool {
        let is_float = |field: &Field| field.items.ty().is_float();
        self.options.value_expr.is_some()
            || self.value_type().is_float()
            || self.fields().any(is_float)
    }

    /// The table alone, as the initialiser of a `static`.
    ///
    /// It is a `PackedMap` for [`Emit::Packed`] and otherwise a `Map`; with
    /// [`keys_only`](Options::keys_only) it is the corresponding set.
    ///
    /// # Errors
    ///
    /// As for [`generate`](Self::generate), and if the options ask for an enum, records, a further
    /// lookup, kept ranges, the textbook form, a C header or a binary table. None is an expression.
    pub fn expression(&self) -> Result<String, Error> {
        self.expression_with(runtime::UNCASED)
    }

    /// [`expression`](Self::expression), with this path for the type `UncasedStr`.
    #[doc(hidden)]
    pub fn expression_with(&self, uncased: &str) -> Result<String, Error> {
        let options = &self.options;
        let needs_items = [
            ("an enum", options.has_enum()),
            ("a record", options.record.is_some()),
            ("a lookup by value", options.reverse),
            ("the textbook form", options.textbook),
            ("a search over kept ranges", options.keep_ranges),
            ("a binary table", options.emit == Emit::Binary),
            ("a C header", options.emit == Emit::C),
        ];
        if let Some((what, _)) = needs_items.iter().find(|needs| needs.1) {
            return Err(Error::usage(format!(
                "{what} is not an expression; generate a file instead"
            )));
        }
        let mut source = String::new();
        runtime::write_initialiser(self, uncased, &mut source)?;
        Ok(source)
    }
}

impl Options {
    /// In a build script: reads the key file `input`, and writes its table to `output` in `OUT_DIR`.
    ///
    /// It tells Cargo to run the script again when `input` or a file of [`also`](Self::also) changes,
    /// and hands it the warnings.
    /// An `output` that is up to date is not touched, and an absolute one needs no `OUT_DIR`.
    ///
    /// # Errors
    ///
    /// As for [`read`](Self::read) and [`KeyFile::generate`], and if `output` cannot be written.
    pub fn build(&self, input: impl AsRef<Path>, output: impl AsRef<Path>) -> Result<(), Error> {
        let (input, output) = (input.as_ref(), output.as_ref());
        let inputs = std::iter::once(input).chain(self.also.iter().map(PathBuf::as_path));
        inputs.clone().for_each(watch);
        let folder = match std::env::var_os("OUT_DIR") {
            Some(folder) => PathBuf::from(folder),
            None if output.is_absolute() => PathBuf::new(),
            None => {
                return Err(Error::usage(
                    "OUT_DIR is not set; outside a build script, give an absolute output path",
                ));
            }
        };
        let output = Output::new(&folder.join(output), inputs)?;
        let file = self.read(input)?;
        for warning in file.warnings() {
            println!("cargo:warning={warning}");
        }
        output.write(&file.generate()?)
    }
}

/// Tells Cargo to run the build script again when the file at `path` changes.
fn watch(path: &Path) {
    // Cargo reads directives as lines of UTF-8, so for any other path, watch the nearest folder
    // that it can read. The prefix is `cargo:`, because `cargo::` fails in a package whose
    // `rust-version` is below 1.77.
    let mut paths = path.ancestors().filter_map(Path::to_str);
    let watched = paths.find(|path| !path.contains(is_disruptive) && path.trim() == *path);
    let watched = watched.filter(|path| !path.is_empty()).unwrap_or(".");
    println!("cargo:rerun-if-changed={watched}");
}
