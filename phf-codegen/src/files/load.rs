//! Runs the stages that turn a file into a [`KeyFile`]: `read` splits the text into rows, and
//! `select` picks, types and deduplicates their fields.

use std::path::Path;

use super::error::{Error, Warnings};
use super::key_file::KeyFile;
use super::options::{Flag, Options};
use super::{disk, limits, read, select};

impl Options {
    /// Reads the key file at `path`. The path `-` is standard input.
    ///
    /// # Errors
    ///
    /// If the options contradict each other, or the file is unreadable, malformed, ambiguous or
    /// beyond the [`limits`].
    pub fn read(&self, path: impl AsRef<Path>) -> Result<KeyFile, Error> {
        let path = path.as_ref();
        self.check()?;
        self.parse(path, disk::read_input(path)?)
    }

    /// Reads a key file from memory. `name` appears in messages, and its extension hints at the
    /// format.
    ///
    /// # Errors
    ///
    /// As for [`read`](Self::read).
    pub fn parse(&self, name: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> Result<KeyFile, Error> {
        self.check()?;
        let path = name.as_ref();
        let mut warnings = Warnings::default();
        let gathered = match bytes.as_ref() {
            bytes if bytes.len() > limits::FILE_BYTES => Err(disk::too_large()),
            bytes => read::with_sheet(path, bytes, self, &mut warnings, |sheet, warnings| {
                select::gather(sheet, self, warnings)
            }),
        };
        // Free the file's bytes first, to lower the peak memory.
        drop(bytes);
        let mut file = gathered
            .and_then(|gathered| select::entries(path, gathered, self, &mut warnings))
            .map_err(|error| self.explain(error, &warnings).in_file(path))?;
        if !self.quiet {
            file.warnings = warnings.in_file(path);
        }
        Ok(file)
    }

    /// Drops any advice to use an option that was already given, and adds the error's likely cause.
    fn explain(&self, mut error: Error, warnings: &Warnings) -> Error {
        for flag in Flag::ALL {
            if flag.is_given(self) && !flag.declaration().repeats {
                error.drop_advice(flag.name());
            }
        }
        let blames_comments = [Flag::Comment, Flag::CommentPrefix].map(Flag::name);
        if error.is_usage() || blames_comments.iter().any(|flag| error.advises(flag)) {
            return error;
        }
        warnings.explain(error)
    }
}
