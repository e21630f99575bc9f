// Compiles each kernel/NAME/index.ts to WebAssembly and embeds it in src/methods/NAME/kernel.generated.ts,
// so that users configure no bundler. Names given as arguments select kernels.
// A kernel imports its memory layout from src/methods/NAME/layout.ts, whose enums are valid in both languages.
// With ARCROSS_PROFILE set, functions keep their names, for a profiler.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const FLAGS =
  '-O3 --noAssert --runtime stub --enable simd --use abort= --disableWarning 112 --outFile kernel.wasm'.split(' ');
if (process.env.ARCROSS_PROFILE) FLAGS.push('--debug');
const kernels = readdirSync('kernel').filter((name) => name !== 'shared');
const names = process.argv.length > 2 ? process.argv.slice(2) : kernels;

for (const name of names) {
  let binary;
  const { error } = await asc.main([`kernel/${name}/index.ts`, ...FLAGS], {
    stderr: process.stderr,
    // TypeScript's tools refuse a decorator on a function, so the source has it in a comment.
    readFile: (path) => (existsSync(path) ? readFileSync(path, 'utf8').replaceAll('// @inline', '@inline') : null),
    writeFile: (_, contents) => {
      binary = contents;
    },
  });
  if (error) process.exit(1);
  // Unlike base64, hexadecimal keeps repeats in step, so gzip makes it a fifth smaller.
  const text = Buffer.from(binary).toString('hex');
  writeFileSync(`src/methods/${name}/kernel.generated.ts`, `export const KERNEL: string = '${text}';\n`);
}
