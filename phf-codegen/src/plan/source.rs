//! Decides the plan of generated source: the cheapest hash that separates the keys, and a precheck.

use phf_fks_core::__construct::levels::Construction;
use phf_fks_core::__construct::planner::{Budget, Keys, Planned, Request};
use phf_fks_core::__construct::seeds::{MAX_TRIES, draw};
use phf_fks_core::__construct::solve::Windows;
use phf_fks_core::__construct::texts::{Texts, repeats_within};
use phf_fks_core::__private::{Built, Packer, Precheck, Sample, Seed, SourceHash, Sum};
use phf_fks_core::__private::{Target, TextPlan};
use phf_fks_core::{BuildError, BuildOptions, Expect};

/// The most keys for a 32-bit sum. With more, too few bits of the hash are left to separate the
/// keys within a bucket.
pub(super) const MAX_NARROW: usize = 1 << 13;

/// Builds a packed table for generated source.
pub fn pack(packer: &Packer, options: BuildOptions) -> Result<Built, BuildError> {
    packer.finish(plan, options)
}

/// The [`Planner`](phf_fks_core::__construct::planner::Planner) of generated source.
pub fn plan(request: &Request<'_>) -> Result<Planned, BuildError> {
    match request.keys {
        Keys::Texts(texts, caseless) => plan_texts(request, texts, caseless),
        Keys::Numbers(_, number) => plan_numbers(request, number),
    }
}

/// The plan for distinct strings that the caller stores, as a `Map` does.
#[cfg(feature = "text-files")]
pub fn plan_bytes(keys: &[&[u8]], caseless: bool) -> Result<Planned, BuildError> {
    let mut texts = phf_fks_core::__construct::texts::TextList::default();
    for key in keys {
        texts.bytes.extend_from_slice(key);
        let end = u32::try_from(texts.bytes.len());
        texts.ends.push(end.map_err(|_| BuildError::TooMuchText)?);
    }
    let keys = Keys::Texts(texts.view(), caseless);
    plan(&Request::new(keys, Budget::Modest, BuildOptions::new()))
}

fn plan_texts(
    request: &Request<'_>,
    texts: Texts<'_>,
    caseless: bool,
) -> Result<Planned, BuildError> {
    let (budget, options) = (request.budget, request.options);
    let (text, count) = (texts.unsampled(caseless).for_source(), texts.ends.len());
    let whole = |hash: SourceHash, seed, key| hash.of_text(seed, text, texts.get(key));
    // The length is the fifth term. It is needed only if two keys have the same words, as "in" and
    // "inn" do, which is rare.
    let sum = |terms| SourceHash::Sum(Sum { wide: true, terms });
    let without_len = |key| whole(sum(4), draw(options.seed, 0), key);
    let terms = match count <= MAX_NARROW && repeats_within(count, &without_len, 0) {
        true => 4,
        false => 5,
    };
    let (hash, mut layout) = two_levels(request, terms, whole)?;

    let narrow = SourceHash::Sum(Sum { wide: false, terms });
    let tagged = |sample| {
        let hash = |seed, key| Precheck::tagged_hash(seed, sample, texts.get(key), caseless);
        request.single_level(&hash, true)
    };
    // A packed table reads the key's words anyway, to compare them with a cell. So if most queries
    // hit, hashing those words is quicker than hashing a sample as well.
    let wants_tags = options.expect != Some(Expect::Hits) || budget != Budget::Ample;
    // A sample of three bytes comes first: it needs no branch for a string of one byte.
    let deciding = [Sample::Three, Sample::Four]
        .into_iter()
        .find(|sample| wants_tags && texts.samples_repeat_within(*sample, text, 0));
    let precheck = match deciding {
        Some(sample) if layout.take_shortcut(options, &|| tagged(sample)) => Precheck::Tags(sample),
        _ => {
            let narrow_hash = |seed, key| whole(narrow, seed, key);
            // If the two-level construction failed with this sum, a single level would fail under
            // every seed.
            if hash == narrow {
                layout.take_shortcut(options, &|| request.single_level(&narrow_hash, false));
            }
            let sample = texts.filter_sample(text, budget.always_filters(), options.expect);
            sample.map_or(Precheck::None, Precheck::Filter)
        }
    };
    let filter = match precheck {
        Precheck::Filter(sample) => filter(texts, text, sample, layout.function.seed, budget),
        Precheck::None | Precheck::Tags(_) => Vec::new(),
    };
    let target = Target::Source(hash, precheck);
    Ok(Planned::new(layout, text, filter, target))
}

/// The bitmap of [`Precheck::Filter`].
pub(super) fn filter(
    texts: Texts<'_>,
    text: TextPlan,
    sample: Sample,
    seed: Seed,
    budget: Budget,
) -> Vec<u8> {
    // A lookup reads the filter 32 bits at a time.
    let mut filter = vec![0; budget.filter_bytes(texts.ends.len()).max(4)];
    for key in (0..texts.ends.len()).map(|key| texts.get(key)) {
        let bytes = sample.bytes(key, text.caseless);
        let bit = Precheck::filter_bit(seed, bytes, key.len(), filter.len());
        filter[(bit >> 3) as usize] |= 1 << (bit & 7);
    }
    filter
}

fn plan_numbers(
    request: &Request<'_>,
    number: &(dyn Fn(usize) -> u128 + Sync),
) -> Result<Planned, BuildError> {
    let count = request.count();
    // Hash only the 32-bit words up to the highest in which any two keys differ.
    let differing = (0..count).fold(1, |bits, key| bits | (number(key) ^ number(0)));
    let mut terms = (differing.ilog2() / 32 + 1) as u8;
    let low_word = |key| u64::from(number(key) as u32);
    if terms > 1 && count <= MAX_NARROW && repeats_within(count, &low_word, 0) {
        terms = 1;
    }
    let whole = |hash: SourceHash, seed, key| hash.of_number(seed, number(key));
    let (mut hash, mut layout) = two_levels(request, terms, whole)?;

    let narrow = SourceHash::Sum(Sum { wide: false, terms });
    let narrow_hash = |seed, key| whole(narrow, seed, key);
    // As for strings, try a single level only if the two-level construction succeeded with this
    // sum.
    let single_level = || (hash == narrow).then(|| request.single_level(&narrow_hash, false))?;
    if layout.take_shortcut(request.options, &|| request.direct().or_else(single_level)) {
        hash = narrow;
    }
    let text = TextPlan::ANY.for_source();
    let target = Target::Source(hash, Precheck::None);
    Ok(Planned::new(layout, text, Vec::new(), target))
}

/// Runs the construction with the cheapest hash that works: a 32-bit sum, a 64-bit sum, or the
/// folded hash.
fn two_levels(
    request: &Request<'_>,
    terms: u8,
    hash_key: impl Fn(SourceHash, Seed, usize) -> u64 + Sync,
) -> Result<(SourceHash, Construction), BuildError> {
    let count = request.count();
    // A failed seed costs a large set a whole further pass.
    let windows = match count {
        ..=MAX_NARROW => Windows::Exact,
        _ => Windows::Flexible,
    };
    let attempt = |hash, tries| {
        let layout = request.two_levels(|seed, key| hash_key(hash, seed, key), windows, tries)?;
        Ok((hash, layout))
    };
    // Small sets need more seeds under any hash, and trying a seed costs them little.
    let tries = if count <= 1 << 8 { 64 } else { 16 };
    for wide in [false, true] {
        if wide || count <= MAX_NARROW {
            match attempt(SourceHash::Sum(Sum { wide, terms }), tries) {
                Err(BuildError::NoSeed | BuildError::SameHash { .. }) => {}
                result => return result,
            }
        }
    }
    attempt(SourceHash::Folded, MAX_TRIES)
}
