//! Decides the plan of generated source in which the keys of each length have a table of their own.
//!
//! A lookup knows the query's length before anything else. So such a table's cells need no length, no
//! padding and no pointer.

use phf_fks_core::__construct::parts::{self, Solved};
use phf_fks_core::__construct::planner::{Budget, Keys, Request};
use phf_fks_core::__construct::solve::{SeedFailure, Windows};
use phf_fks_core::__private::{Contents, Levels, Placement, Plan, Precheck, Seed, SourceHash};
use phf_fks_core::__private::{SourcePlan, Sum, TextPlan, draw, origin_of, spacing_of};
use phf_fks_core::{BuildOptions, Method};

use super::source::{self, MAX_NARROW, filter};

/// The seeds to try with each hash.
const TRIES: u32 = 16;

/// How many times a group may double its buckets, before the seed is given up.
const DOUBLINGS: u32 = 3;

/// No more keys than this get a single level.
const MAX_SINGLE_LEVEL: usize = 1 << 8;

/// The keys of one length.
#[derive(Clone, Default)]
pub struct Group {
    /// For each of its slots, the position of the key in the input.
    pub order: Vec<u32>,
    /// Where its buckets start among all those of the index.
    pub first_bucket: usize,
    /// log₂ of its number of buckets, and at least 1.
    pub bucket_bits: u32,
    /// As in [`Placement::TwoLevel`].
    pub spacing: u32,
}

/// One hash for all keys, and a perfect hash function for those of each length.
pub struct PlanByLength {
    /// One for each length, from 0 to the longest.
    pub groups: Vec<Group>,
    seed: Seed,
    hash: SourceHash,
    text: TextPlan,
    precheck: Precheck,
    filter: Vec<u8>,
    placement: Placement,
    index: Vec<u8>,
}

impl PlanByLength {
    /// `None` if two of the string keys are equal, or no seed separates them.
    pub fn new(contents: &Contents<'_>, options: BuildOptions) -> Option<Self> {
        let (texts, budget) = (contents.keys, Budget::of_packed(contents.compact));
        let text = texts.unsampled(contents.caseless).for_source();
        let mut groups = vec![Group::default(); text.longest + 1];
        for key in 0..texts.ends.len() {
            groups[texts.len_of(key)].order.push(key as u32);
        }
        if texts.ends.len() <= MAX_SINGLE_LEVEL {
            let request = Request::new(Keys::Texts(texts, text.caseless), budget, options);
            let planned = source::plan(&request).ok()?;
            match planned.plan() {
                Plan::Source(plan) if plan.levels.placement.method() == Method::SingleLevel => {
                    return Some(Self::single_level(plan, &planned.order, contents, groups));
                }
                _ => {}
            }
        }

        // Only keys of the same length can collide, so a 32-bit sum serves more keys here than in
        // one table.
        let pairs = (groups.iter()).fold(0, |sum, it| sum + (it.order.len() as u64).pow(2));
        let is_wide = pairs > 32 * (MAX_NARROW as u64).pow(2);
        let sum = |wide| SourceHash::Sum(Sum { wide, terms: 4 });
        for &hash in &[sum(false), sum(true), SourceHash::Folded][usize::from(is_wide)..] {
            for attempt in 0..TRIES {
                let seed = draw(options.seed, attempt);
                let hash_key = |key: u32| hash.of_text(seed, text, texts.get(key as usize));
                let (groups, index) = match solve_all(&groups, &hash_key, options.threads) {
                    Ok(solved) => solved,
                    Err(SeedFailure::EqualHashes(a, b))
                        if texts.same(a as usize, b as usize, text.caseless) =>
                    {
                        return None;
                    }
                    Err(_) => continue,
                };
                let sample = texts.filter_sample(text, budget.always_filters(), options.expect);
                return Some(Self {
                    groups,
                    seed,
                    hash,
                    text,
                    precheck: sample.map_or(Precheck::None, Precheck::Filter),
                    filter: sample.map_or(Vec::new(), |it| filter(texts, text, it, seed, budget)),
                    placement: Placement::two_level(0, 0),
                    index,
                });
            }
        }
        None
    }

    /// A single level serves every length. Each of its places names a slot of its key's group.
    fn single_level(
        plan: SourcePlan<'_>,
        order: &[u32],
        contents: &Contents<'_>,
        groups: Vec<Group>,
    ) -> Self {
        let mut index = plan.levels.index.to_vec();
        let step = 1 + usize::from(matches!(plan.precheck, Precheck::Tags(_)));
        for slot in index.iter_mut().skip(step - 1).step_by(step) {
            let key = order[usize::from(*slot)];
            let group = &groups[contents.keys.len_of(key as usize)];
            *slot = group.order.partition_point(|&other| other < key) as u8;
        }
        Self {
            groups,
            seed: plan.seed,
            hash: plan.hash,
            text: plan.text,
            precheck: plan.precheck,
            filter: plan.filter.to_vec(),
            placement: plan.levels.placement,
            index,
        }
    }

    /// What the groups share. With two levels, the parameters of the placement are each [`Group`]'s.
    pub fn shared(&self) -> SourcePlan<'_> {
        SourcePlan {
            seed: self.seed,
            hash: self.hash,
            text: self.text,
            precheck: self.precheck,
            filter: &self.filter,
            levels: Levels {
                placement: self.placement,
                len: self.groups.iter().map(|group| group.order.len()).sum(),
                index: &self.index,
            },
        }
    }
}

/// Runs the construction on each group. Gives the groups in slot order, and their joined indexes.
fn solve_all(
    groups: &[Group],
    hash: &dyn Fn(u32) -> u64,
    threads: usize,
) -> Result<(Vec<Group>, Vec<u8>), SeedFailure> {
    // The groups of one key or none share two buckets that lead to slot 0.
    let (mut solved_groups, mut index) = (Vec::new(), vec![0; 8]);
    for Group { order: keys, .. } in groups {
        let mut group = Group {
            order: keys.clone(),
            bucket_bits: 1,
            ..Group::default()
        };
        if keys.len() > 1 {
            group.first_bucket = index.len() / 4;
            index.extend_from_slice(&solve(&mut group, keys, hash, threads)?);
        }
        solved_groups.push(group);
    }
    Ok((solved_groups, index))
}

/// Puts the `keys` of `group` in slot order, and gives its index.
///
/// One seed must suit every group, and a small group fails often. So it tries again by itself, with
/// more buckets.
fn solve(
    group: &mut Group,
    keys: &[u32],
    hash: &dyn Fn(u32) -> u64,
    threads: usize,
) -> Result<Vec<u8>, SeedFailure> {
    let count = keys.len();
    let fewest = count.div_ceil(2).max(2).next_power_of_two();
    for buckets in (0..=DOUBLINGS).map(|doublings| fewest << doublings) {
        let spacing = spacing_of(count, buckets);
        let hashes = keys.iter().map(|&key| hash(key)).collect();
        match parts::solve(hashes, buckets as u32, spacing, Windows::Flexible, threads) {
            Ok(Solved { index, order, .. }) if stays_within(&index, spacing, count) => {
                (group.bucket_bits, group.spacing) = (buckets.ilog2(), spacing);
                group.order = order.iter().map(|&at| keys[at as usize]).collect();
                return Ok(index);
            }
            Err(SeedFailure::EqualHashes(a, b)) => {
                return Err(SeedFailure::EqualHashes(keys[a as usize], keys[b as usize]));
            }
            Ok(_) | Err(SeedFailure::NoFit) => {}
        }
    }
    Err(SeedFailure::NoFit)
}

/// Whether every window of `index` lies within the `slots`. A lookup counts on that and does not test
/// the slot: past the last one, a miss could match the bytes of the next group.
fn stays_within(index: &[u8], spacing: u32, slots: usize) -> bool {
    let mut at = 0;
    while at < index.len() {
        let offset = i16::from_le_bytes([index[at + 2], index[at + 3]]);
        let window = origin_of(at / 4, spacing).wrapping_add(offset as usize);
        if window >= slots || window + index[at] as usize >= slots {
            return false;
        }
        at += 4;
    }
    true
}
