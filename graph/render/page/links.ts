import type { Project } from './project';
import type { Item, Tree } from './tree';

/** All the imports from the files of one box to those of another. */
export interface Link {
  from: Item;
  to: Item;
  count: number;
  mocked: boolean;
  inCycle: boolean;
}

export function linksOf(project: Project, tree: Tree): Link[] {
  const { modules } = project.data;
  const boxes = modules.map((_, index) => tree.boxOf(index));
  const links = new Map<string, Link>();
  modules.forEach(({ imports, mocks, tangle }, index) => {
    const from = boxes[index]!;
    for (const target of imports) {
      const to = boxes[target]!;
      if (from === to) continue;
      let link = links.get(from.id + to.id);
      if (!link) links.set(from.id + to.id, (link = { from, to, count: 0, mocked: false, inCycle: false }));
      link.count++;
      link.mocked ||= mocks.includes(target);
      link.inCycle ||= tangle !== undefined && tangle === modules[target]!.tangle;
    }
  });
  return [...links.values()];
}
