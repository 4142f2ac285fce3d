// yarn.lock, from Yarn 1 and from later releases, and the `.yarn-state.yml` of the latter.
import { pairsAt, parseIndented, valueAt } from './indented';
import { splitId, type LockEntry, type PackageId } from './lock-file';

const SOURCE_FIELDS = ['resolution', 'checksum', 'resolved', 'integrity'];
const DEPENDENCY_FIELDS = ['dependencies', 'optionalDependencies', 'peerDependencies'];

export function readYarnLock(text: string): LockEntry[] {
  const blocks = [...parseIndented(text).children].filter(([key]) => key !== '__metadata');
  const versions = new Map<string, string>();
  const described = blocks.map(([key, tree]) => {
    if (tree.children.size === 0) throw new Error(`Unexpected line: ${key}`);
    const descriptors = key.replaceAll('"', '').split(', ');
    const version = valueAt(tree, 'version') ?? splitId(key)[1]?.replace(/^.*npm:/, '') ?? '';
    for (const descriptor of descriptors) versions.set(descriptor, version);
    return { names: new Set(descriptors.map((descriptor) => splitId(descriptor)[0])), version, tree };
  });
  // A peer's range, or one that `resolutions` overrides, has no block.
  const targetOf = ([name, range]: [string, string]): PackageId => [
    name,
    versions.get(`${name}@${range}`) ?? versions.get(`${name}@npm:${range}`),
  ];

  return described.flatMap(({ names, version, tree }) => {
    const source = SOURCE_FIELDS.map((field) => valueAt(tree, field)).join();
    const dependencies = pairsAt(tree, DEPENDENCY_FIELDS).map(targetOf);
    // A block has several names when some are aliases.
    return [...names].map((name) => ({ name, version, source, dependencies }));
  });
}
