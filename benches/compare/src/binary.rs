//! Measures the sections and relocations of a compiled binary.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use object::{Object, ObjectSection, SectionFlags, SectionKind, elf};

pub struct Sizes {
    pub file: u64,
    /// Constants and statics: no code, unwinding tables or relocations.
    pub data: u64,
    /// All that is loaded: code, data, relocations, and the tables for unwinding and linking.
    pub loaded: u64,
    /// Pointers that the loader must fix at start-up. They are counted in ELF files alone.
    pub relocations: Option<u64>,
}

pub fn measure(path: &Path) -> Result<Sizes> {
    let bytes = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
    let file = object::File::parse(bytes.as_slice())?;
    let data = file.sections().filter(|section| {
        use SectionKind::{Data, ReadOnlyData, ReadOnlyDataWithRel, ReadOnlyString};
        let unwinding = |name: &str| name.contains("eh_frame") || name.contains("except_tab");
        matches!(
            section.kind(),
            Data | ReadOnlyData | ReadOnlyDataWithRel | ReadOnlyString
        ) && !section.name().is_ok_and(unwinding)
    });
    let loaded = file.sections().filter(|section| match section.flags() {
        // lld adds a section that only pads to a page boundary, which must not count.
        SectionFlags::Elf { sh_flags } => {
            sh_flags & u64::from(elf::SHF_ALLOC) != 0 && section.name() != Ok(".relro_padding")
        }
        _ => section.kind() != SectionKind::Debug,
    });
    Ok(Sizes {
        loaded: loaded.map(|section| section.size()).sum(),
        file: bytes.len() as u64,
        data: data.map(|section| section.size()).sum(),
        relocations: file.dynamic_relocations().map(|all| all.count() as u64),
    })
}
