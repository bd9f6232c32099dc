//! WebAssembly under node, with one process for each contender.
//!
//! Node first sends the address at which it will put the queries. A request is three `u32`s
//! (whether to time it, the number of queries, their size in bytes) and then the queries. The reply
//! is the total and the nanoseconds if it was timed, and otherwise each query's total, all as `u64`s.

use std::io::{Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use anyhow::{Context, Result};

use super::little_endian;
use crate::library::{Batch, Machine};

pub struct Wasm {
    node: Child,
    base: u32,
}

impl Wasm {
    pub fn open(module: &Path) -> Result<Self> {
        // Without its baseline compiler, node runs optimised code from the first call.
        let node = Command::new("node")
            .args(["--no-liftoff", "--eval", include_str!("wasm.js")])
            .arg(module)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn();
        let node = node.context("cannot start node")?;
        let mut wasm = Self { node, base: 0 };
        wasm.base = wasm.receive(1)?[0].try_into()?;
        Ok(wasm)
    }

    fn send(&mut self, timed: bool, queries: &Batch) -> Result<()> {
        let image = queries.image(self.base);
        let header = [timed.into(), queries.all().len() as u32, image.len() as u32];
        let pipe = self.node.stdin.as_mut().context("node has no input")?;
        let request = [header.map(u32::to_le_bytes).as_flattened(), &image].concat();
        pipe.write_all(&request).context("node has stopped")
    }

    fn receive(&mut self, count: usize) -> Result<Vec<u64>> {
        let mut bytes = vec![0; 8 * count];
        let pipe = self.node.stdout.as_mut().context("node has no output")?;
        pipe.read_exact(&mut bytes).context("node has stopped")?;
        Ok(little_endian(&bytes))
    }
}

impl Machine for Wasm {
    fn each(&mut self, queries: &Batch) -> Result<Vec<u64>> {
        self.send(false, queries)?;
        self.receive(queries.all().len())
    }

    fn measure(&mut self, queries: &Batch) -> Result<(u64, f64)> {
        self.send(true, queries)?;
        let reply = self.receive(2)?;
        Ok((reply[0], reply[1] as f64))
    }
}

impl Drop for Wasm {
    /// `wait` closes node's standard input, which makes node exit.
    fn drop(&mut self) {
        self.node.wait().ok();
    }
}
