import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Config } from '@jest/types';
import { relativePath } from '../../config/paths';
import { withRealBuiltIns } from '../../system/real-built-ins';
import { warnOnce } from '../../config/warn';
import { aliasesFor } from '../../resolver/aliases';
import { isBare } from '../../resolver/jest-resolution';
import type { ResolutionCache } from '../cache/resolution-cache';
import type { MockOptions } from '../jest/stock-runtime';
import { assetQueryOf } from '../loader/url-specifiers';

/** Makes `{ virtual: true }` unnecessary for a factory whose bare name does not exist. */
export class VirtualMocks {
  private readonly unused = new Map<string, string>();

  constructor(
    private readonly config: Config.ProjectConfig,
    private readonly resolutions: ResolutionCache,
  ) {}

  /** The arguments for Jest's `setMock`. */
  amend(
    from: string,
    specifier: string,
    factory: () => unknown,
    options?: MockOptions,
  ): [() => unknown, MockOptions?] {
    // Jest 29 cannot resolve a specifier with a query, such as './a.svg?react'.
    if (assetQueryOf(specifier) && this.resolutions.get(from, specifier).kind === 'missing')
      return [factory, { ...options, virtual: true }];
    if (options?.virtual || !withRealBuiltIns(() => this.isUnknownPackage(from, specifier)))
      return [factory, options];
    this.unused.set(specifier, from);
    const noting = (): unknown => {
      this.unused.delete(specifier);
      return factory();
    };
    return [noting, { ...options, virtual: true }];
  }

  warnOfUnused(): void {
    for (const [specifier, from] of this.unused) {
      warnOnce(
        `${relativePath(this.config.rootDir, from)} mocks '${specifier}', which does not exist and which ` +
          'nothing imported. Check the name for a typo, or pass { virtual: true }.',
      );
    }
  }

  private isUnknownPackage(from: string, specifier: string): boolean {
    const { config, resolutions } = this;
    if (
      resolutions.get(from, specifier).kind !== 'missing' ||
      !isBare(specifier) ||
      specifier.startsWith('#')
    )
      return false;
    if (config.moduleNameMapper.some(([pattern]) => new RegExp(pattern).test(specifier))) return false;
    // `baseUrl` and "*" match every name, so they count only if the name's first folder exists under them.
    const [folder, ...rest] = specifier.split('/');
    const claims = (name: string): ReturnType<typeof aliasesFor> =>
      aliasesFor(name, path.dirname(from), config.rootDir);
    if (claims(specifier).some(({ pattern }) => pattern !== undefined && pattern !== '*')) return false;
    return (
      rest.length === 0 ||
      !claims(folder!).some(({ targets }) => targets.some((target) => existsSync(target)))
    );
  }
}
