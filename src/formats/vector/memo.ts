const MOST_REMEMBERED = 4096;

/** A function that remembers its results. It forgets them all when they grow many, so its memory is bounded. */
export function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key: Key): Value => {
    let value = known.get(key);
    if (value !== undefined) return value;
    if (known.size === MOST_REMEMBERED) known.clear();
    value = compute(key);
    known.set(key, value);
    return value;
  };
}
