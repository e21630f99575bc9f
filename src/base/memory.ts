/** Typed arrays that worker threads can share. */

export type NumberArray = Float64Array | Float32Array | Int32Array | Uint32Array | Uint8Array;

export interface ArrayType<T extends NumberArray> {
  new (length: number): T;
  new (buffer: ArrayBuffer): T;
  readonly BYTES_PER_ELEMENT: number;
}

/** False on a page without cross-origin isolation. */
export const CAN_SHARE: boolean = typeof SharedArrayBuffer === 'function';

export function allocate<T extends NumberArray>(type: ArrayType<T>, length: number, shared: boolean): T {
  if (!shared) return new type(length);
  return new type(new SharedArrayBuffer(length * type.BYTES_PER_ELEMENT) as unknown as ArrayBuffer);
}

/** The array itself if threads can already share it, else a copy that they can. */
export function share<T extends NumberArray>(array: T): T {
  if (array.buffer instanceof SharedArrayBuffer) return array;
  const copy = allocate(array.constructor as ArrayType<T>, array.length, true);
  copy.set(array);
  return copy;
}
