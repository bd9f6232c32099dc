//! The profiles in which contenders are built.

use std::path::Path;

use crate::project::Places;

#[derive(Clone, Copy, PartialEq, Eq, Hash, clap::ValueEnum)]
pub enum Profile {
    /// Cargo's release profile
    Release,
    /// `opt-level = "z"`, LTO, one codegen unit and `panic = "abort"`
    Z,
    /// Cargo's dev profile
    Dev,
    /// Cargo's release profile, as WebAssembly under node
    Wasm,
    /// `opt-level = "s"`, LTO and one codegen unit, on an emulated Cortex-M4
    M4,
    /// The same on a Cortex-M0
    M0,
}

impl Profile {
    pub const ALL: [Self; 6] = [
        Self::Release,
        Self::Z,
        Self::Dev,
        Self::Wasm,
        Self::M4,
        Self::M0,
    ];

    pub fn name(self) -> &'static str {
        ["release", "z", "dev", "wasm", "m4", "m0"][self as usize]
    }

    pub fn label(self) -> &'static str {
        [
            "release",
            "`\"z\"`",
            "dev",
            "wasm32",
            "Cortex-M4",
            "Cortex-M0",
        ][self as usize]
    }

    /// The target triple, or `None` for the host.
    pub fn target(self) -> Option<&'static str> {
        match self {
            Self::Release | Self::Z | Self::Dev => None,
            Self::Wasm => Some("wasm32-unknown-unknown"),
            Self::M4 => Some("thumbv7em-none-eabi"),
            Self::M0 => Some("thumbv6m-none-eabi"),
        }
    }

    /// Whether its figures are counts of instructions, not times.
    pub fn is_counted(self) -> bool {
        matches!(self, Self::M4 | Self::M0)
    }

    pub fn rustc(self, places: &Places) -> &Path {
        self.target()
            .map_or("rustc".as_ref(), |_| &places.cross_rustc)
    }

    /// The profile, as overrides of Cargo's release profile. Because every profile then has the
    /// same name, they share their compiled procedural macros and build dependencies.
    pub fn cargo_settings(self) -> impl Iterator<Item = String> {
        let own: &[&str] = match self {
            Self::Release | Self::Wasm => &[],
            Self::M4 | Self::M0 => &["opt-level='s'", "codegen-units=1"],
            Self::Z => &["opt-level='z'", "codegen-units=1", "panic='abort'"],
            Self::Dev => &[
                "opt-level=0",
                "debug=true",
                "debug-assertions=true",
                "overflow-checks=true",
            ],
        };
        let shared = &[
            "strip=false",
            "build-override.codegen-units=16",
            "build-override.debug=false",
            "build-override.debug-assertions=false",
            "build-override.overflow-checks=false",
        ];
        (own.iter().chain(shared)).map(|setting| format!("--config=profile.release.{setting}"))
    }

    /// The flags that Cargo's `lto` setting gives to dependencies. They are passed by hand, since
    /// the setting would stop the profiles from sharing procedural macros and build dependencies.
    pub fn cargo_rustflags(self) -> &'static str {
        match self {
            Self::Z | Self::M4 | Self::M0 => "-Cembed-bitcode=yes -Clinker-plugin-lto",
            _ => "",
        }
    }

    /// What Cargo passes to rustc in this profile, for a shared library or for a dependency of one.
    pub fn rustc_flags(self, is_dependency: bool) -> &'static str {
        match (self, is_dependency) {
            (Self::Release | Self::Wasm, _) => "-Copt-level=3 -Cembed-bitcode=no -Cstrip=debuginfo",
            (Self::Z, false) => "-Copt-level=z -Ccodegen-units=1 -Cpanic=abort -Clto",
            (Self::Z, true) => "-Copt-level=z -Ccodegen-units=1 -Cpanic=abort -Clinker-plugin-lto",
            (Self::M4 | Self::M0, false) => {
                "-Copt-level=s -Ccodegen-units=1 -Clto -Clink-arg=--entry=run_all -Clink-arg=--undefined=run_each"
            }
            (Self::M4 | Self::M0, true) => "-Copt-level=s -Ccodegen-units=1 -Clinker-plugin-lto",
            // Debug information changes unoptimised code, so it is generated, and stripped when
            // linking.
            (Self::Dev, _) => "-Cdebuginfo=2 -Cembed-bitcode=no -Cstrip=debuginfo",
        }
    }
}
