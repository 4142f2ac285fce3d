// Turns each import and re-export into a call to the host, where it stands.
import type { Node } from 'oxc-parser';
import { HOST } from '../contract';
import { property, quote, replace } from '../syntax/text';
import type { Emitter } from './emitter';
import { NAMESPACE, WHOLE, type Request } from './statements';

export interface Imports {
  /** Statements for the top of the module's body. */
  header: string[];
  /** The expression that reads each imported variable, unless that is the variable itself. */
  reads: Map<string, string>;
  /** The expression that reads each re-exported name. It is safe before its import has run. */
  reexports: Map<string, string>;
}

export interface ImportOrder {
  /** Whether code may read this import before its line, and must then load it. */
  isReadEarly(request: Request): boolean;
  /** The first import below the hoisted mocks. */
  firstImport: Node | undefined;
  /** The imports that other code follows. */
  lastOfRun: ReadonlySet<Node>;
}

class ImportRewriter {
  readonly imports: Imports = { header: [], reads: new Map(), reexports: new Map() };
  private readonly exportedAs = new Map<string, string[]>();

  constructor(private readonly emitter: Emitter) {
    for (const { local, name } of emitter.plan.exports) {
      if (local) this.exportedAs.set(local, [...(this.exportedAs.get(local) ?? []), name]);
    }
  }

  private namesExporting({ form }: Request, name: string): string[] {
    return form === 'reexport' ? [name] : (this.exportedAs.get(name) ?? []);
  }

  private withDefault(exports: string, { specifier }: Request): string {
    const { dialect, helpers } = this.emitter;
    // Data may well have a key named `default`.
    if (dialect.interop === 'either' && specifier.endsWith('.json'))
      return `${helpers.use('importJson')}(${exports})`;
    return dialect.interop === 'none' ? exports : `${helpers.use('importDefault')}(${exports})`;
  }

  private asNamespace(exports: string, imported: string, name: string): string {
    const { dialect, helpers, edits } = this.emitter;
    const isModuleItself =
      imported === WHOLE ||
      dialect.interop === 'none' ||
      (dialect.interop === 'either' && !edits.original.includes(`${name}.default`));
    return isModuleItself ? exports : `${helpers.use('importStar')}(${exports})`;
  }

  private load({ specifier, bindings }: Request): string {
    const { settings } = this.emitter;
    const isName = ({ imported }: Request['bindings'][number]): boolean =>
      imported !== 'default' && imported !== NAMESPACE && imported !== WHOLE;
    const readsOnlyNames = settings.hosted && bindings.length > 0 && bindings.every(isName);
    return `${HOST}.import(${quote(specifier)}${readsOnlyNames ? ', true' : ''})`;
  }

  private defer(request: Request): string {
    const { names, settings } = this.emitter;
    const thunk = names.fresh(request.specifier);
    const call = `${HOST}.defer(${quote(request.specifier)})`;
    // In a cycle, tsc's re-exports are undefined above their line; Node's are linked from the start.
    const [guard, exports] =
      settings.rules === 'project' ? [`${thunk} && `, `${thunk}()`] : ['', `(${thunk} ??= ${call})()`];
    const variables = [thunk];
    for (const { imported, name } of request.bindings) {
      let read = (imported === 'default' ? this.withDefault(exports, request) : exports) + property(imported);
      if (imported === NAMESPACE || imported === WHOLE) {
        variables.push(names.fresh(request.specifier));
        read = `(${variables.at(-1)} ??= ${this.asNamespace(exports, imported, name)})`;
      }
      for (const exported of this.namesExporting(request, name))
        this.imports.reexports.set(exported, guard + read);
    }
    return `var ${variables.reverse().join(', ')} = ${call};`;
  }

  private import(request: Request, isReadEarly: boolean): string {
    const { names, helpers } = this.emitter;
    const exports = names.fresh(request.specifier);
    const steps = [`${exports} = ${this.load(request)}`];
    const holders = new Set<string>();
    const hold = (value: string): string => {
      const holder = names.fresh(request.specifier);
      steps.push(`${holder} = ${value}`);
      return holder;
    };
    for (const { imported, name } of request.bindings) {
      let [holder, key] = [exports, property(imported)];
      if (imported === 'default') holder = hold(this.withDefault(exports, request));
      else if (imported === NAMESPACE || imported === WHOLE) {
        const namespace = this.asNamespace(exports, imported, name);
        if (isReadEarly) [holder, key] = [hold(`{ ${name}: ${namespace} }`), `.${name}`];
        else {
          steps.push(`${name} = ${namespace}`);
          [holder, key] = [name, ''];
        }
      }
      holders.add(holder);
      if (key) this.imports.reads.set(name, holder + key);
      for (const exported of this.namesExporting(request, name)) {
        this.imports.reexports.set(exported, key ? `${holder} && ${holder}${key}` : holder);
      }
    }
    for (const holder of isReadEarly ? holders : []) {
      this.imports.header.push(
        `var ${holder} = ${helpers.use('onDemand')}(() => (${steps.join(', ')}, ${holder}));`,
      );
    }
    return `var ${steps.join(', ')};`;
  }

  codeFor(request: Request, order: ImportOrder): string {
    const { form, bindings, specifier } = request;
    if (form === 'star') return `;${HOST}.exportStar(${quote(specifier)});`;
    const isUsed = form === 'import' && bindings.some(({ name }) => this.emitter.plan.used.has(name));
    if (isUsed) return this.import(request, order.isReadEarly(request));
    if (bindings.some(({ name }) => this.namesExporting(request, name).length > 0))
      return this.defer(request);
    return `;${this.load(request)};`;
  }
}

function pauseOf({ settings, plan }: Emitter): string {
  if (!settings.hosted) return '';
  return ` if (${HOST}.blocked) ${plan.scan.topLevelAwait ? `await ${HOST}.blocked` : 'yield'};`;
}

export function rewriteImports(emitter: Emitter, order: ImportOrder): Imports {
  const rewriter = new ImportRewriter(emitter);
  for (const request of emitter.plan.requests) {
    const pause = order.lastOfRun.has(request.statement) ? pauseOf(emitter) : '';
    const links = emitter.settings.rules === 'native' && request.statement === order.firstImport;
    const link = links ? `;${HOST}.link();${pauseOf(emitter)}` : '';
    replace(emitter.edits, request.statement, link + rewriter.codeFor(request, order) + pause);
  }
  return rewriter.imports;
}
