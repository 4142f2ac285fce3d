import type { Node, ObjectExpression } from 'oxc-parser';
import type { Change } from '../plan/plan';
import { valueAt, type KeyPath } from '../project/config-unit';
import type { CodeStyle } from './code-style';
import type { ConfigSource, FoundProperty } from './config-source';
import { addItem, marginAt, removeItem, type List } from './lists';
import { comesFromTsJest } from './ts-jest-code';

const listOf = (object: ObjectExpression): List => ({ ...object, items: object.properties });
const hasSpread = ({ properties }: Pick<ObjectExpression, 'properties'>): boolean =>
  properties.some(({ type }) => type === 'SpreadElement');

/** Makes changes to one config object, where it is spelt out. Each edit parses the small file anew. */
export class ConfigEditor {
  constructor(
    public source: ConfigSource,
    private readonly parts: {
      style: CodeStyle;
      /** Where the config object is in the file's export. */
      at: KeyPath;
      /** The value that the object had when it was loaded. */
      exported: object;
      /** Edit the argument of a call that makes the config, as that of `createJestConfig`. */
      opensCalls: boolean;
    },
  ) {}

  /** Gives the changes that it could make. */
  apply(changes: Change[]): Change[] {
    const removals = changes.filter(({ action }) => action === 'remove' || action === 'rename');
    const generated = ['transform', 'moduleNameMapper'].flatMap((key) => this.removeGenerated(key, removals));
    const made = new Set(removals.filter((change) => this.takeOut(change)));
    for (const change of generated) {
      if (change.action !== 'rename' || this.set(['transform', change.key], change.value)) made.add(change);
    }
    for (const change of changes) {
      if (change.action === 'set' && this.set(change.path, change.value)) made.add(change);
      if (change.action === 'append' && this.append(change.path, change.value)) made.add(change);
    }
    for (const { path } of made) if (path.length === 2) this.removeIfEmpty(path.slice(0, 1));
    return changes.filter((change) => made.has(change));
  }

  private nodeAt(path: KeyPath): Node | undefined {
    return this.source.nodeAt([...this.parts.at, ...path], this.parts);
  }

  private objectAt(path: KeyPath): ObjectExpression | undefined {
    const node = this.nodeAt(path);
    return node?.type === 'ObjectExpression' ? node : undefined;
  }

  private find(path: KeyPath): FoundProperty | undefined {
    const object = this.objectAt(path.slice(0, -1));
    return object && this.source.property(object, String(path.at(-1)));
  }

  private remove({ object, property }: { object: ObjectExpression; property: Node }): void {
    this.source = removeItem(this.source, listOf(object), property, this.parts.style);
  }

  private takeOut(change: Change): boolean {
    const found = this.find(change.path);
    if (!found) return false;
    if (change.action !== 'rename') this.remove(found);
    else
      this.source = this.source.splice(
        found.property.start,
        found.property.value.start,
        `${this.parts.style.key(change.key)}: `,
      );
    return true;
  }

  /** Removes what ts-jest's helpers make, if every entry that is not spelt out has to go. Gives those changes. */
  private removeGenerated(key: string, removals: Change[]): Change[] {
    const entries = Object.keys(valueAt(this.parts.exported, [key]) ?? {}).filter(
      (entry) => !this.find([key, entry]),
    );
    const covered = removals.filter(({ path }) => path[0] === key && entries.includes(path[1] as string));
    if (covered.length === 0 || covered.length < entries.length) return [];

    const { text } = this.source;
    const whole = this.find([key]);
    if (whole && !this.objectAt([key]) && comesFromTsJest(whole.property.value, this.source))
      this.remove(whole);
    // A whole preset, such as `createDefaultPreset()`, is spread into the config itself.
    for (const path of key === 'transform' ? [[key], []] : [[key]]) {
      for (let object; (object = this.objectAt(path));) {
        const property = object.properties.find(
          (item) => item.type === 'SpreadElement' && comesFromTsJest(item.argument, this.source),
        );
        if (!property) break;
        this.remove({ object, property });
      }
    }
    return this.source.text === text ? [] : covered;
  }

  private set(path: KeyPath, value: unknown): boolean {
    const { style } = this.parts;
    const found = this.find(path);
    if (found) {
      const { start, end, shorthand, value: old } = found.property;
      const code = style.value(value, marginAt(this.source.text, start));
      this.source = shorthand
        ? this.source.splice(start, end, `${path.at(-1)}: ${code}`)
        : this.source.splice(old.start, old.end, code);
      return true;
    }
    const [parent, key] = [path.slice(0, -1), String(path.at(-1))];
    const object = this.objectAt(parent);
    if (!object) return parent.length > 0 && this.isUnset(parent) && this.set(parent, { [key]: value });
    const atStart = key === 'preset' && !hasSpread(object);
    const print = (margin?: string): string => `${style.key(key)}: ${style.value(value, margin)}`;
    this.source = addItem(this.source, listOf(object), { print, atStart }, style);
    return true;
  }

  private append(path: KeyPath, value: unknown): boolean {
    const { style } = this.parts;
    const array = this.nodeAt(path);
    if (array?.type !== 'ArrayExpression') return this.isUnset(path) && this.set(path, [value]);
    const items = array.elements.filter((element) => element !== null);
    if (items.some((item) => item.type === 'Literal' && item.value === value)) return true;
    this.source = addItem(this.source, { ...array, items }, { print: () => style.value(value) }, style);
    return true;
  }

  /** Whether a new property would hide no value that a spread brings. */
  private isUnset(path: KeyPath): boolean {
    const object = this.objectAt(path.slice(0, -1));
    const value = valueAt(this.parts.exported, path);
    return !this.find(path) && (value === undefined || !object || !hasSpread(object));
  }

  private removeIfEmpty(path: KeyPath): void {
    const found = this.find(path);
    if (!found || this.objectAt(path)?.properties.length !== 0) return;
    // After a spread, even an empty object hides something.
    const { properties } = found.object;
    if (!hasSpread({ properties: properties.slice(0, properties.indexOf(found.property)) }))
      this.remove(found);
  }
}
