#[repr(C)]
struct Query(u64);

impl Query {
    #[inline(always)]
    fn key(&self) -> Key {
        self.0 as Key
    }
}
