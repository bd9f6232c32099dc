//! Runs the stages that turn a file into a [`KeyFile`]: `read` splits the text into rows, and
//! `select` picks, types and deduplicates their fields.

use std::path::Path;

use super::error::Error;
use super::key_file::KeyFile;
use super::options::{Flag, Options};
use super::warning::Warnings;
use super::{disk, limits, read, select, trial};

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
        let (path, mut warnings) = (name.as_ref(), Warnings::default());
        let mut result;
        if bytes.as_ref().len() > trial::MOST_BYTES {
            result = self.load(path, bytes, &mut warnings);
        } else {
            let bytes = bytes.as_ref();
            result = self.load(path, bytes, &mut warnings);
            let load = |options: &Self| options.load(path, bytes, &mut Warnings::default());
            trial::review(self, &load, result.as_mut().err(), &mut warnings);
        }
        let mut file = result.map_err(|error| self.explain(error, &warnings).in_file(path))?;
        if !self.quiet {
            file.warnings = warnings.in_file(path);
        }
        Ok(file)
    }

    fn load(
        &self,
        path: &Path,
        bytes: impl AsRef<[u8]>,
        warnings: &mut Warnings,
    ) -> Result<KeyFile, Error> {
        if bytes.as_ref().len() > limits::FILE_BYTES {
            return Err(disk::too_large());
        }
        let gathered =
            read::with_sheet(path, bytes.as_ref(), self, warnings, |sheet, warnings| {
                select::gather(sheet, self, warnings)
            })?;
        // Free the file's bytes first, to lower the peak memory.
        drop(bytes);
        select::entries(path, gathered, self, warnings)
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
