//! Builds a compile error's message in constant evaluation, where `format!` is not available.

/// A key is cut short after about this many bytes.
const LONGEST_KEY: usize = 100;

/// Text that is always UTF-8.
pub struct Message {
    /// Room for a key of which every byte is escaped, and for the words around it.
    bytes: [u8; 4 * LONGEST_KEY + 200],
    len: usize,
}

impl Message {
    #[inline]
    pub const fn new() -> Self {
        let bytes = [0; 4 * LONGEST_KEY + 200];
        Self { bytes, len: 0 }
    }

    #[inline]
    const fn push(&mut self, byte: u8) {
        self.bytes[self.len] = byte;
        self.len += 1;
    }

    #[inline]
    pub const fn text(&mut self, text: &str) {
        let mut rest = text.as_bytes();
        while let [byte, after @ ..] = rest {
            self.push(*byte);
            rest = after;
        }
    }

    #[inline]
    pub const fn number(&mut self, number: u128) {
        if number >= 10 {
            self.number(number / 10);
        }
        self.push(b'0' + (number % 10) as u8);
    }

    /// Adds a string or byte string as a literal would spell it.
    #[inline]
    pub const fn quoted(&mut self, key: &[u8]) {
        const DIGITS: &[u8; 16] = b"0123456789abcdef";
        let is_utf8 = core::str::from_utf8(key).is_ok();
        self.push(b'"');
        let mut at = 0;
        while at < key.len() {
            let byte = key[at];
            let continues_a_character = is_utf8 && matches!(byte, 0x80..=0xbf);
            if at >= LONGEST_KEY && !continues_a_character {
                self.text("...");
                break;
            }
            match byte {
                b'"' => self.text("\\\""),
                b'\\' => self.text("\\\\"),
                b' '..=b'~' => self.push(byte),
                0x80.. if is_utf8 => self.push(byte),
                _ => {
                    self.text("\\x");
                    self.push(DIGITS[byte as usize / 16]);
                    self.push(DIGITS[byte as usize % 16]);
                }
            }
            at += 1;
        }
        self.push(b'"');
    }

    #[inline]
    #[track_caller]
    pub const fn panic(&self) -> ! {
        match core::str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(text) => panic!("{}", text),
            Err(_) => unreachable!(),
        }
    }
}
