import type { ImportCost } from '../page-data';
import { duration, element, numeral, type LinkTo } from './elements';
import type { Project } from './project';

interface Column {
  title: string;
  className: string;
  cell(cost: ImportCost): Node | string;
}

export function costsTable(project: Project, linkTo: LinkTo): HTMLElement {
  const { costs, source } = project.data;
  const isTimed = source === 'record';
  const weigh = (cost: ImportCost) => (isTimed ? cost.ms : cost.loads);

  function bar(cost: ImportCost): HTMLElement {
    const created = element('div', 'bar');
    created.style.setProperty('--share', `${(100 * weigh(cost)) / (weigh(costs[0]!) || 1)}%`);
    return created;
  }

  function name({ module }: ImportCost): HTMLElement {
    const link = linkTo(module, []);
    const { notSkipped } = project.module(module);
    if (notSkipped) link.append(element('span', 'dim', ` · could not wait: ${notSkipped}`));
    return link;
  }

  const figure = (title: string, cell: Column['cell']): Column => ({ title, className: 'number', cell });
  const times = [
    figure('Own time', (cost) => duration(project.module(cost.module).ms)),
    figure('With its imports', (cost) => duration(cost.ms)),
  ];
  const columns = [
    { title: 'Costliest imports', className: '', cell: name },
    figure('Test files', (cost) => numeral(cost.tests)),
    figure('Modules each', (cost) => numeral(cost.loads / cost.tests)),
    ...(isTimed ? times : []),
    figure('', bar),
  ];
  const head = element('tr', '', ...columns.map(({ className, title }) => element('th', className, title)));
  const rows = costs.map((cost) =>
    element('tr', '', ...columns.map(({ className, cell }) => element('td', className, cell(cost)))),
  );
  return element('table', '', element('thead', '', head), element('tbody', '', ...rows));
}
