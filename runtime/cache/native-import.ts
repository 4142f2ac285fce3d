// An `import()` that we could not rewrite, because it is inside `eval` or `new Function`, reaches V8.
// Node passes it on only under --experimental-vm-modules.
import vm from 'node:vm';

interface Importer {
  context: vm.Context;
  import(from: string, specifier: string): Promise<object>;
}

/** Scripts outlive sandboxes, so they find the running one here. */
let current: Importer | undefined;

export function setNativeImporter(importer: Importer | undefined): void {
  current = importer;
}

export async function importFromNativeCode(from: string, specifier: string): Promise<vm.Module> {
  if (!current) throw new Error(`${from} called import('${specifier}') after its test file had finished.`);
  const { context } = current;
  const entries = Object.entries(await current.import(from, specifier));
  const module = new vm.SyntheticModule(
    entries.map(([name]) => name),
    () => entries.forEach(([name, value]) => module.setExport(name, value)),
    { context },
  );
  await module.link(() => module);
  await module.evaluate();
  return module;
}
