//! Errors and warnings about a key file, and the fixes that they advise.

mod advice;
mod error;
pub mod trial;
mod warning;
mod wording;

pub(crate) use self::advice::*;
pub use self::{error::*, warning::*, wording::*};
