// Runs the WebAssembly program that the argument names, with the imports of src/host.rs.
const fs = require("fs");

const host = {
  print: (start, len) => fs.writeSync(1, new Uint8Array(program.memory.buffer, start, len)),
  exit: (status) => process.exit(status),
};
const code = new WebAssembly.Module(fs.readFileSync(process.argv[2]));
const program = new WebAssembly.Instance(code, { host }).exports;
program._start();
