// Which environment variables one test file read, apart from those that it had set for itself.
import { isPackageFile } from '../../config/paths';
import { callersOf } from '../interception/intercept';
import type { VariableReads } from './trace';

/** Finding the caller is slow, so a variable that packages keep reading counts as read by a setup file. */
const MAX_LOOKS = 50;
/** An input of every test, and some packages read it at each call. */
const NODE_ENV = 'NODE_ENV';
/** Built-ins such as `Object.hasOwn` have frames too, without a file. */
const FRAMES = 3;

type Trap = (target: NodeJS.ProcessEnv, name: string | symbol) => unknown;

export class VariableUse {
  private readonly byTest = new Set<string>();
  private readonly bySetup = new Set<string>();
  /** How often packages read each. */
  private readonly byPackages = new Map<string, number>();
  private readonly own = new Set<string | symbol>();
  private ownWhenCopied: string[] | undefined;
  /** The latest listing of the names. A copy or a loop goes through it in order. */
  private listing = { names: [] as Array<string | symbol>, described: 0, read: 0 };

  constructor(private readonly isSetup: (caller: string) => boolean) {}

  /** The environment, as a test file should get it. */
  watch(environment: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
    const get: Trap = (target, name) => {
      if (name === this.listing.names[this.listing.read]) this.copied();
      else this.read(name, get);
      return target[name as string];
    };
    const has = (target: NodeJS.ProcessEnv, name: string | symbol): boolean => {
      this.read(name, has);
      return name in target;
    };
    const describe = (target: NodeJS.ProcessEnv, name: string | symbol): PropertyDescriptor | undefined => {
      const { names, described } = this.listing;
      if (name === names[described % names.length]) this.listing.described++;
      else this.read(name, describe);
      return Reflect.getOwnPropertyDescriptor(target, name);
    };
    return new Proxy(environment, {
      get,
      has,
      getOwnPropertyDescriptor: describe,
      ownKeys: (target) => (this.listing = { names: Reflect.ownKeys(target), described: 0, read: 0 }).names,
      set: (target, name, value) => Reflect.set(target, this.written(name), value),
      deleteProperty: (target, name) => Reflect.deleteProperty(target, this.written(name)),
    });
  }

  all(): VariableReads {
    const { byTest, bySetup, byPackages, ownWhenCopied } = this;
    return { byTest: [...byTest], bySetup: [...bySetup], byPackages: [...byPackages.keys()], ownWhenCopied };
  }

  adopt({ byTest, bySetup, byPackages, ownWhenCopied }: VariableReads): void {
    for (const name of byTest) this.byTest.add(name);
    for (const name of bySetup) this.bySetup.add(name);
    for (const name of byPackages) this.byPackages.set(name, 0);
    if (ownWhenCopied) this.ownWhenCopied = [];
  }

  private read(name: string | symbol, trap: Trap): void {
    if (name === NODE_ENV || typeof name !== 'string' || name in Object.prototype) return;
    const looks = this.byPackages.get(name) ?? 0;
    if (this.byTest.has(name) || this.own.has(name)) return;
    if (looks >= MAX_LOOKS) return void this.bySetup.add(name);
    const caller = callersOf(trap, FRAMES).find(Boolean) ?? '';
    if (isPackageFile(caller) || caller.startsWith('node:')) this.byPackages.set(name, looks + 1);
    else (this.isSetup(caller) ? this.bySetup : this.byTest).add(name);
  }

  private copied(): void {
    this.listing.read++;
    this.ownWhenCopied ??= [...this.own].map(String);
  }

  /** A package such as dotenv looks first, and sets a variable only if the machine has not. */
  private written(name: string | symbol): string | symbol {
    if (!this.byPackages.has(name as string)) this.own.add(name);
    return name;
  }
}
