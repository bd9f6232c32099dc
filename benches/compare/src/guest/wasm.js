// Runs one WebAssembly contender for wasm.rs, which describes the messages.
const fs = require("fs");

const code = new WebAssembly.Module(fs.readFileSync(process.argv[1]));
const { memory, run_all, run_each } = new WebAssembly.Instance(code).exports;

function receive(bytes) {
  for (let done = 0; done < bytes.length; ) {
    const count = fs.readSync(0, bytes, done, bytes.length - done, null);
    if (count === 0) process.exit(0);
    done += count;
  }
  return bytes;
}

function send(bytes) {
  for (let done = 0; done < bytes.length; ) done += fs.writeSync(1, bytes, done);
}

function sendNumbers(...numbers) {
  send(new Uint8Array(new BigUint64Array(numbers).buffer));
}

const base = memory.buffer.byteLength;
sendNumbers(BigInt(base));
for (;;) {
  const [timed, count, size] = new Uint32Array(receive(new Uint8Array(12)).buffer);
  const totals = base + size;
  const missing = totals + 8 * count - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / 65536));
  receive(new Uint8Array(memory.buffer, base, size));
  if (timed) {
    run_all(base, count);
    const start = process.hrtime.bigint();
    const total = run_all(base, count);
    sendNumbers(total, process.hrtime.bigint() - start);
  } else {
    run_each(base, count, totals);
    send(new Uint8Array(memory.buffer, totals, 8 * count));
  }
}
