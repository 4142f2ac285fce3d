// `input.labels`, which Testing Library reads for each accessible name, asks every `<label for>` for its control,
// and jsdom walks the whole tree for each of them.

interface NodeImpl {
  _globalObject: object;
  /** jsdom raises it at each change to the node, its attributes or its descendants. */
  _version: number;
  getAttributeNS?(namespace: null, name: string): string | null;
  getRootNode(options: object): NodeImpl;
}

/** Looks a label's control up by id, in the windows that `isOn` accepts. */
export function indexLabelControls(load: NodeJS.Require, isOn: (globalObject: object) => boolean): void {
  const { prototype } = load('./lib/jsdom/living/nodes/HTMLLabelElement-impl.js').implementation;
  const { isLabelable } = load('./lib/jsdom/living/helpers/form-controls.js');
  const { domSymbolTree } = load('./lib/jsdom/living/helpers/internal-constants.js');
  const stock = Object.getOwnPropertyDescriptor(prototype, 'control')?.get;
  if (!stock || !isLabelable || !domSymbolTree) return;
  const trees = new WeakMap<NodeImpl, { version: number; byId: Map<string, NodeImpl> }>();

  function firstById(root: NodeImpl): Map<string, NodeImpl> {
    const known = trees.get(root);
    if (known?.version === root._version) return known.byId;
    const byId = new Map<string, NodeImpl>();
    for (const node of domSymbolTree.treeIterator(root) as Iterable<NodeImpl>) {
      const id = node.getAttributeNS?.(null, 'id');
      if (id && !byId.has(id)) byId.set(id, node);
    }
    trees.set(root, { version: root._version, byId });
    return byId;
  }

  Object.defineProperty(prototype, 'control', {
    get(this: NodeImpl): unknown {
      const id = isOn(this._globalObject) && this.getAttributeNS!(null, 'for');
      if (!id) return stock.call(this);
      const element = firstById(this.getRootNode({})).get(id);
      return element && isLabelable(element) ? element : null;
    },
  });
}
