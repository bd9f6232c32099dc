//! Reads the input file within its size limit, and replaces the output file atomically.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use phf_fks_core::packed::MAGIC;

use super::limits;
use super::messages::Error;

/// Reads all of the file at `path`, or of standard input for `-`.
///
/// # Errors
///
/// If it is unreadable or larger than the limit.
pub fn read_input(path: &Path) -> Result<Vec<u8>, Error> {
    let bytes = read_within_limit(path).map_err(|error| unreadable(&error));
    let bytes = bytes.and_then(|bytes| bytes.ok_or_else(too_large));
    bytes.map_err(|error| error.in_file(path))
}

/// `None` if the input is larger than the limit.
fn read_within_limit(path: &Path) -> io::Result<Option<Vec<u8>>> {
    let source: &mut dyn Read = match is_stdin(path) {
        true => &mut io::stdin().lock(),
        false => &mut File::open(path)?,
    };
    let mut bytes = Vec::new();
    source.take(MAGIC.len() as u64).read_to_end(&mut bytes)?;
    // A binary table may be larger than its key file, so it has no limit. Input shorter than the
    // magic number has ended, and reading again would make a terminal wait.
    let room = match &bytes[..] {
        start if start == MAGIC => u64::MAX,
        start if start.len() < MAGIC.len() => return Ok(Some(bytes)),
        _ => (limits::FILE_BYTES - MAGIC.len()) as u64,
    };
    let size = input_metadata(path).map_or(0, |metadata| metadata.len());
    let rest = size.saturating_sub(MAGIC.len() as u64);
    if rest > room {
        return Ok(None);
    }
    bytes.try_reserve_exact(rest.try_into().unwrap_or(usize::MAX))?;
    // A pipe or a device has no size to check beforehand.
    let read = source.take(room).read_to_end(&mut bytes)?;
    let has_more = read as u64 == room && source.read(&mut [0])? > 0;
    Ok((!has_more).then_some(bytes))
}

fn unreadable(error: &io::Error) -> Error {
    Error::new(format!("cannot read the file: {error}"))
}

pub(super) fn too_large() -> Error {
    let limit = limits::FILE_BYTES >> 30;
    Error::new(format!("the file is larger than the limit of {limit} GiB"))
}

fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

fn input_metadata(path: &Path) -> io::Result<Metadata> {
    if !is_stdin(path) {
        return fs::metadata(path);
    }
    #[cfg(unix)]
    return File::from(std::os::fd::AsFd::as_fd(&io::stdin()).try_clone_to_owned()?).metadata();
    #[cfg(not(unix))]
    return Err(io::ErrorKind::Unsupported.into());
}

/// A file to write a table to.
#[derive(Debug)]
pub struct Output {
    path: PathBuf,
}

impl Output {
    /// Names the file for the table that is made from `inputs`.
    ///
    /// # Errors
    ///
    /// If it is one of them, under any name.
    pub fn new<'a>(path: &Path, inputs: impl IntoIterator<Item = &'a Path>) -> Result<Self, Error> {
        if inputs.into_iter().any(|input| is_same_file(path, input)) {
            let message = "the output is the same file as the input, which it would replace";
            return Err(Error::new(message).in_file(path));
        }
        let path = path.to_owned();
        Ok(Self { path })
    }

    /// Whether the file exists and holds `bytes`. Source with CRLF line ends counts as equal, since
    /// a checkout on Windows adds them and the compiler ignores them.
    ///
    /// # Errors
    ///
    /// If it exists but is unreadable.
    pub fn holds(&self, bytes: &[u8]) -> Result<bool, Error> {
        let compare = || {
            let metadata = fs::metadata(&self.path)?;
            let len = bytes.len() as u64;
            if !metadata.is_file() || !(len..=2 * len).contains(&metadata.len()) {
                return Ok(false);
            }
            let old = fs::read(&self.path)?;
            let same_source = |old: &str| old.replace("\r\n", "\n").as_bytes() == bytes;
            io::Result::Ok(old == bytes || std::str::from_utf8(&old).is_ok_and(same_source))
        };
        match compare() {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(false),
            result => result.map_err(|error| unreadable(&error).in_file(&self.path)),
        }
    }

    /// Replaces the file atomically, unless it holds `bytes` already. A path that names an open
    /// file descriptor, such as `/dev/stdout`, is written to directly.
    ///
    /// # Errors
    ///
    /// If it cannot be written. The old file is then as it was.
    pub fn write(&self, bytes: &[u8]) -> Result<(), Error> {
        let descriptor = descriptor(&self.path);
        if descriptor.is_none() && self.holds(bytes) == Ok(true) {
            return Ok(());
        }
        let written = match (descriptor, fs::metadata(&self.path)) {
            (Some(number), _) => write_to_descriptor(number, &self.path, bytes),
            // A device or a pipe has no old content, and must not be renamed over.
            (_, Ok(old)) if !old.is_file() => fs::write(&self.path, bytes),
            (_, Ok(old)) if old.permissions().readonly() => {
                Err(io::Error::other("it is read-only"))
            }
            (_, Err(error)) if error.kind() != io::ErrorKind::NotFound => Err(error),
            (_, old) => replace(&link_target(&self.path), bytes, old.ok()),
        };
        match written {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Error::new(format!("cannot write the file: {error}")).in_file(&self.path))
            }
            _ => Ok(()),
        }
    }
}

#[cfg(unix)]
fn is_same_file(output: &Path, input: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;

    match (fs::metadata(output), input_metadata(input)) {
        (Ok(one), Ok(other)) => {
            one.is_file() && (one.dev(), one.ino()) == (other.dev(), other.ino())
        }
        _ => false,
    }
}

#[cfg(not(unix))]
fn is_same_file(output: &Path, input: &Path) -> bool {
    matches!((output.canonicalize(), input.canonicalize()), (Ok(one), Ok(other)) if one == other)
}

/// `path`, and each path that its symbolic links lead through.
fn links(path: &Path) -> impl Iterator<Item = PathBuf> {
    const MOST_LINKS: usize = 40;
    let follow = |path: &PathBuf| Some(path.parent()?.join(fs::read_link(path).ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(MOST_LINKS + 1)
}

/// The file that `path` finally links to, which need not exist yet. Replacing that file keeps the
/// links.
fn link_target(path: &Path) -> PathBuf {
    links(path).last().unwrap_or_default()
}

/// The number of the open descriptor that `path` stands for.
fn descriptor(path: &Path) -> Option<u32> {
    let folders = ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"].map(fs::canonicalize);
    links(path).find_map(|link| {
        let number = link.file_name()?.to_str()?.parse().ok()?;
        let folder = link.parent()?.canonicalize().ok()?;
        let mut folders = folders.iter().flatten();
        folders.any(|known| *known == folder).then_some(number)
    })
}

fn write_to_descriptor(number: u32, path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Reopening by path would lose the descriptor's offset. Safe Rust has handles only for 1 and 2,
    // so any other is reopened for appending.
    let mut out: Box<dyn Write> = match number {
        1 => Box::new(io::stdout().lock()),
        2 => Box::new(io::stderr().lock()),
        _ => Box::new(File::options().append(true).open(path)?),
    };
    out.write_all(bytes)?;
    out.flush()
}

/// Writes a temporary file beside `path`, syncs it, and renames it to `path`.
fn replace(path: &Path, bytes: &[u8], old: Option<Metadata>) -> io::Result<()> {
    let (draft, mut file) = create_beside(path)?;
    let finish = || {
        if let Some(old) = old {
            file.set_permissions(old.permissions())?;
        }
        file.write_all(bytes)?;
        file.sync_all()?;
        drop(file);
        fs::rename(&draft, path)
    };
    finish().inspect_err(|_| drop(fs::remove_file(&draft)))
}

fn create_beside(path: &Path) -> io::Result<(PathBuf, File)> {
    const ATTEMPTS: u32 = 1000;
    for attempt in 0..ATTEMPTS {
        let draft = path.with_file_name(format!(".phf-{}-{attempt}.tmp", std::process::id()));
        match File::create_new(&draft) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            created => return Ok((draft, created?)),
        }
    }
    Err(io::Error::other("its folder is full of .phf-*.tmp files"))
}
