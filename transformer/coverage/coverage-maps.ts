import type { FileCoverageData, Location, Range } from 'istanbul-lib-coverage';
import type { Span } from 'oxc-parser';
import type { Source } from '../contract';

type BranchType = 'if' | 'switch' | 'cond-expr' | 'binary-expr' | 'default-arg';

/** Builds a file's coverage data. Each method that adds a counter gives the code that increments it. */
export class CoverageMaps {
  private readonly data: FileCoverageData;
  private readonly lineStarts = [0];
  private statements = 0;
  private functions = 0;
  private branches = 0;

  constructor(
    { path, text }: Source,
    private readonly counters: string,
  ) {
    this.data = { path, statementMap: {}, fnMap: {}, branchMap: {}, s: {}, f: {}, b: {} };
    for (const match of text.matchAll(/\r\n|[\n\r\u2028\u2029]/g)) {
      this.lineStarts.push(match.index + match[0].length);
    }
  }

  statement(span: Span): string {
    const id = this.statements++;
    this.data.statementMap[id] = this.range(span);
    this.data.s[id] = 0;
    return `${this.counters}.s[${id}]++`;
  }

  function(name: string | undefined, declaration: Span, body: Span): string {
    const id = this.functions++;
    const loc = this.range(body);
    const decl = this.range(declaration);
    this.data.fnMap[id] = { name: name ?? `(anonymous_${id})`, decl, loc, line: loc.start.line };
    this.data.f[id] = 0;
    return `${this.counters}.f[${id}]++`;
  }

  /** Gives the id to pass to `arm`. */
  branch(type: BranchType, span: Span): number {
    const id = this.branches++;
    const loc = this.range(span);
    this.data.branchMap[id] = { loc, type, locations: [], line: loc.start.line };
    this.data.b[id] = [];
    return id;
  }

  /** An `else` that nobody wrote has no span. */
  arm(branch: number, span: Span | undefined): string {
    this.data.branchMap[branch]!.locations.push(span ? this.range(span) : ({ start: {}, end: {} } as Range));
    return `${this.counters}.b[${branch}][${this.data.b[branch]!.push(0) - 1}]++`;
  }

  finish(): FileCoverageData {
    for (let id = 0; id < this.branches; id++) {
      if (this.data.b[id]!.length > 0) continue;
      delete this.data.b[id];
      delete this.data.branchMap[id];
    }
    return this.data;
  }

  private range({ start, end }: Span): Range {
    return { start: this.location(start), end: this.location(end) };
  }

  private location(offset: number): Location {
    let low = 0;
    let high = this.lineStarts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.lineStarts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - this.lineStarts[low]! };
  }
}
