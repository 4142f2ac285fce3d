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

type Name = string | symbol;
type Trap = (target: NodeJS.ProcessEnv, name: Name) => unknown;

export class VariableUse {
  private readonly byTest = new Set<string>();
  private readonly bySetup = new Set<string>();
  /** How often packages read each. */
  private readonly byPackages = new Map<string, number>();
  private readonly own = new Set<Name>();
  private ownWhenCopied: string[] | undefined;
  /** The latest listing of the names. A copy or a loop goes through it in order. */
  private listing = { names: [] as Name[], described: 0, read: 0 };

  constructor(private readonly isSetup: (caller: string) => boolean) {}

  listed(names: Name[]): void {
    this.listing = { names, described: 0, read: 0 };
  }

  readValue(name: Name, trap: Trap): void {
    if (name !== this.listing.names[this.listing.read]) return this.read(name, trap);
    this.listing.read++;
    this.ownWhenCopied ??= [...this.own].map(String);
  }

  readDescriptor(name: Name, trap: Trap): void {
    const { names, described } = this.listing;
    if (name === names[described % names.length]) this.listing.described++;
    else this.read(name, trap);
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

  read(name: Name, trap: Trap): void {
    if (name === NODE_ENV || typeof name !== 'string' || name in Object.prototype) return;
    const looks = this.byPackages.get(name) ?? 0;
    if (this.byTest.has(name) || this.own.has(name)) return;
    if (looks >= MAX_LOOKS) return void this.bySetup.add(name);
    const caller = callersOf(trap, FRAMES).find(Boolean) ?? '';
    if (isPackageFile(caller) || caller.startsWith('node:')) this.byPackages.set(name, looks + 1);
    else (this.isSetup(caller) ? this.bySetup : this.byTest).add(name);
  }

  /** A package such as dotenv looks first, and sets a variable only if the machine has not. */
  written(name: Name): void {
    if (!this.byPackages.has(name as string)) this.own.add(name);
  }
}

/** The environment as a sandbox should get it. A shared mock may use it during a later test file. */
export function watchVariables(
  environment: NodeJS.ProcessEnv,
  current: () => VariableUse | undefined,
): NodeJS.ProcessEnv {
  const traps = {
    get(target: NodeJS.ProcessEnv, name: Name): unknown {
      current()?.readValue(name, traps.get);
      return target[name as string];
    },
    has(target: NodeJS.ProcessEnv, name: Name): boolean {
      current()?.read(name, traps.has);
      return name in target;
    },
    getOwnPropertyDescriptor(target: NodeJS.ProcessEnv, name: Name): PropertyDescriptor | undefined {
      current()?.readDescriptor(name, traps.getOwnPropertyDescriptor);
      return Reflect.getOwnPropertyDescriptor(target, name);
    },
    ownKeys(target: NodeJS.ProcessEnv): Name[] {
      const names = Reflect.ownKeys(target);
      current()?.listed(names);
      return names;
    },
    set(target: NodeJS.ProcessEnv, name: Name, value: unknown): boolean {
      current()?.written(name);
      return Reflect.set(target, name, value);
    },
    deleteProperty(target: NodeJS.ProcessEnv, name: Name): boolean {
      current()?.written(name);
      return Reflect.deleteProperty(target, name);
    },
  };
  return new Proxy(environment, traps);
}
