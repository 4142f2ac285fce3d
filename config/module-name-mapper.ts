const KNOWN_EXTENSION =
  /\.(?:[cm]?[jt]sx?|json|node|wasm|vue|svelte|css|s[ac]ss|less|html|mdx?|txt|ya?ml|graphql|gql|svg|png|jpe?g|gif|webp)$/;

const escape = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

function patternFor(name: string): string {
  const extension = KNOWN_EXTENSION.exec(name)?.[0] ?? '';
  return `^${escape(name.slice(0, name.length - extension.length))}${extension}$`;
}

/** Turns literal module names into the anchored patterns that Jest's `moduleNameMapper` takes. */
export function createJestModuleNameMapper<Target extends string | string[] = string>(
  mapping: Readonly<Record<string, Target>>,
): Record<string, Target> {
  if (typeof mapping !== 'object' || mapping === null || Array.isArray(mapping)) {
    throw new TypeError('createJestModuleNameMapper: mapping must be an object of module names and targets.');
  }
  return Object.fromEntries(
    Object.entries(mapping).map(([name, target]) => {
      if (![target].flat().every((entry) => typeof entry === 'string')) {
        throw new TypeError(
          `createJestModuleNameMapper: mapping['${name}'] must be a path or an array of paths.`,
        );
      }
      return [patternFor(name), target];
    }),
  );
}
