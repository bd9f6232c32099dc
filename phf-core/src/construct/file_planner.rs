//! Decides the plan of a table file: what is hashed, and which function finds the slots.

use alloc::{vec, vec::Vec};

use super::error::BuildError;
use super::levels::{ThreadedKeys, construct_with};
use super::planner::{Budget, Planned, Shape};
use super::report::BuildOptions;
use super::seeds::MAX_TRIES;
use super::shortcut;
use super::solve::Windows;
use super::texts::Texts;
use crate::plan::{Placement, Sample, TextPlan, filter_bit, hash_number};

/// The plan for string keys.
#[inline]
pub fn plan_texts(
    texts: Texts<'_>,
    caseless: bool,
    budget: Budget,
    options: BuildOptions,
) -> Result<Planned, BuildError> {
    let (mut text, count) = (texts.unsampled(caseless), texts.ends.len());
    let decides = |sample: &Sample| texts.samples_repeat_within(*sample, text, 0);
    let deciding = Sample::ALL.into_iter().find(decides);
    let filtering = || texts.filter_sample(text, budget.always_filters(), options.expect);
    (text.sample, text.sample_decides) = (deciding.or_else(filtering), deciding.is_some());

    let hash = |seed, key, placement| match deciding {
        Some(sample) => Sample::hash(sample.product(seed, texts.get(key), caseless), placement),
        None => text.hash_whole(seed, texts.get(key)),
    };
    let two_level = Placement::two_level(0, 0);
    let keys = ThreadedKeys {
        count,
        threads: options.threads,
        hash: |seed, key| hash(seed, key, two_level),
        same: &|a, b| texts.same(a, b, caseless),
    };
    let mut layout = construct_with(
        &keys,
        budget.buckets(count, false),
        Windows::Exact,
        options,
        MAX_TRIES,
    )?;
    let (tagged, bytes) = (text.sample_decides, budget.single_level_bytes());
    let single = Placement::SingleLevel { bits: 0, tagged };
    let has_one_level = layout.take_shortcut(options, &|| {
        let hash = |seed, key| hash(seed, key, single);
        shortcut::single_level(count, &hash, tagged, bytes, options.seed)
    });

    let mut filter = Vec::new();
    if let (Some(sample), false) = (text.sample, has_one_level && tagged) {
        filter = vec![0; budget.filter_bytes(count)];
        for key in 0..count {
            let [low, _] = sample.product(layout.function.seed, texts.get(key), caseless);
            let bit = filter_bit(low, filter.len());
            filter[(bit >> 3) as usize] |= 1 << (bit & 7);
        }
    }
    Ok(Planned::new(layout, Shape::File, text, filter))
}

/// The plan for `count` integer keys. `number` gives the bits to hash of the key at a position.
#[inline]
pub fn plan_numbers(
    count: usize,
    number: &(dyn Fn(usize) -> u128 + Sync),
    budget: Budget,
    options: BuildOptions,
) -> Result<Planned, BuildError> {
    let hash = |seed, key| hash_number(seed, number(key));
    let keys = ThreadedKeys {
        count,
        threads: options.threads,
        hash,
        same: &|a, b| number(a) == number(b),
    };
    let mut layout = construct_with(
        &keys,
        budget.buckets(count, true),
        Windows::Exact,
        options,
        MAX_TRIES,
    )?;
    layout.take_shortcut(options, &|| {
        shortcut::of_numbers(count, number, &hash, budget.limits(count), options.seed)
    });
    Ok(Planned::new(layout, Shape::File, TextPlan::ANY, Vec::new()))
}
