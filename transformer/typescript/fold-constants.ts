// The expressions of a file whose values tsc works out while it compiles.
import type { Declarations } from '../declarations';
import type { Dialect } from '../dialect';
import type { Parsed } from '../parse';
import type { Reference, Scan } from '../syntax/scan';
import { findConstEnumReads, type Inlined } from './const-enums';
import { constantInitialisers, findEnumValues, type EnumValues } from './enums';

export interface Folded {
  enums: EnumValues;
  inlined: Inlined[];
  /** The watched names that still count as used. */
  used: Set<string>;
}

/** Takes the references inside those expressions out of `scan`. `linked` are the names that the file imports. */
export function foldConstants(
  { isTypeScript, source }: Parsed,
  scan: Scan,
  linked: string[],
  dialect: Dialect,
  declarations: () => Declarations,
): Folded {
  const enums = findEnumValues(scan.notable, declarations);
  const initialisers = constantInitialisers(enums);
  const reads =
    isTypeScript && !dialect.isolatedModules
      ? findConstEnumReads(scan, linked, source.text, declarations)
      : [];
  const isOutside = ({ start }: Inlined | Reference): boolean =>
    !initialisers.some((initialiser) => initialiser.start <= start && start < initialiser.end);

  // tsc keeps the import of a constant that an enum is built from, but not that of a `const enum`.
  const starts = new Set(reads.map(({ start }) => start));
  const kept = scan.references.filter(({ start }) => !starts.has(start));
  scan.references = kept.filter(isOutside);
  return {
    enums,
    inlined: [...initialisers, ...reads.filter(isOutside)],
    used: new Set(kept.map(({ name }) => name)),
  };
}
