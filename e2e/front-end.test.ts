import { expectPasses, Project } from './project';

test('React, styles, assets and msw work under jsdom', () => {
  const project = new Project({
    'jest.config.json': {
      preset: 'jest-slipstream',
      testEnvironment: 'jsdom',
      moduleNameMapper: { 'mapped\\.css$': '<rootDir>/stub.js' },
    },
    'stub.js': `module.exports = 'mine';`,
    'Button.module.scss': '.primary { color: red }',
    'logo.svg': '<svg/>',
    'node_modules/theme/style.css': 'body { margin: 0 }',
    'Button.tsx': `
      import { useState } from 'react';
      import styles from './Button.module.scss';
      import 'theme/style.css';
      import logo from './logo.svg';
      export function Button() {
        const [count, setCount] = useState(0);
        return <button className={styles.primary} title={logo} onClick={() => setCount(count + 1)}>{count}</button>;
      }`,
    'Button.test.tsx': `
      import { fireEvent, render, screen } from '@testing-library/react';
      import { Button } from './Button';
      import * as styles from './Button.module.scss';
      test('clicks', () => {
        render(<Button />);
        fireEvent.click(screen.getByRole('button'));
        expect(screen.getByRole('button')).toMatchObject({ className: 'primary', textContent: '1', title: 'logo.svg' });
        expect([styles.other, require('./mapped.css')]).toEqual(['other', 'mine']);
      });`,
    'web.test.ts': `/** @jest-environment jest-slipstream/environment/jsdom */
      import { http, HttpResponse } from 'msw';
      import { setupServer } from 'msw/node';
      const server = setupServer(http.post('http://localhost/echo', async ({ request }) => HttpResponse.text(await request.text())));
      beforeAll(() => server.listen({ onUnhandledRequest: 'error' }));
      afterAll(() => server.close());
      test("fetch takes jsdom's bodies and relative URLs", async () => {
        const form = new FormData();
        form.append('file', new File(['content'], 'a.txt'));
        expect(await (await fetch('/echo', { method: 'POST', body: form })).text()).toMatch(/filename="a.txt"[^]*content/);
        expect(await new Response(new Blob(['blob'])).text()).toBe('blob');
      });
      test('one signal serves fetch and the DOM', () => {
        const [controller, listener] = [new AbortController(), jest.fn()];
        const request = new Request('/echo', { signal: controller.signal });
        document.addEventListener('click', listener, { signal: controller.signal });
        controller.abort();
        document.body.click();
        expect([request.signal.aborted, listener.mock.calls]).toEqual([true, []]);
      });
      test('encoders and clones', () => {
        expect(new TextEncoder().encode('a')).toBeInstanceOf(Uint8Array);
        expect(structuredClone({ a: 1 })).toEqual({ a: 1 });
        setInterval(() => {}, 1000);
      });`,
  });
  const run = project.jest(['-i']);
  expectPasses(run, 4);
  expect(run.output).toContain('a setInterval started at web.test.ts:24');
});
