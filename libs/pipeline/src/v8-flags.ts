/**
 * Has V8 optimise the kernel at once, and leave alone the JavaScript that runs only once for each
 * block, since every core is busy. Given at Node's start, these flags would void its own cached code.
 */
export function tuneV8(): void {
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  setFlagsFromString('--no-liftoff');
  // Later versions have no such flag, and would complain of it.
  if (process.versions.v8.startsWith('11.')) setFlagsFromString(`--interrupt-budget=500000`);
}
