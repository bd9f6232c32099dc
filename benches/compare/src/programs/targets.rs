//! The project's speed targets in programs, each beside its measured ratio.

use super::Timings;
use crate::compile::Profile::{self, Dev, M0, M4, Release, Wasm, Z};
use crate::keys::Kind::{self, Caseless, Integers, Strings, Variants};
use crate::markdown::{geometric_mean, print_table, verdict};

/// How many times as fast ours should be.
#[derive(Clone, Copy)]
struct Goals {
    /// For the mean over the sets, by profile.
    mean: [Option<f64>; Profile::ALL.len()],
    /// For the worst set, in release.
    worst: Option<f64>,
    /// Sets with more keys than this are left out.
    max_keys: usize,
}

impl Goals {
    const fn and(mut self, profile: Profile, goal: f64) -> Self {
        self.mean[profile as usize] = Some(goal);
        self
    }

    const fn on_32_bits(self, [wasm, m4, m0]: [f64; 3]) -> Self {
        self.and(Wasm, wasm).and(M4, m4).and(M0, m0)
    }
}

const fn in_release(goal: f64) -> Goals {
    NONE.and(Release, goal)
}

const fn in_each([release, z, dev]: [f64; 3]) -> Goals {
    in_release(release).and(Z, z).and(Dev, dev)
}

const INLINE_KEYS: Goals = in_each([1.05, 1.1, 0.8]);
const KEYWORDS: Goals = Goals {
    max_keys: 128,
    ..in_release(1.2)
};
const EXPECTED: Goals = Goals {
    worst: Some(0.95),
    ..in_release(1.15)
};
const MAP: Goals = in_each([4.0, 4.0, 2.5]);
const OTHER_CRATE: Goals = in_each([3.6, 4.0, 2.5]);
const CASELESS: Goals = in_each([4.0, 3.0, 1.5]);
const OTHER_KEYS: Goals = in_each([2.5, 2.5, 1.0]);
/// At most 1.6 times the default's time, in the profiles that have size targets.
const COMPACT: Goals = in_release(0.625).and(Z, 0.625);
const NONE: Goals = Goals {
    mean: [None; Profile::ALL.len()],
    worst: None,
    max_keys: usize::MAX,
};

/// The kind of key set, our contender's id, the id of the one that it is compared with, and the
/// goals.
const TARGETS: &[(Kind, &str, &str, Goals)] = &[
    (Strings, "standalone", "hashify", INLINE_KEYS),
    (Strings, "phf-match", "hashify", INLINE_KEYS),
    (Strings, "packed", "hashify", INLINE_KEYS),
    (Strings, "standalone", "hashify", KEYWORDS),
    (Strings, "phf-match", "hashify", KEYWORDS),
    (
        Strings,
        "standalone-expect",
        "hashify",
        EXPECTED.on_32_bits([1.0, 1.0, 1.25]),
    ),
    (Strings, "phf-match-expect", "hashify", EXPECTED),
    (Strings, "packed-expect", "hashify", NONE),
    (
        Strings,
        "map-expect",
        "phf",
        in_release(4.5).on_32_bits([3.2, 4.2, 3.0]),
    ),
    (Strings, "c", "gperf", in_release(1.4)),
    (Strings, "c-expect", "gperf", NONE),
    (Strings, "phf-gperf", "gperf", in_release(1.2)),
    (Strings, "oracle", "hashify", NONE),
    (Strings, "standalone-str", "hashify-str", INLINE_KEYS),
    (Strings, "phf-match-str", "hashify-str", INLINE_KEYS),
    (Strings, "packed-str", "hashify-str", INLINE_KEYS),
    (Strings, "map", "phf", MAP),
    (Strings, "set", "phf-set", MAP),
    (Strings, "map-other-crate", "phf-other-crate", OTHER_CRATE),
    (
        Strings,
        "set-other-crate",
        "phf-set-other-crate",
        OTHER_CRATE,
    ),
    (Caseless, "map-unicase", "phf-unicase", CASELESS),
    (Caseless, "map-uncased", "phf-uncased", CASELESS),
    (Caseless, "map-ignore-case", "phf-unicase", in_release(4.0)),
    (Strings, "const-map", "phf", in_release(2.5)),
    (Integers, "const-map", "phf", in_release(2.5)),
    (Strings, "map-const", "phf", OTHER_KEYS),
    (Variants, "map-enum", "phf-enum", OTHER_KEYS),
    (Strings, "map-tuple", "phf-tuple", OTHER_KEYS),
    (Strings, "standalone-tuple", "phf-tuple", in_release(2.0)),
    (Strings, "map-struct", "phf-tuple", NONE),
    (Strings, "phf-match-const", "phf", NONE),
    (Strings, "standalone-compact", "standalone", COMPACT),
    (Strings, "standalone-compact", "hashify", NONE),
    (Strings, "packed-compact", "packed", COMPACT),
    (Strings, "packed-file-compact", "packed-file", COMPACT),
    (Strings, "frozen-map", "hashbrown", in_release(1.25)),
    (Integers, "frozen-map", "hashbrown", in_release(1.25)),
    (Strings, "packed-file", "hashbrown", in_release(1.2)),
    (Integers, "map", "phf", NONE),
    (Integers, "standalone", "hashify", NONE),
    (Integers, "map-expect", "phf", NONE),
    (Integers, "standalone-expect", "hashify", NONE),
    (Strings, "standalone", "standalone-textbook", NONE),
    (Integers, "standalone", "standalone-textbook", NONE),
];

pub fn print(results: &[Timings], profiles: &[Profile]) {
    let rows: Vec<_> = TARGETS
        .iter()
        .filter_map(|target| row(target, results, profiles))
        .collect();
    if rows.is_empty() {
        return;
    }
    println!("### Targets\n");
    println!(
        "How many times as fast ours is, with the goal in brackets. \
         On Cortex-M it is a ratio of instructions. Each mean is over the sets on which both ran.\n"
    );
    let mut header = vec!["sets", "ours", "beside"];
    header.extend(profiles.iter().map(|profile| profile.label()));
    let worst = format!("worst set, {}", profiles[0].label());
    header.extend([&worst, "goals"]);
    print_table(&header, 3, &rows);
}

fn row(
    (kind, ours, peer, goals): &(Kind, &str, &str, Goals),
    results: &[Timings],
    profiles: &[Profile],
) -> Option<Vec<String>> {
    let sets = || {
        results
            .iter()
            .filter(|timings| timings.heat.set.kind == *kind)
            .filter(|timings| timings.heat.set.keys.len() <= goals.max_keys)
    };
    let ratios = |profile| {
        sets().filter_map(move |timings| {
            let ratio = timings.of(peer, profile)? / timings.of(ours, profile)?;
            Some((ratio, &timings.heat.set.name))
        })
    };
    let label = |id: &str| {
        let mut all = sets().flat_map(|timings| &timings.heat.contenders);
        all.find(|each| each.id == id)
            .map(|each| each.label.clone())
    };
    let (worst, worst_set) = ratios(profiles[0]).min_by(|a, b| a.0.total_cmp(&b.0))?;
    let limit = match goals.max_keys {
        usize::MAX => String::new(),
        max => format!(", up to {max} keys"),
    };
    let scope = format!("{}{limit} ({})", kind.name(), ratios(profiles[0]).count());
    let mut cells = vec![scope, label(ours)?, label(peer)?];

    let mut met = Vec::new();
    let mut cell = |ratio: f64, goal: Option<f64>| {
        if ratio.is_nan() {
            return "–".to_owned();
        }
        let Some(goal) = goal else {
            return format!("{ratio:.2}×");
        };
        met.push(ratio >= goal);
        let mark = if ratio >= goal { "" } else { "**" };
        format!("{mark}{ratio:.2}×{mark} ({goal})")
    };
    for &profile in profiles {
        let mean = geometric_mean(ratios(profile).map(|(ratio, _)| ratio));
        cells.push(cell(mean, goals.mean[profile as usize]));
    }
    let goal = goals.worst.filter(|_| profiles[0] == Release);
    cells.push(format!("{} on {worst_set}", cell(worst, goal)));

    let all = goals.mean.iter().chain([&goals.worst]).flatten().count();
    cells.push(match met.contains(&false) {
        false if all == 0 => "–".to_owned(),
        false if met.len() < all => "not all timed".to_owned(),
        missed => verdict(!missed),
    });
    Some(cells)
}
