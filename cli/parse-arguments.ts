import { parseArgs } from 'node:util';
import { UsageError } from './usage-error';

export interface Arguments<Name extends string> {
  options: Partial<Record<Name | 'config', string>>;
  operands: string[];
}

/** Every command takes `--config`, and each of these options takes a value. */
export function parseArguments<Name extends string = never>(
  args: string[],
  { names = [], takesOperands = false }: { names?: Name[]; takesOperands?: boolean },
): Arguments<Name> {
  const options = Object.fromEntries(
    ['config', ...names].map((name) => [name, { type: 'string', short: name[0]! } as const]),
  );
  try {
    const { values, positionals } = parseArgs({ args, options, allowPositionals: takesOperands });
    return { options: values as Arguments<Name>['options'], operands: positionals };
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}
