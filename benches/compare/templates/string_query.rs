#[repr(C)]
struct Query {
    start: *const u8,
    len: usize,
}

impl Query {
    #[inline(always)]
    fn key(&self) -> Key {
        // SAFETY: the driver passes UTF-8 that outlives every use of the key.
        unsafe { &*(core::ptr::slice_from_raw_parts(self.start, self.len) as *const str) }
    }
}
