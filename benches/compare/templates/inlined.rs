#![allow(unused)]
type Key = $KEY;
type Table = $TABLE;

$ITEMS

fn build(entries: impl Iterator<Item = (Key, u32)>) -> Table { $BUILD }

#[inline(always)]
fn get(table: &Table, key: Key) -> Option<impl Value> { $GET }

const MISS: u32 = u32::MAX;

/// What a lookup gives. A reference is read after the default is chosen, as in
/// `*map.get(key).unwrap_or(&MISS)`, since reading it first would force a branch.
trait Value: Copy {
    const ABSENT: Self;
    fn read(self) -> u32;
}

impl Value for u32 {
    const ABSENT: Self = MISS;
    #[inline(always)]
    fn read(self) -> u32 {
        self
    }
}

impl Value for &u32 {
    const ABSENT: Self = &MISS;
    #[inline(always)]
    fn read(self) -> u32 {
        *self
    }
}

