import { isDeepStrictEqual } from 'node:util';
import type { Style } from '../cssom';

export interface CssStyle {
  create(): Style;
  /** A function that gives a new declaration, equal to this one in every field. */
  copier(style: Style): () => Style;
  /** Tests can reach `CSSStyleDeclaration.prototype`, and some patch it. */
  hasStockMethods(): boolean;
  hasStockSetter(property: string): boolean;
  /** Checks every property, which is too slow to do at each call. */
  hasStockSetters(): boolean;
}

type Fields = Record<string, unknown>;

interface Prototype extends Fields {
  __lookupSetter__(name: string): unknown;
}

const METHODS = ['setProperty', '_setProperty', 'removeProperty', 'getPropertyValue', 'getPropertyPriority'];

/** The fields that hold a value for each property: plain objects up to cssstyle 4.3, and maps since. */
const TABLES = ['_values', '_importants', '_priorities'];

/** Gives nothing for a cssstyle whose declarations cannot be copied. */
export function adaptCssStyle(Declaration: new () => Style): CssStyle | undefined {
  const prototype = Declaration.prototype as Prototype;
  const create = (): Style & Fields => new Declaration() as Style & Fields;
  const blank = create();
  const tables = TABLES.filter((name) => name in blank);
  const methods = METHODS.map((name) => prototype[name]);
  const properties = Object.getOwnPropertyNames(prototype);
  const setters = new Map(properties.map((name) => [name, prototype.__lookupSetter__(name)]));

  const hasStockSetter = (property: string): boolean =>
    prototype.__lookupSetter__(property) === setters.get(property);

  function copier(style: Style): () => Style {
    const source = style as Style & Fields;
    const { length } = style;
    const others = Object.keys(source).filter((name) => !(name in blank) && !(Number(name) < length));
    return () => {
      const copy = create();
      for (let index = 0; index < length; index++) (copy as Fields)[index] = source[index];
      for (const name of others) copy[name] = source[name];
      for (const name of tables) {
        const table = source[name] as object;
        copy[name] = table instanceof Map ? new Map(table) : { ...table };
      }
      copy._length = length;
      return copy;
    };
  }

  const sample = create();
  sample.setProperty('margin', '1px', 'important');
  const copy = copier(sample)();
  const fieldsOf = (style: object): unknown[] =>
    Object.entries(Object.getOwnPropertyDescriptors(style)).filter(([name]) => name !== '_onChange');
  if (!isDeepStrictEqual(fieldsOf(copy), fieldsOf(sample)) || copy.getPropertyValue('margin') !== '1px')
    return;

  return {
    create,
    copier,
    hasStockMethods: () => METHODS.every((name, index) => prototype[name] === methods[index]),
    hasStockSetter,
    hasStockSetters: () => properties.every(hasStockSetter),
  };
}
