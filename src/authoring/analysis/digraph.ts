import { componentsOf } from '../../format/components.js';

/** Which nodes lead to which. A set of nodes is a bigint with a bit for each, so that 10,000 of them stay cheap. */
export class Reach {
  readonly #bits = new Map<string, bigint>();
  readonly #beyond = new Map<string, bigint>();

  constructor(edges: ReadonlyMap<string, readonly string[]>) {
    const after = (node: string): readonly string[] => edges.get(node) ?? [];
    for (const component of componentsOf(edges.keys(), after)) {
      for (const node of component) this.#bits.set(node, 1n << BigInt(this.#bits.size));
      const beyond = component.flatMap(after).reduce((set, next) => set | this.from(next), 0n);
      for (const node of component) this.#beyond.set(node, beyond);
    }
  }

  /** The set of one node. */
  only(node: string): bigint {
    return this.#bits.get(node) ?? 0n;
  }

  setOf(nodes: readonly string[]): bigint {
    return nodes.reduce((set, node) => set | this.only(node), 0n);
  }

  /** What is one edge or more away. */
  beyond(node: string): bigint {
    return this.#beyond.get(node) ?? 0n;
  }

  /** The node, and what is beyond it. */
  from(node: string): bigint {
    return this.only(node) | this.beyond(node);
  }
}

export function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}
