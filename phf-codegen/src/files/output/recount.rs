//! Finds the statistics of a table file.

use phf_fks_core::__construct::levels::{ThreadedKeys, construct_with};
use phf_fks_core::__construct::{file_planner, seeds::MAX_TRIES, solve::Windows};
use phf_fks_core::__private::{Body, Image, Packer, RawDatum};
use phf_fks_core::{BuildOptions, Expect, Method, Stats};

/// The statistics of the table in `file`. A file does not store them, so this builds it again.
///
/// `None` if running the construction again gives another table.
pub fn recount(file: &[u8]) -> Option<Stats> {
    let image = Image::parse(file).ok().filter(|it| it.key_kind.is_key())?;
    let mut packer = Packer::new(image.key_kind, image.value_kind);
    packer.caseless = image.is_caseless();
    let mut previous = None;
    for (key, value) in image.entries() {
        match (previous.replace(value), value) {
            // The two entries shared one string.
            (Some(RawDatum::Text(one)), RawDatum::Text(other)) if core::ptr::eq(one, other) => {
                packer.push(key, packer.last_value());
            }
            _ => packer.push(key, value),
        }
    }
    let options = BuildOptions::new().seed(image.build_seed);
    match image.body {
        Body::Packed(packed) => {
            packer.compact = packed.compact;
            let force_fks = packed.plan.method() == Method::TwoLevel;
            let options = options.force_fks(force_fks);
            // The file does not record the option `expect`, so try each value.
            let [hits, misses] = [Expect::Hits, Expect::Misses].map(|it| options.expect(it));
            [options, hits, misses].into_iter().find_map(|options| {
                let built = packer.finish(file_planner::plan, options).ok()?;
                let stats = built.stats.clone();
                (built.into_file() == file).then_some(stats)
            })
        }
        // Version 1 cannot be written any more, but running the construction with its hash and
        // its n buckets gives the same statistics.
        Body::Version1(table) if packer.count() == image.len => {
            let keys = ThreadedKeys {
                count: packer.count(),
                threads: 0,
                hash: |seed, key| table.hash(seed, packer.key(key)),
                same: &|a, b| packer.key(a) == packer.key(b),
            };
            let built = construct_with(&keys, image.len, Windows::Exact, options, MAX_TRIES);
            let mut stats = built.ok()?.stats;
            (stats.method, stats.bytes) = (table.levels.method, file.len());
            Some(stats)
        }
        Body::Version1(_) => None,
    }
}
