use phf::{Map, phf_include};

type Table = Map<&'static str, u32>;

static NO_PATH: Table = phf_include!(keys.txt);
static UNKNOWN: Table = phf_include!("keys.txt", colour = 2);
static TYPE: Table = phf_include!("keys.txt", key_type = string);
static BARE: Table = phf_include!("keys.txt", key);
static TWICE: Table = phf_include!("keys.txt", header, no_header);
static EMIT: Table = phf_include!("keys.txt", emit = standalone);
static ENUM: Table = phf_include!("keys.txt", enum = Token);
static SPLIT: Table = phf_include!("keys.txt", split = ";;");
static CONFLICT: Table = phf_include!("keys.txt", keys_only, value = 2);

phf::phf_items!("keys.txt", emit = binary);

fn main() {}
