// Lays out each open folder on its own, innermost first. One layout of everything takes far longer,
// and lets folders grow until they are mostly empty.
import dagre from '@dagrejs/dagre';
import type { Link } from './links';
import type { Item } from './tree';

export interface Size {
  width: number;
  height: number;
}

export interface Point {
  x: number;
  y: number;
}

interface Block extends Size, Point {
  item: Item;
  inner: Block[];
}

export const FOLDER_PADDING = 14;
const FOLDER_TITLE = 20;
const GAP = { x: 44, y: 14 };
/** Past this many arrows in one folder, ranks take seconds and show nothing. */
const MAX_RANKED_LINKS = 120;
const SCREEN_SHAPE = 1.8;
const MAX_STRETCH = 1.8;

function lineage(item: Item): Item[] {
  return item.parent ? [...lineage(item.parent), item] : [item];
}

/** For each folder, which of its children import which. */
function linksByFolder(links: Link[]): Map<Item, Map<string, [Item, Item]>> {
  const byFolder = new Map<Item, Map<string, [Item, Item]>>();
  for (const link of links) {
    const [from, to] = [lineage(link.from), lineage(link.to)];
    const fork = from.findIndex((item, depth) => item !== to[depth]);
    const folder = from[fork - 1]!;
    if (!byFolder.has(folder)) byFolder.set(folder, new Map());
    byFolder.get(folder)!.set(from[fork]!.id + to[fork]!.id, [from[fork]!, to[fork]!]);
  }
  return byFolder;
}

function extent(blocks: Block[]): Size {
  return {
    width: Math.max(0, ...blocks.map((block) => block.x + block.width)),
    height: Math.max(0, ...blocks.map((block) => block.y + block.height)),
  };
}

/** Importers to the left of what they import. */
function inRanks(blocks: Block[], pairs: [Item, Item][]): Block[] {
  const graph = new dagre.graphlib.Graph().setGraph({
    rankdir: 'LR',
    ranksep: GAP.x,
    nodesep: GAP.y,
    edgesep: 2,
  });
  for (const { item, width, height } of blocks) graph.setNode(item.id, { width, height });
  for (const [from, to] of pairs) graph.setEdge(from.id, to.id, {});
  dagre.layout(graph);
  const centres = blocks.map((block) => graph.node(block.item.id) as Point);
  const top = Math.min(...blocks.map((block, index) => centres[index]!.y - block.height / 2));
  return blocks.map((block, index) => ({
    ...block,
    x: centres[index]!.x - block.width / 2,
    y: centres[index]!.y - block.height / 2 - top,
  }));
}

/** Top to bottom and then left to right, in about the shape of a screen. */
function inColumns(blocks: Block[]): Block[] {
  const area = blocks.reduce((sum, block) => sum + (block.width + GAP.x) * (block.height + GAP.y), 0);
  const limit = Math.max(Math.sqrt(area / SCREEN_SHAPE), 160, ...blocks.map((block) => block.height));
  let [x, y, width] = [0, 0, 0];
  return blocks.map((block) => {
    if (y > 0 && y + block.height > limit) [x, y, width] = [x + width + GAP.x, 0, 0];
    const placed = { ...block, x, y };
    y += block.height + GAP.y;
    width = Math.max(width, block.width);
    return placed;
  });
}

function arrange(blocks: Block[], pairs: [Item, Item][]): Block[] {
  if (pairs.length === 0 || pairs.length > MAX_RANKED_LINKS) return inColumns(blocks);
  const ranked = inRanks(blocks, pairs);
  const packed = inColumns(ranked.toSorted((a, b) => a.x + a.width / 2 - (b.x + b.width / 2) || a.y - b.y));
  // A long chain makes a ribbon that is unreadable once it fits the screen.
  const span = ({ width, height }: Size) => Math.max(width, height * SCREEN_SHAPE);
  return span(extent(ranked)) > Math.max(1100, 1.5 * span(extent(packed))) ? packed : ranked;
}

/** The centre of each box. An open folder has none: it is drawn around its children. */
export function layOut(root: Item, links: Link[], sizeOf: (item: Item) => Size): Map<Item, Point> {
  const pairs = linksByFolder(links);
  const centres = new Map<Item, Point>();

  function measure(item: Item): Block {
    if (!item.open) return { item, x: 0, y: 0, ...sizeOf(item), inner: [] };
    const inner = arrange(item.children.map(measure), [...(pairs.get(item)?.values() ?? [])]);
    const { width, height } = extent(inner);
    const size = {
      width: Math.max(width + 2 * FOLDER_PADDING, sizeOf(item).width),
      height: height + 2 * FOLDER_PADDING + FOLDER_TITLE,
    };
    for (const block of inner) block.x += (size.width - width) / 2;
    return { item, x: 0, y: 0, ...size, inner };
  }

  function place(block: Block, origin: Point): void {
    const [x, y] = [origin.x + block.x, origin.y + block.y];
    if (!block.item.open) centres.set(block.item, { x: x + block.width / 2, y: y + block.height / 2 });
    for (const inner of block.inner) place(inner, { x, y: y + FOLDER_PADDING + FOLDER_TITLE });
  }

  const whole = measure(root);
  place(whole, { x: 0, y: 0 });
  // A wide drawing has height to spare, which keeps its arrows apart.
  const stretch = Math.max(1, Math.min(MAX_STRETCH, whole.width / SCREEN_SHAPE / whole.height));
  for (const centre of centres.values()) centre.y *= stretch;
  return centres;
}
