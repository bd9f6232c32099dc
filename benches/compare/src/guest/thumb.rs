//! Thumb code under the Unicorn emulator, which counts the instructions that it executes.
//!
//! Unicorn's shared library is loaded at run time, so that the other profiles work without it.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::path::Path;
use std::sync::LazyLock;
use std::{fs, ptr};

use anyhow::{Context, Result, bail};
use libloading::Library;
use object::{Object, ObjectSegment, ObjectSymbol};

use super::little_endian;
use crate::library::{Batch, Machine};

/// The values are those of `uc_cpu_arm` in Unicorn 2.
#[derive(Clone, Copy)]
pub enum Core {
    M0 = 7,
    M4 = 9,
}

// From unicorn.h and arm.h.
const ARCH_ARM: c_int = 1;
const MODE_THUMB: c_int = 1 << 4;
const SET_CPU_MODEL: c_int = 0x4400_0007;
const HOOK_BLOCK: c_int = 1 << 3;
const READ_WRITE: u32 = 3;
const READ_EXECUTE: u32 = 5;
const LR: c_int = 10;
const SP: c_int = 12;
const R0: c_int = 66;

/// The return address of every call, at which emulation stops. It is below the linker's first
/// segment.
const EXIT: u32 = 0x1000;
/// The start of RAM, which holds the stack, then the queries, then their totals.
const RAM: u32 = 0x2000_0000;
const QUERIES: u32 = RAM + (1 << 20);
const RAM_BYTES: usize = 256 << 20;

static UNICORN: LazyLock<Option<Library>> = LazyLock::new(|| {
    let names = ["libunicorn.so.2", "libunicorn.2.dylib"];
    // SAFETY: loading Unicorn has no preconditions.
    (names.iter()).find_map(|name| unsafe { Library::new(name) }.ok())
});

pub fn emulator_is_installed() -> bool {
    UNICORN.is_some()
}

type Engine = *mut c_void;

/// Calls a function of Unicorn, and turns its status into a `Result`. The types before the
/// arguments must be those of unicorn.h.
macro_rules! unicorn {
    ($name:ident($($parameters:tt)*), $($argument:expr),*) => {{
        let library = UNICORN.as_ref().context("libunicorn 2 is not installed")?;
        type Function = unsafe extern "C" fn($($parameters)*) -> c_int;
        let function = library.get::<Function>(stringify!($name).as_bytes())?;
        check(library, stringify!($name), function($($argument),*))
    }};
}

fn check(library: &Library, function: &str, status: c_int) -> Result<()> {
    if status == 0 {
        return Ok(());
    }
    // SAFETY: this is the type of `uc_strerror`, which returns a static string.
    let message = unsafe {
        let describe = library.get::<extern "C" fn(c_int) -> *const c_char>(b"uc_strerror")?;
        CStr::from_ptr(describe(status))
    };
    bail!("{function}: {}", message.to_string_lossy())
}

/// The state of the hook that Unicorn calls for each basic block, to count its instructions.
struct Counter {
    flash: Vec<u8>,
    executed: u64,
}

extern "C" fn count_block(_: Engine, address: u64, size: u32, counter: &mut Counter) {
    counter.executed += instructions(&counter.flash[address as usize..][..size as usize]);
}

/// Counts Thumb instructions. One has four bytes if its top five bits are 11101 or more, else two.
fn instructions(mut code: &[u8]) -> u64 {
    let mut count = 0;
    while let [_, high, ..] = *code {
        code = &code[if high >> 3 >= 0b11101 { 4 } else { 2 }..];
        count += 1;
    }
    count
}

pub struct Thumb {
    engine: Engine,
    /// From `Box::into_raw`, because the hook also writes through this pointer.
    counter: *mut Counter,
    run_all: u64,
    run_each: u64,
}

impl Thumb {
    pub fn open(program: &Path, core: Core) -> Result<Self> {
        let bytes = fs::read(program).context("cannot read it")?;
        let file = object::File::parse(bytes.as_slice())?;
        let mut flash = Vec::new();
        for segment in file.segments() {
            let (start, data) = (segment.address() as usize, segment.data()?);
            let end = (start + segment.size() as usize).next_multiple_of(4096);
            flash.resize(end.max(flash.len()), 0);
            flash[start..][..data.len()].copy_from_slice(data);
        }
        let address = |name| {
            let symbol = file.symbol_by_name(name).map(|symbol| symbol.address());
            symbol.with_context(|| format!("it has no function {name}"))
        };
        let (run_all, run_each) = (address("run_all")?, address("run_each")?);
        let counter = Counter {
            flash: flash.clone(),
            executed: 0,
        };

        let mut engine = ptr::null_mut();
        // SAFETY: the types are Unicorn's, and the counter lives until the engine is closed.
        unsafe {
            unicorn!(
                uc_open(c_int, c_int, &mut Engine),
                ARCH_ARM,
                MODE_THUMB,
                &mut engine
            )?;
            let thumb = Self {
                engine,
                counter: Box::into_raw(Box::new(counter)),
                run_all,
                run_each,
            };
            unicorn!(uc_ctl(Engine, c_int, ...), engine, SET_CPU_MODEL, core as c_int)?;
            for (start, size, access) in
                [(0, flash.len(), READ_EXECUTE), (RAM, RAM_BYTES, READ_WRITE)]
            {
                unicorn!(
                    uc_mem_map(Engine, u64, usize, u32),
                    engine,
                    start.into(),
                    size,
                    access
                )?;
            }
            thumb.write(0, &flash)?;
            // A range that ends before it starts means every address.
            unicorn!(
                uc_hook_add(Engine, &mut usize, c_int, *const (), *mut Counter, u64, u64, ...),
                engine, &mut 0, HOOK_BLOCK, count_block as *const (), thumb.counter, 1, 0
            )?;
            Ok(thumb)
        }
    }

    fn write(&self, address: u32, bytes: &[u8]) -> Result<()> {
        let (start, len) = (bytes.as_ptr(), bytes.len());
        // SAFETY: Unicorn reads `len` bytes.
        unsafe {
            unicorn!(
                uc_mem_write(Engine, u64, *const u8, usize),
                self.engine,
                address.into(),
                start,
                len
            )
        }
    }

    /// Calls an export on the queries. Returns its `u64` result and the address of the totals.
    fn call(&mut self, function: u64, queries: &Batch) -> Result<(u64, u32)> {
        let image = queries.image(QUERIES);
        self.write(QUERIES, &image)?;
        let (count, totals) = (queries.all().len() as u32, QUERIES + image.len() as u32);
        let arguments = (R0..).zip([QUERIES, count, totals]);
        let mut result = [0; 2];
        // SAFETY: each of these registers has 32 bits.
        unsafe {
            // An odd address means Thumb code.
            for (register, value) in arguments.chain([(SP, QUERIES), (LR, EXIT | 1)]) {
                unicorn!(
                    uc_reg_write(Engine, c_int, &u32),
                    self.engine,
                    register,
                    &value
                )?;
            }
            unicorn!(
                uc_emu_start(Engine, u64, u64, u64, usize),
                self.engine,
                function | 1,
                EXIT.into(),
                0,
                0
            )?;
            for (register, half) in (R0..).zip(&mut result) {
                unicorn!(
                    uc_reg_read(Engine, c_int, &mut u32),
                    self.engine,
                    register,
                    half
                )?;
            }
        }
        Ok((u64::from(result[1]) << 32 | u64::from(result[0]), totals))
    }

    fn close(&mut self) -> Result<()> {
        // SAFETY: only `drop` calls this, so nothing uses the engine or the counter afterwards.
        unsafe {
            drop(Box::from_raw(self.counter));
            unicorn!(uc_close(Engine), self.engine)
        }
    }
}

impl Machine for Thumb {
    fn each(&mut self, queries: &Batch) -> Result<Vec<u64>> {
        let (_, totals) = self.call(self.run_each, queries)?;
        let mut bytes = vec![0; 8 * queries.all().len()];
        let (start, len) = (bytes.as_mut_ptr(), bytes.len());
        // SAFETY: Unicorn writes `len` bytes.
        unsafe {
            unicorn!(
                uc_mem_read(Engine, u64, *mut u8, usize),
                self.engine,
                totals.into(),
                start,
                len
            )
        }?;
        Ok(little_endian(&bytes))
    }

    fn measure(&mut self, queries: &Batch) -> Result<(u64, f64)> {
        // SAFETY: the hook runs only during a call.
        let executed = |thumb: &Self| unsafe { (*thumb.counter).executed };
        let before = executed(self);
        let (total, _) = self.call(self.run_all, queries)?;
        Ok((total, (executed(self) - before) as f64))
    }
}

impl Drop for Thumb {
    fn drop(&mut self) {
        self.close().ok();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wide_and_narrow_instructions_count_once() {
        // `movs r0, #1`, `umull r0, r1, r2, r3`, `b .`, `bl .` and `bx lr`.
        let halves = [0x2001, 0xfba2, 0x0103, 0xe7fe, 0xf7ff, 0xfffe, 0x4770];
        assert_eq!(instructions(halves.map(u16::to_le_bytes).as_flattened()), 5);
    }
}
