// Writes the reference decoder of Zstandard, as the package zstddec has it in WebAssembly, into a module. The package's
// own loader is asynchronous and calls fetch, whereas `read` is synchronous and a page's policy may forbid that call.
import { readFileSync, writeFileSync } from 'node:fs';

export const ZSTD = 'src/formats/columnar/parquet/zstd.generated.ts';
const PACKAGE = 'node_modules/zstddec';

export function buildZstd() {
  const source = readFileSync(`${PACKAGE}/dist/zstddec.mjs`, 'utf8');
  const [, notice, base64] = /\/\*\*(\s*\* BSD License.*?)\*\/\s*const wasm = "([\w+/=]+)"/s.exec(source) ?? [];
  if (!base64) throw new Error('zstddec no longer has its licence and its WebAssembly where they are looked for');
  writeFileSync(
    ZSTD,
    `/*!${notice}*/\nexport const ZSTD: string = '${Buffer.from(base64, 'base64').toString('hex')}';\n`,
  );
}
