//! Keys that are computed from their number, so that checking a table needs no second table.

/// A different integer for each number: every step is reversible.
pub fn integer(number: usize) -> u64 {
    let mixed = (number as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 29).wrapping_mul(0xd1b5_4a32_d192_ed03)
}

/// Strings of 7 to 16 letters, one after another in one buffer.
pub struct Strings(String);

impl Strings {
    /// Numbers below 26⁷, which is 8 billion, get different strings.
    pub fn new(numbers: impl Iterator<Item = usize>) -> Self {
        const STEMS: u128 = 26u128.pow(7);
        let mut text = String::new();
        for number in numbers {
            // The multiplier is coprime to 26, so the first seven letters identify the number.
            let stem = (number as u128 * 4_963_917_377 % STEMS) as u64;
            let noise = integer(number);
            for (mut digits, count) in [(stem, 7), (noise, (noise >> 32) % 10)] {
                for _ in 0..count {
                    text.push(char::from(b'a' + (digits % 26) as u8));
                    digits /= 26;
                }
            }
            text.push('\n');
        }
        Self(text)
    }

    pub fn list(&self) -> Vec<&str> {
        self.0.lines().collect()
    }
}
