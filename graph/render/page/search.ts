import { matchFiles } from '../../match-files';
import { element, numeral, type LinkTo } from './elements';
import type { Project } from './project';

const SHOWN = 12;

export function connectSearch(
  input: HTMLInputElement,
  menu: HTMLElement,
  project: Project,
  linkTo: LinkTo,
): void {
  // Among equal matches, the project's own files come before those of packages.
  const files = project.data.modules
    .map((module, index) => ({ index, path: project.nameOf(index), isPackage: module.package !== undefined }))
    .sort((a, b) => Number(a.isPackage) - Number(b.isPackage));
  let links: HTMLElement[] = [];
  let current = 0;

  function moveTo(index: number): void {
    current = Math.max(0, Math.min(index, links.length - 1));
    links.forEach((link, at) => link.classList.toggle('current', at === current));
  }

  function update(): void {
    const matches = input.value.trim() ? matchFiles(files, input.value) : [];
    links = matches.slice(0, SHOWN).map((file) => linkTo(file.index));
    menu.replaceChildren(...links);
    if (matches.length === 0) menu.append(element('div', 'dim', 'No file matches.'));
    if (matches.length > SHOWN)
      menu.append(element('div', 'dim', `and ${numeral(matches.length - SHOWN)} more`));
    menu.hidden = !input.value.trim();
    moveTo(0);
  }

  input.addEventListener('input', update);
  input.addEventListener('focus', update);
  input.addEventListener('keydown', (event) => {
    if (event.key === 'ArrowDown') moveTo(current + 1);
    else if (event.key === 'ArrowUp') moveTo(current - 1);
    else if (event.key === 'Enter') links[current]?.click();
    else return;
    event.preventDefault();
  });
  document.addEventListener('click', (event) => {
    if (event.target !== input) menu.hidden = true;
  });
  document.addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.target === input) return;
    event.preventDefault();
    input.focus();
    input.select();
  });
}
