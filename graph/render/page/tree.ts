// The folders, packages and files, and which of them are open.
import type { Project } from './project';

export interface Item {
  id: string;
  name: string;
  kind: 'file' | 'folder' | 'package';
  parent?: Item;
  children: Item[];
  /** Every module at or under it. */
  modules: number[];
  open: boolean;
}

/** A larger folder is split into alphabetical ranges, so that opening one never floods the picture. */
const MAX_CHILDREN = 40;
/** The overview opens folders until it would show more boxes than this. */
const OVERVIEW_BOXES = 48;

export class Tree {
  readonly root: Item;
  private readonly items: Item[] = [];
  private readonly files: Item[] = [];

  constructor(project: Project) {
    this.root = this.create('', 'folder');
    const byPath = new Map<string, Item>();
    project.data.modules.forEach((module, index) => {
      const kind = module.package === undefined ? 'folder' : 'package';
      const names = project.nameOf(index).split('/');
      if (module.package?.includes('/')) names.splice(1, 2, module.package);
      let parent = this.root;
      for (const name of names.slice(0, -1)) {
        const key = `${parent.id}/${name}`;
        if (!byPath.has(key)) byPath.set(key, this.create(name, kind, parent));
        parent = byPath.get(key)!;
      }
      const file = (this.files[index] = this.create(names.at(-1)!, 'file', parent));
      for (let item: Item | undefined = file; item; item = item.parent) item.modules.push(index);
    });
    this.tidy(this.root);
    this.showOverview();
  }

  private create(name: string, kind: Item['kind'], parent?: Item): Item {
    const item: Item = {
      id: `n${this.items.length}`,
      name,
      kind,
      parent,
      children: [],
      modules: [],
      open: false,
    };
    this.items.push(item);
    parent?.children.push(item);
    return item;
  }

  private tidy(folder: Item): void {
    while (folder.parent && folder.kind === 'folder' && folder.children.length === 1) {
      const only = folder.children[0]!;
      if (only.kind === 'file') break;
      folder.name += `/${only.name}`;
      folder.children = only.children;
    }
    for (const child of folder.children) {
      child.parent = folder;
      this.tidy(child);
    }
    folder.children.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
    this.split(folder);
  }

  private split(folder: Item): void {
    const all = folder.children;
    if (all.length <= MAX_CHILDREN) return;
    const size = Math.max(MAX_CHILDREN / 2, Math.ceil(all.length / (MAX_CHILDREN / 2)));
    folder.children = [];
    for (let start = 0; start < all.length; start += size) {
      const children = all.slice(start, start + size);
      const ends = [children[0]!, children.at(-1)!].map(({ name }) => name.replace(/(?<=.)\..*/, ''));
      const range = this.create(ends.join(' … '), folder.kind, folder);
      range.children = children;
      range.modules = children.flatMap((child) => child.modules);
      for (const child of children) child.parent = range;
      this.split(range);
    }
  }

  item(id: string): Item {
    return this.items[Number(id.slice(1))]!;
  }

  /** The box that stands for a module: its own, or the outermost closed folder around it. */
  boxOf(module: number): Item {
    let box = this.files[module]!;
    for (let item = box.parent; item; item = item.parent) if (!item.open) box = item;
    return box;
  }

  /** Opens the folders around a module, and tells whether any was closed. */
  reveal(module: number): boolean {
    const wasHidden = this.boxOf(module).kind !== 'file';
    for (let item = this.files[module]!.parent; item; item = item.parent) item.open = true;
    return wasHidden;
  }

  collapseAll(): void {
    for (const item of this.items) item.open = item === this.root;
  }

  /** Opens the outer folders first. Of packages, only the list is opened. */
  showOverview(): void {
    this.collapseAll();
    let boxes = this.root.children.length;
    for (let level = this.root.children; level.length > 0;) {
      const folders = level.filter((item) => item.kind === 'folder' || item.name === 'node_modules');
      const added = (items: Item[]) => items.reduce((sum, item) => sum + item.children.length - 1, 0);
      // Opening a few of many like folders would make them look special, so below the top it is all or none.
      if (level !== this.root.children && boxes + added(folders) > OVERVIEW_BOXES) return;
      for (const folder of folders.sort((a, b) => b.modules.length - a.modules.length)) {
        folder.open = boxes + added([folder]) <= OVERVIEW_BOXES;
        if (folder.open) boxes += added([folder]);
      }
      level = folders.filter((folder) => folder.open).flatMap((folder) => folder.children);
    }
  }
}
