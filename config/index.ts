export { createJestModuleNameMapper } from './module-name-mapper';
export type { SlipstreamOptions } from './options';
export { withSlipstream } from './with-slipstream';
export { withoutCompilers } from './without-compilers';
