use phf::{Map, Set, const_map, const_set};

static TEXT: Map<&str, u8> = const_map!([("\"é\"\n", 0), ("b", 1), ("\"é\"\n", 2)]);
static BYTES: Set<[u8; 101]> = const_set!([[0xff; 101]; 2]);
static NEGATIVE: Set<i8> = const_set!([-128, -128]);
static LARGE: Set<u128> = const_set!([u128::MAX; 2]);
static MANY: Set<u8> = const_set!([0; 16_385]);
static FLOATS: Set<f32> = const_set!([0.5]);

fn main() {}
