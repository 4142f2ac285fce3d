// cssstyle parses a value each time that it is set. The outcome of some writes depends only on the writes before
// them, so each sequence is parsed once in a worker, and later copied.
import type { Style } from './cssom';
import type { CssStyle } from './adapter/cssstyle';

/** A property's name, value and priority. */
export type Write = [name: string, value: string, priority?: string];

/** The writes of one rule or `style` attribute. Equal blocks have equal keys, and odd values have none. */
export interface Block {
  writes: Write[];
  key: string | undefined;
}

/** A declaration that many elements share, so nothing may change it or hand it to a test. */
export interface SharedDeclaration {
  style: Style;
  copy(): Style;
  /** What each further block turns this declaration into, by the block's key. */
  next: Map<string, SharedDeclaration>;
}

/** Roughly in bytes. */
const MAX_SIZE = 4_000_000;
const SIZE_OF_PROPERTY = 100;
const SIZE_OF_DECLARATION = 1000;

const { forEach } = Array.prototype;
const knownBlocks = new WeakMap<Style, Block>();

export function blockOf(writes: Write[]): Block {
  const isText = writes.every((write) => write.every((part) => typeof part === 'string'));
  return { writes, key: isText ? JSON.stringify(writes) : undefined };
}

function holds(style: Style, { writes }: Block): boolean {
  if (style.length !== writes.length) return false;
  for (let index = 0; index < writes.length; index++) {
    const [name, value, priority] = writes[index]!;
    if (style[index] !== name || style.getPropertyValue(name) !== value) return false;
    if (style.getPropertyPriority(name) !== priority) return false;
  }
  return true;
}

/** The present content of a style, which a test may have edited in place. */
export function readBlock(style: Style): Block {
  const known = knownBlocks.get(style);
  if (known && holds(style, known)) return known;
  const writes: Write[] = [];
  forEach.call(style, (name: string) => {
    writes.push([name, style.getPropertyValue(name), style.getPropertyPriority(name)]);
  });
  const block = blockOf(writes);
  knownBlocks.set(style, block);
  return block;
}

export class Declarations {
  private size = 0;
  private readonly root: SharedDeclaration;

  constructor(
    private readonly cssstyle: CssStyle,
    private readonly write = (style: Style, ...write: Write): void => style.setProperty(...write),
  ) {
    this.root = this.share(cssstyle.create());
  }

  /** A declaration as it is after these blocks were written to an empty one. */
  of(blocks: Block[]): SharedDeclaration {
    if (this.size > MAX_SIZE) {
      this.size = 0;
      this.root.next.clear();
    }
    let declaration = this.root;
    for (const block of blocks) declaration = this.after(declaration, block);
    return declaration;
  }

  private after(before: SharedDeclaration, { key, writes }: Block): SharedDeclaration {
    if (writes.length === 0) return before;
    const isRepeatable = key !== undefined && writes.every(([name]) => this.cssstyle.hasStockSetter(name));
    const known = isRepeatable && before.next.get(key);
    if (known) return known;
    const style = before.copy();
    for (const write of writes) this.write(style, ...write);
    const after = this.share(style);
    // A shorthand calls other setters, and what one test patched must not reach the next.
    if (isRepeatable && this.cssstyle.hasStockSetters()) {
      before.next.set(key, after);
      this.size += SIZE_OF_DECLARATION + 2 * key.length + SIZE_OF_PROPERTY * style.length;
    }
    return after;
  }

  private share(style: Style): SharedDeclaration {
    return { style, copy: this.cssstyle.copier(style), next: new Map() };
  }
}
