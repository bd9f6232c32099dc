//! The profiles in which contenders are built.

#[derive(Clone, Copy, PartialEq, Eq, Hash, clap::ValueEnum)]
pub enum Profile {
    /// Cargo's release profile
    Release,
    /// `opt-level = "z"`, LTO, one codegen unit and `panic = "abort"`
    Z,
    /// Cargo's dev profile
    Dev,
}

impl Profile {
    pub const ALL: [Self; 3] = [Self::Release, Self::Z, Self::Dev];

    pub fn name(self) -> &'static str {
        ["release", "z", "dev"][self as usize]
    }

    pub fn label(self) -> &'static str {
        ["release", "`\"z\"`", "dev"][self as usize]
    }

    /// The profile, as changes to Cargo's release profile. Under that one name, all three share
    /// their procedural macros and build dependencies.
    pub fn cargo_settings(self) -> impl Iterator<Item = String> {
        let own: &[&str] = match self {
            Self::Release => &[],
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

    /// What Cargo's `lto` adds for dependencies. The setting itself would end that sharing.
    pub fn cargo_rustflags(self) -> &'static str {
        match self {
            Self::Z => "-Cembed-bitcode=yes -Clinker-plugin-lto",
            _ => "",
        }
    }

    /// What Cargo passes to rustc in this profile, for a shared library or for a dependency of one.
    pub fn rustc_flags(self, is_dependency: bool) -> &'static str {
        match (self, is_dependency) {
            (Self::Release, _) => "-Copt-level=3 -Cembed-bitcode=no -Cstrip=debuginfo",
            (Self::Z, false) => "-Copt-level=z -Ccodegen-units=1 -Cpanic=abort -Clto",
            (Self::Z, true) => "-Copt-level=z -Ccodegen-units=1 -Cpanic=abort -Clinker-plugin-lto",
            // Debug information changes unoptimised code, so it is made, and then not linked.
            (Self::Dev, _) => "-Cdebuginfo=2 -Cembed-bitcode=no -Cstrip=debuginfo",
        }
    }
}
