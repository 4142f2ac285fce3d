// For a type that is imported, SWC records whatever value has its name. tsc records a constructor:
// String or Number for an enum, on which ORMs and validators rely, and Object for any other value.

const HELPER = /^function _ts_metadata\d*\(\w+, (\w+)\) \{$/m;

const CONSTRUCTOR_OF = [
  '(type) => {',
  'if (type == null || typeof type === "function") return type;',
  'const values = Object.values(type).filter((value) => typeof value !== "string" || typeof type[value] !== "number");',
  'const areAll = (kind) => values.length > 0 && values.every((value) => typeof value === kind);',
  'return areAll("string") ? String : areAll("number") ? Number : Object; }',
].join(' ');

/** Adds to a line that has no source, so the source map holds. */
export const recordConstructors = (code: string): string =>
  code.replace(
    HELPER,
    (line, value: string) =>
      `${line} const constructorOf = ${CONSTRUCTOR_OF}; ` +
      `${value} = Array.isArray(${value}) ? ${value}.map(constructorOf) : constructorOf(${value});`,
  );
