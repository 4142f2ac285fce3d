// Writes new code the way the file's own is written.

/** In code, an object shorter than this stays on one line. */
const SHORT = 50;

export class CodeStyle {
  readonly eol: string;
  readonly indent: string;
  readonly semicolon: string;
  readonly isOneLine: boolean;
  private readonly quote: string;
  private readonly quotesKeys: boolean;
  private readonly trailingComma: string;

  constructor(
    text: string,
    private readonly isJson: boolean,
  ) {
    const code = isJson ? text : text.replace(/^\s*(?:\/\/.*|\/\*[^]*?\*\/)/gm, '');
    const count = (pattern: RegExp): number => code.match(pattern)?.length ?? 0;
    this.eol = /\r?\n/.exec(text)?.[0] ?? '\n';
    this.indent = /^(?:\t| +)(?=[^\s*])/m.exec(code)?.[0] ?? '  ';
    this.isOneLine = isJson && /^[^\n]*"[^\n]*$/.test(text.trim());
    this.semicolon = /;\s*$/m.test(code) ? ';' : '';
    this.quote = isJson || count(/"/g) > count(/'/g) ? '"' : "'";
    this.quotesKeys = isJson || count(/["']\w+["']:/g) > count(/\w:\s/g);
    this.trailingComma = isJson || /[^\s,{[;]\s*\n\s*[}\]]/.test(code) ? '' : ',';
  }

  string(text: string): string {
    const inner = JSON.stringify(text).slice(1, -1);
    return this.quote === '"'
      ? `"${inner}"`
      : `'${inner.replace(/\\.|'/g, (part) => ({ '\\"': '"', "'": "\\'" })[part] ?? part)}'`;
  }

  key(name: string): string {
    return !this.quotesKeys && /^[a-z_$][\w$]*$/i.test(name) ? name : this.string(name);
  }

  /** `margin` is the indentation of the line that the value starts on. Without it, all goes on one line. */
  value(value: unknown, margin?: string): string {
    if (typeof value === 'string') return this.string(value);
    if (typeof value !== 'object' || value === null) return String(value);
    if (Array.isArray(value)) return `[${value.map((item) => this.value(item)).join(', ')}]`;
    const entries = (inner?: string): string[] =>
      Object.entries(value).map(([key, item]) => `${this.key(key)}: ${this.value(item, inner)}`);
    const line = `{ ${entries().join(', ')} }`;
    if (entries().length === 0) return '{}';
    if (margin === undefined || (!this.isJson && line.length < SHORT)) return line;
    return `{${this.lines(entries(margin + this.indent), margin)}}`;
  }

  /** What goes between the brackets of a list that has each item on its own line. */
  lines(items: string[], margin: string): string {
    const start = this.eol + margin + this.indent;
    return `${start}${items.join(`,${start}`)}${this.trailingComma}${this.eol}${margin}`;
  }
}
