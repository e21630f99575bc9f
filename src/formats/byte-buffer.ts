/** A growing array of bytes. */
export class ByteBuffer {
  bytes: Uint8Array = new Uint8Array(0);
  length: number = 0;

  reserve(capacity: number): void {
    if (capacity <= this.bytes.length) return;
    const bytes = new Uint8Array(Math.max(Math.ceil(capacity), 2 * this.bytes.length));
    bytes.set(this.view());
    this.bytes = bytes;
  }

  append(chunk: Uint8Array): void {
    this.reserve(this.length + chunk.length);
    this.bytes.set(chunk, this.length);
    this.length += chunk.length;
  }

  /** Forgets the first `count` bytes. */
  drop(count: number): void {
    this.bytes.copyWithin(0, count, this.length);
    this.length -= count;
  }

  view(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }
}
