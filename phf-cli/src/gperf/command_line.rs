//! Reads gperf's command line by the rules of GNU `getopt_long`.
//!
//! clap differs from those in ways that Makefiles notice: it drops the `=` of `-e=`, for one.

use std::ffi::OsString;
use std::path::PathBuf;

use super::options::{Id, Options, SPECS, Spec};
use super::quoted;

/// What the command line asks for.
pub enum Request {
    Help,
    Version,
    Generate {
        options: Options,
        /// `None` for standard input.
        input: Option<PathBuf>,
    },
}

pub fn parse(arguments: &[OsString]) -> Result<Request, String> {
    let (mut options, mut files) = (Options::default(), Vec::new());
    let mut arguments = arguments.iter().map(|word| word.as_encoded_bytes());
    while let Some(argument) = arguments.next() {
        let given = match argument {
            b"--" => {
                files.extend(arguments.by_ref());
                break;
            }
            [b'-', b'-', long @ ..] => vec![long_option(long)?],
            [b'-', bundle @ ..] if !bundle.is_empty() => short_options(bundle)?,
            _ => {
                files.push(argument);
                continue;
            }
        };
        for (spec, attached) in given {
            let value = match (spec.value, attached) {
                (None, None) => &[][..],
                (None, Some(_)) => return Err(format!("--{} takes no value", spec.long[0])),
                (Some(_), attached) => attached
                    .or_else(|| arguments.next())
                    .ok_or_else(|| format!("--{} needs a value", spec.long[0]))?,
            };
            check_value(spec, value)?;
            match spec.id {
                Id::Help => return Ok(Request::Help),
                Id::Version => return Ok(Request::Version),
                id => options.set(id, value),
            }
        }
    }
    let input = match files[..] {
        [] | [b"-"] => None,
        [file] => Some(path(file)),
        [_, second, ..] => return Err(format!("{} is a second input file", quoted(second))),
    };
    Ok(Request::Generate { options, input })
}

/// An option, and the value that stands in the same argument.
type Given<'a> = (&'static Spec, Option<&'a [u8]>);

/// Reads `NAME` or `NAME=VALUE`. The name may be cut short while only one option fits it.
fn long_option(text: &[u8]) -> Result<Given<'_>, String> {
    let (name, value) = match text.iter().position(|&byte| byte == b'=') {
        Some(at) => (&text[..at], Some(&text[at + 1..])),
        None => (text, None),
    };
    let fits = |spec: &&Spec| spec.long.iter().any(|it| it.as_bytes().starts_with(name));
    match SPECS.iter().filter(fits).collect::<Vec<_>>()[..] {
        [spec] => Ok((spec, value)),
        [] => Err(format!("there is no option --{}", name.escape_ascii())),
        ref several => {
            let names = Vec::from_iter(several.iter().map(|spec| spec.long[0])).join(" or --");
            Err(format!("--{} could be --{names}", name.escape_ascii()))
        }
    }
}

/// Reads letters up to the first option that takes a value, which is the rest of the bundle.
fn short_options(mut bundle: &[u8]) -> Result<Vec<Given<'_>>, String> {
    let mut given = Vec::new();
    while let [letter, rest @ ..] = bundle {
        let spec = SPECS.iter().find(|spec| spec.short == Some(*letter));
        let spec = spec.ok_or_else(|| format!("there is no option -{}", letter.escape_ascii()))?;
        if spec.value.is_some() && !rest.is_empty() {
            given.push((spec, Some(rest)));
            break;
        }
        given.push((spec, None));
        bundle = rest;
    }
    Ok(given)
}

/// Refuses what gperf refuses too. If the user forgot an option's value, the input file's name is
/// taken for it.
fn check_value(spec: &Spec, value: &[u8]) -> Result<(), String> {
    let text = String::from_utf8_lossy(value);
    let is_position = |text: &str| text.parse::<u8>().is_ok_and(|position| position > 0);
    let is_positions = |item: &str| item == "$" || item.splitn(2, '-').all(is_position);
    let is_number = |text: &str| text.trim_start().parse::<f64>().is_ok();
    let wanted = match spec.short {
        Some(b'S') if !is_switch_count(value) => "a number above 0",
        Some(b's') if !text.splitn(2, '/').all(is_number) => "a number or a fraction",
        Some(b'k') if !text.starts_with('*') && !text.split_terminator(',').all(is_positions) => {
            "* or a list such as 1,3-5,$ with positions from 1 to 255"
        }
        _ => return Ok(()),
    };
    let (name, value) = (spec.long[0], quoted(value));
    Err(format!("--{name} needs {wanted}, not {value}"))
}

/// Whether `value` starts with a number above 0.
pub fn is_switch_count(value: &[u8]) -> bool {
    let value = value.trim_ascii_start();
    let digits = value.strip_prefix(b"+").unwrap_or(value).iter();
    digits
        .take_while(|byte| byte.is_ascii_digit())
        .any(|&digit| digit != b'0')
}

/// The path that a part of an argument spells.
pub fn path(bytes: &[u8]) -> PathBuf {
    #[cfg(unix)]
    return <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into();
    #[cfg(not(unix))]
    return String::from_utf8_lossy(bytes).into_owned().into();
}
