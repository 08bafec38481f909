/** `make`, run once for each key. A result is kept for as long as its key lives; for keys that are no objects, pass a Map. */
export function remembered<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value;
export function remembered<Key, Value>(make: (key: Key) => Value, known: Map<Key, Value>): (key: Key) => Value;
export function remembered<Value>(
  make: (key: object) => Value,
  known: WeakMap<object, Value> = new WeakMap(),
): (key: object) => Value {
  return (key) => known.get(key) ?? known.set(key, make(key)).get(key)!;
}
