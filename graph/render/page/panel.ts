// The side panel: one file's details, or what stands out in the project.
import { badge, duration, element, list, numeral, type LinkTo } from './elements';
import type { Project } from './project';

function section<Row>(
  title: string,
  rows: Row[],
  show: (row: Row) => HTMLElement,
  first?: number,
): HTMLElement {
  const created = element('section', '', element('h3', '', `${title} (${numeral(rows.length)})`));
  created.setAttribute('aria-label', title);
  created.append(rows.length > 0 ? list(rows, show, first) : element('p', 'dim', 'None'));
  return created;
}

function cyclesSection(cycles: number[][], linkTo: LinkTo): HTMLElement {
  const show = (cycle: number[]) =>
    element(
      'div',
      'walk',
      list(cycle, (module) => linkTo(module, []), 6),
    );
  return section('Cycles', cycles, show, 4);
}

export function projectPanel(project: Project, linkTo: LinkTo): HTMLElement[] {
  const { tests, cycles, source } = project.data;
  const failed = tests.filter((test) => test.verdict === 'failed').map((test) => test.module);
  const isStatic = 'This graph was read from the source text, so it has no times or verdicts.';
  return [
    element('h2', '', 'Overview'),
    element(
      'p',
      'dim',
      'Click a file for its imports and tests. Click a folder or package to open or collapse it.',
    ),
    source === 'static'
      ? element('p', '', isStatic)
      : section('Failed tests', failed, (test) => linkTo(test)),
    cyclesSection(cycles, linkTo),
    section(
      'Mocked',
      [...project.mocked].sort((a, b) => a - b),
      (module) => linkTo(module, []),
    ),
  ];
}

export function modulePanel(project: Project, index: number, linkTo: LinkTo): HTMLElement[] {
  const module = project.module(index);
  const cycles = project.data.cycles.filter((cycle) => cycle.includes(index));
  const mockers = project.testsMocking(index);
  const failedFirst = (test: number) => (project.marksOf(test).includes('failed') ? 0 : 1);
  const tests = project.testsReaching(index).sort((a, b) => failedFirst(a) - failedFirst(b));
  const show = (other: number) => linkTo(other);
  return [
    element('h2', '', module.path, ...project.marksOf(index).map(badge)),
    module.ms > 0 && element('p', 'dim', `Its own code took ${duration(module.ms)} over all test files.`),
    !!module.notSkipped && element('p', 'dim', `A barrel could not let it wait: ${module.notSkipped}`),
    section('Imports', module.imports, show),
    section('Imported by', project.importers[index]!, show),
    section('Tests that reach it', tests, show),
    mockers.length > 0 && section('Tests that mock it', mockers, show),
    cycles.length > 0 && cyclesSection(cycles, linkTo),
  ].filter((part) => part !== false);
}
