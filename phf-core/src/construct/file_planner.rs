//! Decides the plan of a table file: what is hashed, and which function finds the slots.

use alloc::{vec, vec::Vec};

use super::error::BuildError;
use super::planner::{Keys, Planned, Request};
use super::seeds::MAX_TRIES;
use super::solve::Windows;
use super::texts::Texts;
use crate::plan::{Placement, Sample, Target, TextPlan, filter_bit, hash_number};

/// The [`Planner`](super::planner::Planner) of table files.
#[inline]
pub fn plan(request: &Request<'_>) -> Result<Planned, BuildError> {
    let number = match request.keys {
        Keys::Texts(texts, caseless) => return plan_texts(request, texts, caseless),
        Keys::Numbers(_, number) => number,
    };
    let hash = |seed, key| hash_number(seed, number(key));
    let mut layout = request.two_levels(hash, Windows::Exact, MAX_TRIES)?;
    let shortcut = || (request.direct()).or_else(|| request.single_level(&hash, false));
    layout.take_shortcut(request.options, &shortcut);
    let (text, filter) = (TextPlan::ANY, Vec::new());
    Ok(Planned::new(layout, text, filter, Target::File))
}

#[inline]
fn plan_texts(
    request: &Request<'_>,
    texts: Texts<'_>,
    caseless: bool,
) -> Result<Planned, BuildError> {
    let (budget, options) = (request.budget, request.options);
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
    let two_level = |seed, key| hash(seed, key, two_level);
    let mut layout = request.two_levels(two_level, Windows::Exact, MAX_TRIES)?;
    let tagged = text.sample_decides;
    let single = |seed, key| hash(seed, key, Placement::SingleLevel { bits: 0, tagged });
    let has_one_level = layout.take_shortcut(options, &|| request.single_level(&single, tagged));

    let mut filter = Vec::new();
    if let (Some(sample), false) = (text.sample, has_one_level && tagged) {
        filter = vec![0; budget.filter_bytes(count)];
        for key in 0..count {
            let [low, _] = sample.product(layout.function.seed, texts.get(key), caseless);
            let bit = filter_bit(low, filter.len());
            filter[(bit >> 3) as usize] |= 1 << (bit & 7);
        }
    }
    Ok(Planned::new(layout, text, filter, Target::File))
}
