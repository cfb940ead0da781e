interface Difference<K, V> {
  key: K;
  value: V | undefined;
  from: PersistentMap<K, V>;
}

/**
 * An immutable map whose changes cost O(1). The version last read owns the one real Map; each other
 * version is a difference from a neighbour, and takes the Map over when it is read (Baker's rerooting).
 * A run reads the versions next to its position, so that is a step or two.
 */
export class PersistentMap<K, V> {
  #content: Map<K, V> | Difference<K, V>;

  constructor(content = new Map<K, V>()) {
    this.#content = content;
  }

  get(key: K): V | undefined {
    return this.#own().get(key);
  }

  /** A version with this value; `undefined` removes the key. */
  with(key: K, value: V | undefined): PersistentMap<K, V> {
    const map = this.#own();
    const changed = new PersistentMap(map);
    this.#content = { key, value: swap(map, key, value), from: changed };
    return changed;
  }

  /** `visit` must not read another version. */
  forEach(visit: (value: V, key: K) => void): void {
    this.#own().forEach((value, key) => value !== undefined && visit(value, key));
  }

  #own(): Map<K, V> {
    if (this.#content instanceof Map) return this.#content;
    const chain: PersistentMap<K, V>[] = [this];
    let content: Map<K, V> | Difference<K, V> = this.#content;
    while (!(content instanceof Map)) {
      chain.push(content.from);
      content = content.from.#content;
    }
    for (let owner = chain.pop(), heir; owner && (heir = chain.pop()); owner = heir) {
      const { key, value } = heir.#content as Difference<K, V>;
      owner.#content = { key, value: swap(content, key, value), from: heir };
      heir.#content = content;
    }
    return content;
  }
}

/** It never deletes: in a large Map, deleting and adding one key again and again makes each look-up slower. */
function swap<K, V>(map: Map<K, V | undefined>, key: K, value: V | undefined): V | undefined {
  const old = map.get(key);
  map.set(key, value);
  return old;
}
