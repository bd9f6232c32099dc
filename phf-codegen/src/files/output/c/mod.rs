//! Writes a [`KeyFile`] as a C header.

use crate::files::error::Error;
use crate::files::key_file::KeyFile;

/// Appends the header to `source`, which holds the "Regenerate with" line.
pub(super) fn write(_file: &KeyFile, _source: &mut String) -> Result<(), Error> {
    Err(Error::usage("--emit c is not available yet"))
}
