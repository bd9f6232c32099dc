//! Runs the stages that turn a file into a [`KeyFile`]: `read` splits the text into rows, and
//! `select` picks, types and deduplicates their fields.

use std::path::Path;

use super::messages::{Error, Warnings, trial};
use super::model::KeyFile;
use super::options::{Flag, Options};
use super::read::Sheet;
use super::select::Gathered;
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
    /// format. The files of [`also`](Self::also) are read from disk.
    ///
    /// # Errors
    ///
    /// As for [`read`](Self::read).
    pub fn parse(&self, name: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> Result<KeyFile, Error> {
        self.check()?;
        let (path, mut warnings) = (name.as_ref(), Warnings::default());
        let others = self.also.iter().map(|path| disk::read_input(path));
        let others = others.collect::<Result<Vec<_>, _>>()?;
        let mut result;
        if bytes.as_ref().len() + others.iter().map(Vec::len).sum::<usize>() > trial::MOST_BYTES {
            result = self.load(path, bytes, others, &mut warnings);
        } else {
            let load = |options: &Self, warnings: &mut Warnings| {
                options.load(path, bytes.as_ref(), &others, warnings)
            };
            result = load(self, &mut warnings);
            let load = |options: &Self| load(options, &mut Warnings::default());
            trial::review(self, &load, result.as_mut().err(), &mut warnings);
        }
        let mut file = result.map_err(|error| self.explain(error, &warnings))?;
        if !self.quiet {
            file.warnings = warnings.sorted();
        }
        Ok(file)
    }

    /// `others` are the contents of the files of `--also`. It takes them and `bytes` by value, and frees
    /// each once it is read, to lower the peak memory.
    fn load(
        &self,
        path: &Path,
        bytes: impl AsRef<[u8]>,
        others: impl IntoIterator<Item: AsRef<[u8]>>,
        warnings: &mut Warnings,
    ) -> Result<KeyFile, Error> {
        let mut formats = Vec::new();
        let mut add = |path: &Path, bytes: &[u8], earlier: Option<Gathered>| {
            warnings.open(path, earlier.as_ref().map_or(0, Gathered::last_line));
            let gather = |sheet: Sheet<'_>, warnings: &mut Warnings| {
                select::gather(sheet, earlier, self, warnings)
            };
            let gathered = match bytes.len() > limits::FILE_BYTES {
                true => Err(disk::too_large()),
                false => read::with_sheet(path, bytes, self, &mut formats, warnings, gather),
            };
            gathered.map_err(|error| warnings.locate(error))
        };
        let mut gathered = add(path, bytes.as_ref(), None)?;
        drop(bytes);
        for (path, bytes) in self.also.iter().zip(others) {
            gathered = add(path, bytes.as_ref(), Some(gathered))?;
        }
        warnings.close();
        select::entries(path, gathered, self, warnings).map_err(|error| warnings.locate(error))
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
