// Everything on the page is built from these. Strings become text nodes, so no file name is ever markup.
import type { Mark, Project } from './project';

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
  if (className) created.className = className;
  created.append(...children);
  return created;
}

function button(className: string, onClick: () => void, ...children: (Node | string)[]): HTMLElement {
  const created = element('button', className, ...children);
  created.addEventListener('click', onClick);
  return created;
}

export const numeral = (count: number): string => Math.round(count).toLocaleString('en');
export const counted = (count: number, noun: string): string =>
  `${numeral(count)} ${noun}${count === 1 ? '' : 's'}`;
export const duration = (ms: number): string => `${ms < 10 ? ms.toFixed(1) : numeral(ms)} ms`;
export const badge = (mark: Mark): HTMLElement => element('span', `badge ${mark}`, mark);

/** Makes a button that chooses a module. */
export type LinkTo = (module: number, marks?: Mark[]) => HTMLElement;

export function linker(project: Project, choose: (module: number) => void): LinkTo {
  return (module, marks = project.marksOf(module)) => {
    const name = project.nameOf(module);
    const cut = name.lastIndexOf('/') + 1;
    const folder = element('span', 'dim', name.slice(0, cut));
    return button('link', () => choose(module), folder, name.slice(cut), ...marks.map(badge));
  };
}

/** A list that shows its first few rows, and more on request. */
export function list<Row>(rows: Row[], show: (row: Row) => HTMLElement, first = 12): HTMLElement {
  const created = element('ul', '');
  const append = (start: number, end: number) => {
    created.append(...rows.slice(start, end).map((row) => element('li', '', show(row))));
    if (end >= rows.length) return;
    const showMore = () => {
      more.remove();
      append(end, end + 500);
    };
    const more = element('li', '', button('link dim', showMore, `${numeral(rows.length - end)} more…`));
    created.append(more);
  };
  append(0, first);
  return created;
}
