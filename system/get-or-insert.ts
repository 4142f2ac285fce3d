interface Table<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** `Map.prototype.getOrInsertComputed`, which Node 20 lacks, for a Map or a WeakMap. */
export function getOrInsert<Key, Value>(
  table: Table<Key, Value>,
  key: Key,
  create: (key: Key) => Value,
): Value {
  let value = table.get(key);
  if (value === undefined) table.set(key, (value = create(key)));
  return value;
}
