//! The tools that the profiles for other targets need.

use std::path::Path;
use std::process::Command;

use crate::compile::Profile;
use crate::guest::emulator_is_installed;
use crate::markdown::tool_version;
use crate::project::{Places, output};

/// The first tool that a profile lacks.
pub fn missing(profile: Profile, places: &Places) -> Option<String> {
    let target = profile.target()?;
    let mut rustc = Command::new(&places.cross_rustc);
    let libraries = output(rustc.args(["--print=target-libdir", "--target", target]));
    if !libraries.is_ok_and(|folder| Path::new(folder.trim()).exists()) {
        Some(format!("Rust's libraries for {target}"))
    } else if profile.is_counted() {
        (!emulator_is_installed()).then(|| "libunicorn 2".to_owned())
    } else {
        tool_version("node").is_none().then(|| "node".to_owned())
    }
}

/// Sentences that name the versions of those tools.
pub fn versions(profiles: &[Profile], places: &Places) -> String {
    let mut text = String::new();
    if profiles.iter().any(|profile| profile.target().is_some()) {
        let rustc = tool_version(&places.cross_rustc).unwrap_or_default();
        text += &format!(" Other targets: {rustc}.");
    }
    if profiles.contains(&Profile::Wasm) {
        text += &format!(" Node {}.", tool_version("node").unwrap_or_default());
    }
    text
}
