import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const made: string[] = [];
afterAll(() => made.forEach((directory) => fs.rmSync(directory, { recursive: true, force: true })));

/** A temporary folder with these files. An object is written as JSON. */
export function folder(files: Record<string, string | object> = {}) {
  const root = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), 'slipstream é '));
  made.push(root);
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
  return { root, at: (name: string) => path.join(root, name) };
}
