export { generateDependencyGraph, type DependencyGraph } from './static/dependency-graph';
export type { GraphConfig } from './static/resolve-settings';
