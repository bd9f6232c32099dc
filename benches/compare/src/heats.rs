//! A heat is the part of a benchmark that runs on one key set.

use crate::contenders::Contender;
use crate::keys::KeySet;
use crate::source::Entrant;

/// A key set, and the contenders that are measured on it.
pub struct Heat {
    pub set: KeySet,
    pub contenders: Vec<Contender>,
}

impl Heat {
    pub fn entrants(&self) -> impl Iterator<Item = Entrant<'_>> {
        let set = &self.set;
        (self.contenders.iter()).map(move |contender| Entrant { contender, set })
    }
}
