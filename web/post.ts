interface Port {
  postMessage(message: unknown, options: StructuredSerializeOptions): void;
}

/**
 * Posts a message whose typed arrays are copied here and handed over. That costs the sender less than the browser's own
 * cloning and the receiver nothing, and no memory is ever shared, so each side can move curves in its own time.
 */
export function post(target: Port, message: object): void {
  const transfer: ArrayBuffer[] = [];
  const copyOf = (value: unknown): unknown => {
    if (ArrayBuffer.isView(value)) {
      const copy = (value as Uint8Array).slice();
      transfer.push(copy.buffer);
      return copy;
    }
    if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value;
    return Object.fromEntries(Object.entries(value).map(([key, inner]: [string, unknown]) => [key, copyOf(inner)]));
  };
  target.postMessage(copyOf(message), { transfer });
}
