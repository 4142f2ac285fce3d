import { enableCompileCache } from './compile-cache';

// A config that imports us often goes on to load a framework's tools.
enableCompileCache();

export { createJestModuleNameMapper } from './module-name-mapper';
export type { SlipstreamOptions } from './options';
export { withSlipstream } from './with-slipstream';
export { withoutCompilers } from './without-compilers';
