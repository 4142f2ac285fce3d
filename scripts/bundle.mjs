// Joins a module and all that it imports into one script, for the two things that we ship with their
// libraries inside. Their imports are all static, so SWC's CommonJS output and a table of modules will do.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { transformSync } from '@swc/core';

const REQUIRE = /\brequire\("([^"]+)"\)/g;

function compile(file) {
  const text = fs.readFileSync(file, 'utf8');
  if (/\.(min\.js|cjs)$/.test(file)) return text.replace(/^\/\/# sourceMappingURL=.*/m, '');
  const jsc = { target: 'es2022', parser: { syntax: 'typescript' } };
  return transformSync(text, { swcrc: false, jsc, module: { type: 'commonjs' } }).code;
}

function resolve(specifier, from) {
  const source = path.resolve(path.dirname(from), `${specifier}.ts`);
  return fs.existsSync(source) ? source : createRequire(from).resolve(specifier);
}

/** The licence of each package that has one of these files, as comments. */
function notices(files) {
  const packageDirectory = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;
  const directories = new Set(files.flatMap((file) => packageDirectory.exec(file)?.[0] ?? []));
  return [...directories].map((directory) => {
    const read = (name) => fs.readFileSync(path.join(directory, name), 'utf8');
    const { name, version } = JSON.parse(read('package.json'));
    const licence = fs.readdirSync(directory).find((entry) => /^licen[cs]e/i.test(entry));
    if (!licence) throw new Error(`Cannot bundle ${name}: ${directory} has no licence file.`);
    return `/*! ${name} ${version}\n\n${read(licence).trim()}\n*/\n`;
  });
}

/**
 * Gives the text of a function that takes a `require` for the external modules, and returns the
 * entry's exports.
 */
export function bundle(entry, { alias = {}, isExternal = () => false } = {}) {
  const files = [entry];
  const bodies = [];
  for (const file of files) {
    const code = compile(file).replace(REQUIRE, (call, specifier) => {
      if (isExternal(specifier)) return call;
      const target = resolve(alias[specifier] ?? specifier, file);
      if (!files.includes(target)) files.push(target);
      return `__load(${files.indexOf(target)})`;
    });
    bodies.push(`function (module, exports) {\n${code}\n}`);
  }
  return `function (require) {
${notices(files).join('')}
const bodies = [${bodies.join(',\n')}];
const modules = [];
function __load(index) {
  if (!modules[index]) bodies[index]((modules[index] = { exports: {} }), modules[index].exports);
  return modules[index].exports;
}
return __load(0);
}`;
}
