/* Runs publint and attw on each library's tarball. */
import { packLibraries, run, scratchFolder } from './workspace.js';

const tarballs = await packLibraries(scratchFolder());
for (const tarball of tarballs) {
  await Promise.all([
    run('publint', ['run', tarball, '--strict']),
    run('attw', [tarball, '--profile', 'esm-only']),
  ]);
}
console.log(`${tarballs.length} tarballs pass publint and attw.`);
