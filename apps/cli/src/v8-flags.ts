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
const LONG_RUN_MS = 600;

/**
 * Sets V8's flags for a long run and for a large heap, once there is one. Returns a function that
 * ends the watch.
 */
export function watchHeap(): () => void {
  const setFlags = (flags: string): void =>
    process.getBuiltinModule('node:v8').setFlagsFromString(flags);
  // Where many objects are made, collecting a small young generation takes up to half of the run.
  const growYoungGeneration = (): void => setFlags('--semi-space-growth-factor=2');
  const longRun = setTimeout(growYoungGeneration, LONG_RUN_MS);
  const timer = setInterval(() => {
    if (process.memoryUsage().heapUsed < LARGE_HEAP_BYTES) return;
    clearInterval(timer);
    growYoungGeneration();
    // By default the heap may grow to four times what is in use before it is collected.
    setFlags('--heap-growing-percent=50');
  }, WATCH_EVERY_MS);
  return () => [longRun, timer].forEach(clearTimeout);
}
