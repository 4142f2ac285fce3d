// The Babel and SWC plugins and presets whose work our compiler and runtime do anyway.

const PACKAGE = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/;

const FINISHED_PROPOSALS =
  'async-generator-functions|class-properties|class-static-block|decorators|dynamic-import|' +
  'explicit-resource-management|export-namespace-from|json-strings|logical-assignment-operators|' +
  'nullish-coalescing-operator|numeric-separator|object-rest-spread|optional-catch-binding|' +
  'optional-chaining|private-methods|private-property-in-object|unicode-property-regex';

const BUILT_IN = [
  /^(?:@babel\/)?(?:env|react|typescript)$/,
  /^@babel\/(?:syntax|transform)-(?!flow)/,
  new RegExp(`^(?:@babel/proposal|transform)-(?:${FINISHED_PROPOSALS})$`),
  /^(?:jest|jest-hoist|istanbul|current-node-syntax|dynamic-import-node|const-enum|parameter-decorator)$/,
  /^transform-(?:import-meta|vite-meta-env|typescript-metadata)$/,
  /^(?:swc_mut_cjs_exports|jest_workaround|@swc-contrib\/mut-cjs-exports|@swc\/jest)$/,
];

/** A path into a package stands for the package. */
export const packageOrName = (name: string): string => PACKAGE.exec(name.replaceAll('\\', '/'))?.[1] ?? name;

export function isBuiltIn(name: string): boolean {
  // Babel takes a name with these prefixes or without.
  const short = name.replace(/^(?:module:)?(@babel\/|@swc\/)?(?:babel-)?(?:plugin|preset)-/, '$1');
  return BUILT_IN.some((pattern) => pattern.test(short));
}
