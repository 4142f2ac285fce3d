import type { PageData } from '../page-data';
import { costsTable } from './costs-table';
import { counted, linker } from './elements';
import { modulePanel, projectPanel } from './panel';
import { Picture } from './picture';
import { Project } from './project';
import { connectSearch } from './search';
import { Tree, type Item } from './tree';

const byId = (id: string): HTMLElement => document.getElementById(id)!;

const project = new Project(JSON.parse(byId('data').textContent) as PageData);
const tree = new Tree(project);
const picture = new Picture(byId('canvas'), project, tree, onClick);
const linkTo = linker(project, goTo);
let chosen: number | undefined;

function choose(module: number | undefined): void {
  chosen = module;
  const hidden = picture.drawArrows(module);
  byId('status').textContent =
    hidden > 0 ? `${counted(hidden, 'arrow')} left out. Click a file to see all of its own.` : '';
  const parts = module === undefined ? projectPanel(project, linkTo) : modulePanel(project, module, linkTo);
  byId('panel').replaceChildren(...parts);
  byId('panel').scrollTop = 0;
}

function redraw(module: number | undefined, keepInSight?: Item): void {
  picture.drawBoxes();
  choose(module);
  picture.fit(keepInSight);
}

function goTo(module: number): void {
  if (tree.reveal(module)) return redraw(module, tree.boxOf(module));
  choose(module);
  if (!picture.isInSight(tree.boxOf(module))) picture.fit(tree.boxOf(module));
}

function onClick(item: Item | undefined): void {
  if (!item || item.kind === 'file') return choose(item?.modules[0]);
  item.open = !item.open;
  redraw(chosen, item);
}

function summary({ modules, tests }: PageData): string {
  const packages = new Set(modules.flatMap((module) => module.package ?? []));
  const files = modules.filter((module) => module.package === undefined);
  return [
    counted(files.length - tests.length, 'source file'),
    counted(tests.length, 'test file'),
    counted(packages.size, 'package'),
  ].join(' · ');
}

byId('overview').addEventListener('click', () => {
  tree.showOverview();
  redraw(undefined);
});
byId('collapse').addEventListener('click', () => {
  tree.collapseAll();
  redraw(undefined);
});
byId('fit').addEventListener('click', () => picture.fit());
byId('summary').textContent = summary(project.data);
byId('costs').append(costsTable(project, linkTo));
connectSearch(byId('search') as HTMLInputElement, byId('matches'), project, linkTo);
redraw(undefined);
