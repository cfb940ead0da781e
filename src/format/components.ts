/** The sets of nodes that can all reach one another. Each comes after every set that it leads to. */
export function componentsOf<T>(nodes: Iterable<T>, after: (node: T) => readonly T[]): T[][] {
  const numbers = new Map<T, number>();
  const pending: T[] = [];
  const components: T[][] = [];
  // Tarjan's search, with a stack of its own: a journey may be longer than the call stack is deep.
  const frames: { node: T; rest: T[]; low: number; height: number }[] = [];
  const open = (node: T): void => {
    frames.push({ node, rest: [...after(node)], low: numbers.size, height: pending.length });
    numbers.set(node, numbers.size);
    pending.push(node);
  };
  for (const root of nodes) {
    if (!numbers.has(root)) open(root);
    for (let frame; (frame = frames.at(-1));) {
      const next = frame.rest.pop();
      if (next !== undefined) {
        if (numbers.has(next)) frame.low = Math.min(frame.low, numbers.get(next) as number);
        else open(next);
        continue;
      }
      frames.pop();
      const parent = frames.at(-1);
      if (parent) parent.low = Math.min(parent.low, frame.low);
      if (frame.low !== numbers.get(frame.node)) continue;
      const component = pending.splice(frame.height);
      for (const node of component) numbers.set(node, Infinity);
      components.push(component);
    }
  }
  return components;
}
