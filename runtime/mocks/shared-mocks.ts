// Mocks that one test file builds and later ones copy.
import fs from 'node:fs';
import path from 'node:path';
import type { Config } from '@jest/types';
import type { Options } from '../../config/options';
import { withRealBuiltIns } from '../../system/real-built-ins';
import type { Tracer } from '../loader/tracer';
import { MockTemplate, type Realm } from './mock-template';
import {
  applyBehaviour,
  behaviourOf,
  collectMocks,
  type Behaviour,
  type MockFunction,
  type Mocker,
} from './mock-functions';

export interface SharingParts {
  global: typeof globalThis;
  config: Config.ProjectConfig;
  options: Options;
  /** One object per Jest run and project. Shared mocks live as long as that object does. */
  runId: object;
  tracer: Tracer;
  /** Throws when there is no such module. */
  resolve(from: string, specifier: string): string;
}

interface Entry {
  /** What the mock was built from. A different source replaces the entry. */
  source: string;
  template: MockTemplate;
  /** The factory's own mock functions, which its closures go on using. */
  originals: [MockFunction, Behaviour][];
  replay(tracer: Tracer): void;
}

/** By Jest's convention, a variable of the test file that a factory may use. */
const FILE_VARIABLE = /(?<![\w$]|[^.]\.)mock[A-Z_][\w$]*(?![\w$]|\s*:)/;
const RELATIVE_SPECIFIER = /['"`]\.\.?\//;

const entriesByRun = new WeakMap<object, Map<string, Entry>>();

function versionOf(file: string): string {
  const stats = path.isAbsolute(file) ? fs.statSync(file, { throwIfNoEntry: false }) : undefined;
  return `${stats?.mtimeMs} ${stats?.size}`;
}

/** One test file's view of the mocks of its run. */
export class SharedMocks {
  private readonly entries: Map<string, Entry>;
  private readonly sandbox: Realm;
  private readonly optedIn = new Set<string | undefined>();
  private readonly building = new Set<string>();
  private readonly borrowed = new Set<MockFunction>();

  constructor(
    private readonly context: SharingParts,
    mocker: Mocker,
  ) {
    this.entries = entriesByRun.get(context.runId) ?? new Map();
    entriesByRun.set(context.runId, this.entries);
    this.sandbox = { global: context.global, mocker };
  }

  optIn(from: string, specifier: string): void {
    this.optedIn.add(this.find(from, specifier));
  }

  automock(from: string, specifier: string, generate: () => unknown): unknown {
    const file = this.find(from, specifier);
    if (!file || !(this.context.options.shareMocks || this.optedIn.has(file))) return generate();
    return this.obtain(
      'automock',
      file,
      withRealBuiltIns(() => versionOf(file)),
      generate,
    );
  }

  fromFactory(from: string, specifier: string, factory: () => unknown): unknown {
    const file = this.find(from, specifier);
    const text = Function.prototype.toString.call(factory);
    // A bound or mocked factory shows no text by which to tell it from another.
    const isOpaque = text.includes('[native code]') || '_isMockFunction' in factory;
    if (!file || isOpaque || FILE_VARIABLE.test(text)) return factory();
    const source = RELATIVE_SPECIFIER.test(text)
      ? `${withRealBuiltIns(() => path.dirname(from))}\0${text}`
      : text;
    return this.obtain('factory', file, source, factory);
  }

  /** Drops the calls that the originals recorded, which refer to this sandbox. */
  release(): void {
    for (const mock of this.borrowed) mock.mockReset();
  }

  private find(from: string, specifier: string): string | undefined {
    try {
      return this.context.resolve(from, specifier);
    } catch {
      // Jest reports the miss in its own words.
      return undefined;
    }
  }

  private obtain(kind: 'automock' | 'factory', file: string, source: string, build: () => unknown): unknown {
    const key = `${kind} ${file}`;
    const entry = this.entries.get(key);
    if (entry?.source === source) return this.reuse(entry);
    // In an import cycle Jest answers with a placeholder.
    if (this.building.has(key)) return build();

    const { mocker } = this.sandbox;
    this.building.add(key);
    try {
      const { result: collected, replay } = this.context.tracer.remember(() => collectMocks(mocker, build));
      const template = new MockTemplate(collected.result, this.sandbox);
      // An automock gets behaviour only from this file's other mocks or its `onGenerateMock`.
      const isParticular = kind === 'automock' && template.hasBehaviour;
      if (!isParticular && !(template.holdsSandbox && this.context.config.detectLeaks)) {
        const reachable = kind === 'factory' && template.holdsSandbox ? collected.made : [];
        const originals: Entry['originals'] = reachable.map((mock) => [mock, behaviourOf(mock, mocker)]);
        this.entries.set(key, { source, template, originals, replay });
      }
      return collected.result;
    } finally {
      this.building.delete(key);
    }
  }

  private reuse({ template, originals, replay }: Entry): unknown {
    replay(this.context.tracer);
    const { exports, copyOf } = template.build(this.sandbox);
    for (const [original, behaviour] of originals) {
      this.borrowed.add(original.mockReset());
      const copy = copyOf(original) as MockFunction | undefined;
      if (!copy) applyBehaviour(original, behaviour);
      else {
        original.mockImplementation(function (this: unknown, ...args: unknown[]) {
          return copy.apply(this, args);
        });
      }
    }
    return exports;
  }
}
