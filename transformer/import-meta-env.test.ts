import vm from 'node:vm';
import { IMPORT_META_ENV } from './import-meta-env';

function sandbox(variables: Record<string, string>, globals: object = {}) {
  const process = { env: variables };
  return { process, env: vm.runInNewContext(IMPORT_META_ENV, { process, ...globals }) };
}

test("Vite's own variables have Vitest's values, and stay out of process.env", () => {
  const { env, process } = sandbox({ NODE_ENV: 'test' });
  expect({ ...env }).toEqual({
    NODE_ENV: 'test',
    BASE_URL: '/',
    MODE: 'test',
    DEV: true,
    PROD: false,
    SSR: true,
  });
  expect(process.env).toEqual({ NODE_ENV: 'test' });
  expect(sandbox({}, { document: {} }).env.SSR).toBe(false);
  expect({ ...sandbox({ NODE_ENV: 'production', MODE: 'staging' }).env }).toMatchObject({
    MODE: 'staging',
    DEV: false,
    PROD: true,
  });
});

test('reads and writes go to the process.env of the moment', () => {
  const { env, process } = sandbox({ VITE_API: '/v1' });
  process.env = { VITE_API: '/v2' };
  expect([env.VITE_API, 'VITE_API' in env, 'VITE_OTHER' in env, env.VITE_OTHER]).toEqual([
    '/v2',
    true,
    false,
    undefined,
  ]);
  Object.assign(env, { VITE_OTHER: 'x', DEV: false });
  delete env.VITE_API;
  expect([process.env, env.DEV]).toEqual([{ VITE_OTHER: 'x', DEV: '' }, false]);
});

test('a variable can be replaced and restored', () => {
  const { env } = sandbox({});
  const replaced = jest.replaceProperty(env, 'PROD', true);
  expect(env.PROD).toBe(true);
  replaced.restore();
  expect(env.PROD).toBe(false);
});
