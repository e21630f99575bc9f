/** The header of every module, which is a module by itself. */
const EMPTY_MODULE = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);

/** Compiles an embedded kernel. Each thread does so once, and owns the instance's memory. */
export function instantiate<Exports>(hexadecimal: string, imports: WebAssembly.Imports = {}): Exports {
  checkAllowed();
  const bytes = new Uint8Array(hexadecimal.length / 2);
  for (let at = 0; at < bytes.length; at++) {
    bytes[at] = 16 * digitOf(hexadecimal.charCodeAt(2 * at)) + digitOf(hexadecimal.charCodeAt(2 * at + 1));
  }
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), imports).exports as Exports;
}

/** The codes of 0 to 9 end in their values. Those of a to f end in 1 to 6, and have bit 6 set. */
function digitOf(code: number): number {
  return (code & 15) + 9 * (code >> 6);
}

/** A browser's own message may ask for 'unsafe-eval', which allows far more than is needed. */
function checkAllowed(): void {
  try {
    new WebAssembly.Module(EMPTY_MODULE);
  } catch (cause) {
    const remedy = "under a Content-Security-Policy, add 'wasm-unsafe-eval' to script-src";
    throw new Error(`arcross needs WebAssembly, which is not allowed here; ${remedy}`, { cause });
  }
}
