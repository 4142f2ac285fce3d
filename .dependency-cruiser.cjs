// Holds the shape that docs/architecture.md describes: no import cycle, and layers that run one way.

/** Each top-level folder, and the other folders that it may import. */
const FOLDERS = {
  system: [],
  config: ['system'],
  resolver: ['system', 'config'],
  transformer: ['system', 'config'],
  environment: ['system', 'config'],
  runtime: ['system', 'config', 'resolver', 'transformer', 'environment'],
  setup: ['system', 'config', 'resolver'],
  graph: ['system', 'config', 'resolver', 'transformer'],
  typecheck: ['system', 'config', 'graph'],
  migrate: ['system', 'config', 'transformer', 'graph'],
  reporters: ['system', 'config', 'graph', 'typecheck'],
  'watch-plugins': ['system', 'config', 'graph'],
  cli: ['system', 'config', 'graph', 'migrate', 'typecheck'],
};

/** The same inside runtime/. Only the files at its top know every layer. */
const RUNTIME_LAYERS = {
  jest: [],
  interception: [],
  cache: ['jest', 'interception'],
  loader: ['jest', 'interception', 'cache'],
  barrels: ['jest', 'interception', 'cache', 'loader'],
  mocks: ['jest', 'cache', 'loader'],
  tracing: ['interception', 'loader'],
  bridge: ['mocks'],
};

/** Types that describe what crosses from one process or realm to another. Any folder may import them. */
const CONTRACTS = '^(runtime/(bridge/contract|tracing/trace)|transformer/contract)\\.ts$';

function layerRules(parent, layers) {
  return Object.entries(layers).flatMap(([name, allowed]) => {
    const rule = {
      name: `${parent}${name}-imports-only-${allowed.join('-') || 'itself'}`,
      severity: 'error',
      from: { path: `^${parent}${name}/` },
    };
    const to = { path: `^${parent}`, pathNot: [`^${parent}(${[name, ...allowed].join('|')})/`] };
    return [
      { ...rule, to: { ...to, pathNot: [...to.pathNot, CONTRACTS] } },
      { ...rule, to: { ...to, path: `(?=${to.path})${CONTRACTS}`, dependencyTypesNot: ['type-only'] } },
    ];
  });
}

module.exports = {
  forbidden: [
    { name: 'no-cycle', severity: 'error', from: {}, to: { circular: true } },
    ...layerRules('', FOLDERS),
    ...layerRules('runtime/', RUNTIME_LAYERS),
  ],
  options: {
    includeOnly: `^(index\\.ts$|(${Object.keys(FOLDERS).join('|')})/)`,
    exclude: '\\.test\\.ts$|/testing/',
    // Type imports count too.
    tsPreCompilationDeps: true,
  },
};
