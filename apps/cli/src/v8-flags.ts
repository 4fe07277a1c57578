/** Sets V8's flags for a run that keeps every core busy. Cached bytecode is void from then on. */
export function tuneV8({ smallYoungGeneration = false } = {}): void {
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
  if (smallYoungGeneration) setFlagsFromString('--semi-space-growth-factor=1');
}
