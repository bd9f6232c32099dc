
#[unsafe(no_mangle)]
extern "C" fn run_caller(table: &Table, queries: Queries) -> u64 {
    CALLER(table, queries)
}

#[repr(C)]
struct Queries {
    start: *const Query,
    len: usize,
}

impl Queries {
    fn as_slice(&self) -> &[Query] {
        // SAFETY: the driver passes a live array of `len` queries.
        unsafe { core::slice::from_raw_parts(self.start, self.len) }
    }
}
