// A random module. All that it does, it reports to the global `see`.
import { range, type Random } from './random';

export const FUNCTIONS = 4;

/** Each way to write a function that `NAME()` runs. */
const FORMS = [
  'export function NAME(PARAMETER) { BODY }',
  'export const NAME = (PARAMETER) => { BODY };',
  'async function NAME_(PARAMETER) { BODY } export const NAME = () => NAME_().catch(() => {});',
  'function* NAME_(PARAMETER) { BODY } export const NAME = () => NAME_().next();',
  'class NAME_ { constructor(PARAMETER) { BODY } } export const NAME = () => new NAME_();',
  'class NAME_ { field = (PARAMETER) => { BODY }; unset?: string } export const NAME = () => (see(Object.keys(new NAME_())), new NAME_().field());',
  'class NAME_ { static method(PARAMETER) { BODY } } export const NAME = () => NAME_.method();',
  'const NAME_ = { get value() { const PARAMETER; BODY return 1; } }; export const NAME = () => NAME_.value;',
  'const NAME_ = { set value(_: number) { const PARAMETER; BODY } }; export const NAME = () => (NAME_.value = 1);',
];

interface GeneratedFunction {
  name: string;
  form: string;
  parameter: number;
  value: number;
  blankLines: number;
  /** Statements, which may call other functions or read other inputs. */
  steps: string[];
  nested: { value: number; isCalled: boolean };
}

export class GeneratedModule {
  private functions: GeneratedFunction[];
  private constant: number;
  private member: number;
  private imports: string[] = [];
  private topLevel = '';
  private isLowered: boolean;
  /** It lasts for one writing of the file. */
  private fault = '';

  /** `later` names the modules that it may import, so that there are no cycles. */
  constructor(
    readonly name: string,
    private readonly later: string[],
    private readonly otherInputs: string[],
    private readonly random: Random,
  ) {
    this.functions = range(FUNCTIONS).map((index) => this.newFunction(`${name}f${index}`));
    this.constant = random.fresh();
    this.member = random.fresh();
    this.isLowered = random.oneIn(4);
    this.writeImports();
  }

  /** The changes that can be made to it, by name. Those to bodies come several times, to be likelier. */
  changes(): Array<[string, () => unknown]> {
    const { random, functions } = this;
    const one = random.pick(functions);
    const bodies: Array<[string, () => unknown]> = [
      ['a value in a body', () => (one.value = random.fresh())],
      ['a nested body', () => (one.nested.value = random.fresh())],
      ['whether a nested function runs', () => (one.nested.isCalled = !one.nested.isCalled)],
      ['what a body calls and imports', () => (one.steps = this.newSteps(one.name))],
      ['the lines of a body', () => (one.blankLines = (one.blankLines + 1) % 3)],
    ];
    const extra = `${this.name}x`;
    return [
      ...range(4).flatMap(() => bodies),
      ['a default parameter', () => (one.parameter = random.fresh())],
      ['the form of a function', () => (one.form = random.pick(FORMS))],
      ['the order of functions', () => functions.push(functions.shift()!)],
      ['add a function', () => functions.unshift(this.newFunction(extra + random.fresh()))],
      ['remove functions', () => (this.functions = functions.filter(({ name }) => !name.startsWith(extra)))],
      ['a constant', () => (this.constant = random.fresh())],
      ['a const enum', () => (this.member = random.fresh())],
      ['the imports', () => this.writeImports()],
      [
        'the top level',
        () => (this.topLevel = random.pick(['', `see(${random.fresh()});`, `${this.name}f3();`])),
      ],
      ['the compiler that it needs', () => (this.isLowered = !this.isLowered)],
      ['break a body', () => (this.fault = random.pick(['const = ;', 'let twice; let twice;', 'break;']))],
    ];
  }

  text(): string {
    const lines = [
      ...this.imports,
      `const CONSTANT = ${this.constant};`,
      `export const enum ${this.name}Enum { Member = ${this.member} }`,
      this.isLowered ? 'namespace Lowered { export const is = true; }' : '',
      ...this.functions.map((one, index) => this.textOf(one, index === 0 ? this.fault : '')),
      this.topLevel,
    ];
    this.fault = '';
    return lines.join('\n');
  }

  private textOf(one: GeneratedFunction, fault: string): string {
    const body = [
      `see(${one.value}, given, CONSTANT);${'\n'.repeat(one.blankLines)}`,
      `const nested = () => see(${one.nested.value});`,
      one.nested.isCalled ? 'nested();' : '',
      ...one.steps,
      fault,
    ];
    return one.form
      .replaceAll('NAME', one.name)
      .replace('PARAMETER', `given = ${one.parameter}`)
      .replace('BODY', body.join(' '));
  }

  /** Most of these names are never used, and then their import is dropped. */
  private writeImports(): void {
    this.imports = this.later.map((other) => {
      const names = [...range(FUNCTIONS).map((index) => `${other}f${index}`), `${other}Enum`];
      return `import { ${names.join(', ')} } from '${this.random.pick(['./', './', '@/'])}${other}';`;
    });
    if (this.random.oneIn(2)) this.imports.reverse();
  }

  private newFunction(name: string): GeneratedFunction {
    const { random } = this;
    return {
      name,
      form: random.pick(FORMS),
      parameter: random.fresh(),
      value: random.fresh(),
      blankLines: 0,
      steps: this.newSteps(name),
      nested: { value: random.fresh(), isCalled: random.oneIn(2) },
    };
  }

  private newSteps(caller: string): string[] {
    const { random, later } = this;
    const own = range(FUNCTIONS).map((index) => `${this.name}f${index}`);
    const choices = [
      ...own.filter((name) => name > caller).map((name) => `${name}();`),
      ...later.flatMap((other) => [`${other}f${random.below(FUNCTIONS)}();`, `see(${other}Enum.Member);`]),
      `see(${random.pick(this.otherInputs)});`,
    ];
    return range(random.below(3)).map(() => random.pick(choices));
  }
}
