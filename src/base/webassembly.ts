/** Compiles an embedded kernel. Each thread does so once, and owns the instance's memory. */
export function instantiate<Exports>(base64: string, imports: WebAssembly.Imports = {}): Exports {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), imports).exports as Exports;
}
