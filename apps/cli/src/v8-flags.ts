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

/** Only a run with some 100,000 tokens or balances has such a heap. */
const LARGE_HEAP_BYTES = 48 * 2 ** 20;
const WATCH_EVERY_MS = 200;

/** Sets V8's flags for a large heap, once there is one. Returns a function that ends the watch. */
export function watchHeap(): () => void {
  const timer = setInterval(() => {
    if (process.memoryUsage().heapUsed < LARGE_HEAP_BYTES) return;
    clearInterval(timer);
    const { setFlagsFromString } = process.getBuiltinModule('node:v8');
    // With a small young generation, collecting it would now take half of the run.
    setFlagsFromString('--semi-space-growth-factor=2');
    // By default the heap may grow to four times what is in use before it is collected.
    setFlagsFromString('--heap-growing-percent=50');
  }, WATCH_EVERY_MS);
  return () => clearInterval(timer);
}
