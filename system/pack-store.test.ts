import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { folder } from '../config/testing/folder';
import { PackStore } from './pack-store';
import { trimFolder } from './trim-folder';

const newFolder = () => folder().at('store');
const packsIn = (directory: string) => fs.readdirSync(directory).map((name) => path.join(directory, name));
const read = (store: PackStore, key: string) => store.get(key)?.toString();

function write(directory: string, values: Record<string, string>) {
  const store = new PackStore(directory);
  for (const [key, value] of Object.entries(values)) store.set(key, Buffer.from(value));
  store.save();
  store.close();
}

test('stores that share a folder see what the other has saved, once they refresh', () => {
  const directory = newFolder();
  const [first, second] = [new PackStore(directory), new PackStore(directory)];
  first.set('é', Buffer.from('one'));
  second.set('b', Buffer.from(''));
  first.save();
  second.save();
  first.set('é', Buffer.from('two'));
  first.save();
  expect(read(second, 'é')).toBeUndefined();
  second.refresh();
  expect([read(second, 'é'), read(second, 'b'), packsIn(directory).length]).toEqual(['two', '', 2]);
  expect(read(new PackStore(directory, false), 'é')).toBeUndefined();
});

test('a pack that is damaged or cut short anywhere gives right values or none', () => {
  const values = { a: 'first value', b: 'second value' };
  const directory = newFolder();
  write(directory, values);
  const [pack] = packsIn(directory);
  const whole = fs.readFileSync(pack!);
  fc.assert(
    fc.property(fc.nat(whole.length - 1), fc.nat(255), (at, flip) => {
      fs.writeFileSync(
        pack!,
        flip === 0 ? whole.subarray(0, at) : Buffer.from(whole).fill(whole[at]! ^ flip, at, at + 1),
      );
      const store = new PackStore(directory);
      const found = Object.entries(values).map(([key, value]) =>
        [value, undefined].indexOf(read(store, key)),
      );
      store.close();
      expect(found).not.toContain(-1);
      expect(found).toContain(1);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('many packs become one, with no value lost', () => {
  const directory = newFolder();
  for (let run = 0; run < 25; run++) write(directory, { [`key ${run}`]: `${run}` });
  const store = new PackStore(directory);
  expect([packsIn(directory).length, read(store, 'key 0'), read(store, 'key 24')]).toEqual([1, '0', '24']);
});

test('a full cache folder loses its oldest files', () => {
  const { root, at } = folder({ 'a/old': '12345', 'b/new': '12345' });
  fs.utimesSync(at('a/old'), 1, 1);
  trimFolder(root, 9);
  expect([fs.existsSync(at('a/old')), fs.existsSync(at('b/new'))]).toEqual([false, true]);
});
