import { expectPasses, Project } from './project';

test("mockFetch gives the environment's Blob, and an abort rejects what is unread", () => {
  const under = (environment: string) => `/** @jest-environment ${environment} */ import './shared';`;
  const project = new Project({
    'node.test.ts': under('jest-slipstream/environment'),
    'stock-dom.test.ts': under('jsdom'),
    'our-dom.test.ts': under('jest-slipstream/environment/jsdom'),
    'shared.ts': `import { mockFetch } from 'jest-slipstream';
      beforeEach(() => mockFetch([{ url: '/file', response: { status: 201, text: '"é"' } }]));
      const start = async () => {
        const control = new AbortController();
        return { control, response: await fetch('/file', { signal: control.signal }) };
      };
      test('blob', async () => {
        const { response } = await start();
        const blob = await response.clone().blob();
        expect([blob instanceof Blob, new Blob([blob]).size, blob.type, await blob.text()])
          .toEqual([true, 4, 'text/plain;charset=utf-8', '"é"']);
        expect([response.status, await response.json()]).toEqual([201, 'é']);
        expect(() => response.clone()).toThrow();
      });
      test('abort', async () => {
        const { control, response } = await start();
        const [read, streamed, ...clones] = Array.from({ length: 6 }, () => response.clone());
        expect(await read.text()).toBe('"é"');
        await new Promise((resolve) => setTimeout(resolve, 5));
        const begun = response.clone().text();
        control.abort();
        const reads = ['arrayBuffer', 'blob', 'json', 'formData'].map((name, at) => clones[at][name]());
        const outcomes = await Promise.allSettled([begun, response.text(), streamed.body.getReader().read(), ...reads]);
        expect(outcomes.map((outcome) => outcome.reason?.name)).toEqual(Array(7).fill('AbortError'));
      });`,
  });
  expectPasses(project.jest(['-i']), 6);
});
