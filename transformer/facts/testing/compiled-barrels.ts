import { transformSync } from '@swc/core';
import ts from 'typescript';

/** What each compiler makes of this barrel, whose modules are `MODULES`. */
const BARREL = `
  export { a, b as c } from './named';
  import { used } from './used';
  export const own = used + 1;
  export * from './star';`;

const MODULES = {
  './named': { a: 1, b: 2 },
  './used': { used: 3 },
  './star': { s: 5, default: 6, own: 7 },
};

export const COMPILED_BARRELS = {
  tsc: ts.transpileModule(BARREL, { compilerOptions: { module: ts.ModuleKind.CommonJS } }).outputText,
  SWC: transformSync(BARREL, { module: { type: 'commonjs' }, jsc: { target: 'es2020' }, swcrc: false }).code,
  Babel: `"use strict";
    Object.defineProperty(exports, "__esModule", { value: true });
    var _exportNames = { own: true, a: true, c: true };
    Object.defineProperty(exports, "a", { enumerable: true, get: function () { return _named.a; } });
    Object.defineProperty(exports, "c", { enumerable: true, get: function () { return _named.b; } });
    exports.own = void 0;
    var _named = _interopRequireWildcard(require("./named"));
    var _used = require("./used");
    var _star = require("./star");
    Object.keys(_star).forEach(function (key) {
      if (key === "default" || key === "__esModule") return;
      if (Object.prototype.hasOwnProperty.call(_exportNames, key)) return;
      if (key in exports && exports[key] === _star[key]) return;
      Object.defineProperty(exports, key, { enumerable: true, get: function () { return _star[key]; } });
    });
    function _interopRequireWildcard(e) { return { ...e, default: e }; }
    const own = exports.own = _used.used + 1;`,
  esbuild: `var __export = (target, all) => {
      for (var name in all) Object.defineProperty(target, name, { get: all[name], enumerable: true });
    };
    var copy = (to, from, except) => {
      for (let key of Object.keys(from))
        if (!Object.hasOwn(to, key) && key !== except)
          Object.defineProperty(to, key, { get: () => from[key], enumerable: true });
      return to;
    };
    var __reExport = (target, mod, second) => (copy(target, mod, "default"), copy(second, mod, "default"));
    var __toCommonJS = (mod) => copy(Object.defineProperty({}, "__esModule", { value: true }), mod);
    var index_exports = {};
    __export(index_exports, { a: () => import_named.a, c: () => import_named.b, own: () => own });
    module.exports = __toCommonJS(index_exports);
    var import_named = require("./named");
    var import_used = require("./used");
    __reExport(index_exports, require("./star"), module.exports);
    const own = import_used.used + 1;
    0 && (module.exports = { a, c, own, ...require("./star") });`,
  Rollup: `'use strict';
    var named = require('./named');
    var used = require('./used');
    var star = require('./star');
    const own = used.used + 1;
    Object.defineProperty(exports, "a", { enumerable: true, get: function () { return named.a; } });
    Object.defineProperty(exports, "c", { enumerable: true, get: function () { return named.b; } });
    exports.own = own;
    Object.keys(star).forEach(function (k) {
      if (k !== 'default' && !Object.prototype.hasOwnProperty.call(exports, k)) Object.defineProperty(exports, k, {
        enumerable: true,
        get: function () { return star[k]; }
      });
    });`,
};

/** Runs CommonJS code with a host that loads a deferred module only when it is called for. */
export function runCommonJs(code: string, modules: object = MODULES) {
  const loaded = new Set<string>();
  const starred: string[] = [];
  const load = (specifier) => (loaded.add(specifier), modules[specifier]);
  const exports = {};
  const module: any = { exports };
  const host = {
    defer: (specifier) => () => load(specifier),
    exportStar(specifier) {
      starred.push(specifier);
      for (const name of Object.keys(modules[specifier])) {
        if (name === 'default' || name in exports) continue;
        Object.defineProperty(exports, name, { enumerable: true, get: () => load(specifier)[name] });
      }
    },
  };
  new Function('exports', 'require', 'module', '__slipstream', code).call(
    exports,
    exports,
    load,
    module,
    host,
  );
  return { exports: module.exports, loaded, starred };
}
