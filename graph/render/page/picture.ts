import cytoscape, { type Core, type EdgeDefinition, type NodeDefinition } from 'cytoscape';
import { counted } from './elements';
import { layOut, type Point, type Size } from './layout';
import { linksOf, type Link } from './links';
import { FONT, LOOKS } from './looks';
import type { Project } from './project';
import type { Item, Tree } from './tree';

/** More arrows than this hide the boxes. The chosen file's are drawn on top of these. */
const MAX_ARROWS = 250;
const CROWDED = 80;
const MARGIN = 48;
const ZOOM = { readable: 0.7, most: 1.2 };

const importance = (link: Link): number => (link.inCycle || link.mocked ? 1e9 : 0) + link.count;
const widthOf = (link: Link): number => Math.min(1.2 + Math.log10(link.count), 3);

/** How far to move a drawing along one axis, so that it leaves no side of the canvas empty in vain. */
function slack(start: number, end: number, room: number): number {
  if (end - start < room - 2 * MARGIN) return (room - start - end) / 2;
  return Math.min(0, MARGIN - start) + Math.max(0, room - MARGIN - end);
}

/** The canvas. It draws the boxes that the tree has in sight, so its cost does not grow with the project. */
export class Picture {
  private readonly cy: Core;
  private readonly ruler = document.createElement('canvas').getContext('2d')!;
  private links: Link[] = [];
  private centres = new Map<Item, Point>();

  constructor(
    container: HTMLElement,
    private readonly project: Project,
    private readonly tree: Tree,
    onClick: (item: Item | undefined) => void,
  ) {
    this.ruler.font = `${FONT.size}px ${FONT.family}`;
    this.cy = cytoscape({ container, style: LOOKS, maxZoom: 3, autounselectify: true, autoungrabify: true });
    this.cy.on('tap', ({ target }) => onClick(target === this.cy ? undefined : tree.item(target.id())));
    this.cy.on('mouseover', 'node', () => (container.style.cursor = 'pointer'));
    this.cy.on('mouseout', 'node', () => (container.style.cursor = ''));
  }

  private labelOf(item: Item): string {
    if (item.kind === 'file' || item.open) return item.name;
    const failed = item.modules.filter((module) => this.project.marksOf(module).includes('failed')).length;
    return `${item.name}\n${counted(item.modules.length, 'file')}${failed > 0 ? `, ${failed} failed` : ''}`;
  }

  private sizeOf(item: Item): Size {
    const lines = this.labelOf(item).split('\n');
    const width = Math.max(...lines.map((line) => this.ruler.measureText(line).width));
    return { width: Math.ceil(width) + 24, height: 12 + 16 * lines.length };
  }

  private classesOf(item: Item): string[] {
    if (item.open) return [];
    const marks = new Set(item.modules.flatMap((module) => this.project.marksOf(module)));
    const onlyTests = item.modules.every((module) => this.project.isTest(module));
    return [item.kind, ...(onlyTests ? ['test'] : []), ...marks];
  }

  private bendOf(link: Link): number {
    const [from, to] = [this.centres.get(link.from)!, this.centres.get(link.to)!];
    return -Math.min(0.2 * Math.hypot(to.x - from.x, to.y - from.y), 140);
  }

  /** Draws the boxes anew, after a folder was opened or closed. */
  drawBoxes(): void {
    this.links = linksOf(this.project, this.tree).sort((a, b) => importance(b) - importance(a));
    this.centres = layOut(this.tree.root, this.links, (item) => this.sizeOf(item));
    const nodesOf = (item: Item): NodeDefinition[] => [
      {
        data: {
          id: item.id,
          parent: item.parent === this.tree.root ? undefined : item.parent!.id,
          label: this.labelOf(item),
          ...this.sizeOf(item),
        },
        position: this.centres.get(item),
        classes: this.classesOf(item),
        pannable: true,
      },
      ...(item.open ? item.children.flatMap(nodesOf) : []),
    ];
    this.cy.elements().remove();
    this.cy.add(this.tree.root.children.flatMap(nodesOf));
  }

  /** Draws the arrows, fades all but the chosen module's neighbours and tests, and counts the arrows left out. */
  drawArrows(chosen: number | undefined): number {
    const box = chosen === undefined ? undefined : this.tree.boxOf(chosen);
    const isNear = (link: Link) => link.from === box || link.to === box;
    const drawn = this.links.filter((link, index) => index < MAX_ARROWS || isNear(link));
    const near = new Set(drawn.filter(isNear).flatMap((link) => [link.from.id, link.to.id]));
    for (const test of chosen === undefined ? [] : this.project.testsReaching(chosen))
      near.add(this.tree.boxOf(test).id);
    const edges = drawn.map((link): EdgeDefinition => {
      const { mocked, inCycle: cycle } = link;
      const classes = {
        mocked,
        cycle,
        crowded: drawn.length > CROWDED,
        near: isNear(link),
        far: box && !isNear(link),
      };
      return {
        data: { source: link.from.id, target: link.to.id, width: widthOf(link), bend: this.bendOf(link) },
        classes: Object.entries(classes).flatMap(([name, applies]) => (applies ? [name] : [])),
      };
    });
    this.cy.batch(() => {
      this.cy.edges().remove();
      this.cy.add(edges);
      this.cy.nodes(':childless').forEach((node) => {
        node.toggleClass('chosen', node.id() === box?.id);
        node.toggleClass('far', box !== undefined && node.id() !== box.id && !near.has(node.id()));
      });
    });
    return this.links.length - drawn.length;
  }

  /** Shows everything, unless that would make `item` too small to read. */
  fit(item?: Item): void {
    const { cy } = this;
    cy.resize().fit(undefined, MARGIN);
    if (cy.zoom() > ZOOM.most) cy.zoom(ZOOM.most).center();
    if (!item || cy.zoom() >= ZOOM.readable) return;
    cy.zoom(ZOOM.readable).center(cy.getElementById(item.id));
    const { x1, x2, y1, y2 } = cy.elements().renderedBoundingBox();
    cy.panBy({ x: slack(x1, x2, cy.width()), y: slack(y1, y2, cy.height()) });
  }

  isInSight(item: Item): boolean {
    const { x, y } = this.cy.getElementById(item.id).renderedPosition();
    return x > 0 && y > 0 && x < this.cy.width() && y < this.cy.height();
  }
}
