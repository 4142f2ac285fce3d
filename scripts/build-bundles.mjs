// The parts of build/ that tsc does not make.
import fs from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import path from 'node:path';
import { bundle } from './bundle.mjs';

const root = path.join(import.meta.dirname, '..');

/** The picture's template, with everything inline, so that it works offline and users install no more. */
export function buildPage(build) {
  const source = (name) => path.join(root, 'graph', 'render', 'page', name);
  const read = (name) => fs.readFileSync(source(name), 'utf8');
  const script = bundle(source('main.ts'), { alias: { cytoscape: 'cytoscape/dist/cytoscape.min.js' } });
  if (/<\/script|<!--/i.test(script)) throw new Error('The page script has text that would end its element.');
  const page = read('index.html')
    .replace('<link rel="stylesheet" href="style.css" />', () => `<style>\n${read('style.css')}</style>`)
    .replace('<script src="main.ts">', () => `<script>(${script})();`);
  fs.writeFileSync(path.join(build, 'graph', 'render', 'page.html'), page);
}

/**
 * Each major version of jest-watch-typeahead has a peer dependency on its own majors of Jest, so npm
 * would refuse it as a dependency of ours beside some Jest that we support.
 */
export function buildTypeahead(build) {
  const isExternal = (specifier) => isBuiltin(specifier) || specifier.startsWith('jest-');
  for (const name of ['filename', 'testname']) {
    const script = bundle(createRequire(import.meta.url).resolve(`jest-watch-typeahead/${name}`), {
      isExternal,
    });
    fs.writeFileSync(path.join(build, 'watch-plugins', `${name}-bundle.js`), `module.exports = ${script};\n`);
  }
}
