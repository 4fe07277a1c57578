/**
 * Sets V8's flags for a run that keeps every core busy. Cached bytecode is void from then on.
 * `args` are those of the command, which a fork does not have.
 */
export function tuneV8(args?: readonly string[]): void {
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  // The kernel is small, and hot from its first call.
  setFlagsFromString('--no-liftoff');
  // Later versions lack some of these flags, and would say so.
  if (process.versions.v8.startsWith('11.')) {
    // Code that runs once for each block is not worth optimising, nor are the kernel's rare loops.
    setFlagsFromString('--interrupt-budget=500000 --no-wasm-loop-unrolling --no-wasm-loop-peeling');
    // A helper thread would wait for a core, and this one for the helper.
    setFlagsFromString('--no-parallel-scavenge');
  }
  // The parent keeps the sums that it is sent, so a larger young generation only costs page faults.
  // But a parser that makes an object of each row needs one.
  if (args && !/--parser[ =](?!simd)/.test(args.join(' '))) {
    setFlagsFromString('--semi-space-growth-factor=1');
  }
}
