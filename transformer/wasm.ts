import type { Settings } from './contract';

// Node's types leave these out.
declare const WebAssembly: {
  Module: {
    new (bytes: Uint8Array): object;
    imports(module: object): Array<{ module: string }>;
    exports(module: object): Array<{ name: string }>;
  };
};

/** The text of an ES module that imports what a WebAssembly file imports, and exports what it exports. */
export function wasmModuleText(bytes: Buffer, { rules }: Settings): string {
  const quote = JSON.stringify;
  const compiled = new WebAssembly.Module(bytes);
  const specifiers = [...new Set(WebAssembly.Module.imports(compiled).map(({ module }) => module))];
  const names = WebAssembly.Module.exports(compiled).map(({ name }) => name);
  return [
    `import { Buffer } from 'buffer';`,
    ...specifiers.map((specifier, index) => `import * as from${index} from ${quote(specifier)};`),
    `const imports = { ${specifiers.map((specifier, index) => `${quote(specifier)}: from${index}`).join()} };`,
    `const compiled = new WebAssembly.Module(Buffer.from('${bytes.toString('base64')}', 'base64'));`,
    `const all = new WebAssembly.Instance(compiled, imports).exports;`,
    ...names.map(
      (name, index) => `const own${index} = all[${quote(name)}]; export { own${index} as ${quote(name)} };`,
    ),
    rules === 'native' || names.includes('default') ? '' : 'export default all;',
  ].join('\n');
}
