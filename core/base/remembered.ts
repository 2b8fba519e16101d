/** `compute`, with its latest results kept. It must give the same for the same key. */
export function remembered<Key, T>(compute: (key: Key) => T, most: number = 64): (key: Key) => T {
  const results = new Map<Key, T>();
  return (key) => {
    const known = results.get(key);
    if (known !== undefined || results.has(key)) return known as T;
    if (results.size >= most) results.clear();
    const result = compute(key);
    results.set(key, result);
    return result;
  };
}

/** For an immutable object: the result is kept for as long as the object is. */
export function perObject<Key extends WeakKey, T>(compute: (key: Key) => T): (key: Key) => T {
  const results = new WeakMap<Key, T>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as T;
  };
}
