// Takes in the traces of one run, from this process and from its workers.
import fs from 'node:fs';
import path from 'node:path';
import type { Channel, Inbox, Observation, Trace } from '../../runtime/tracing/trace';

const CHANNEL: Channel = 'jest-slipstream-traces';

/** The observations that one worker numbered for one project. */
export interface ObservationList {
  observations: Observation[];
  /** For each module's number: its load times summed, and how many test files ran it. */
  costs: Map<number, { micros: number; tests: number; lastTrace: number }>;
}

export interface ReceivedTrace extends Omit<Trace, 'list' | 'first' | 'added' | 'times'> {
  list: ObservationList;
}

export class TraceInbox {
  private readonly openedAt = Date.now();
  private readonly lists = new Map<string, ObservationList>();
  private readonly traces = new Map<string, ReceivedTrace>();
  private received = 0;

  constructor() {
    const take: Inbox = (trace) => this.take(trace);
    Reflect.set(globalThis, Symbol.for(CHANNEL), take);
  }

  /** Fetches what workers left in these cache folders. */
  close(cacheDirectories: string[]): void {
    Reflect.deleteProperty(globalThis, Symbol.for(CHANNEL));
    for (const directory of new Set(cacheDirectories)) {
      const folder = path.join(directory, `${CHANNEL}-${process.pid}`);
      if (!fs.existsSync(folder)) continue;
      for (const name of fs.readdirSync(folder)) this.takeFile(path.join(folder, name));
      fs.rmSync(folder, { recursive: true, force: true });
    }
  }

  traceOf(project: string, testPath: string): ReceivedTrace | undefined {
    return this.traces.get(`${project} ${testPath}`);
  }

  private takeFile(file: string): void {
    const lines = fs.readFileSync(file);
    for (let start = 0, end; (end = lines.indexOf('\n', start)) >= 0; start = end + 1) {
      try {
        this.take(JSON.parse(lines.toString('utf8', start, end)) as Trace);
      } catch {
        // The worker was killed in mid-line.
      }
    }
  }

  private take({ list: name, first, added, times, ...trace }: Trace): void {
    const list: ObservationList = this.lists.get(name) ?? { observations: [], costs: new Map() };
    // The trace is left from an earlier process with our id, or builds on a trace that was lost.
    if (trace.startedAt < this.openedAt || first > list.observations.length) return;
    this.lists.set(name, list);
    added.forEach((observation, offset) => (list.observations[first + offset] = observation));
    this.addCosts(list, times);
    this.traces.set(`${trace.project} ${trace.testPath}`, { ...trace, list });
  }

  private addCosts({ costs }: ObservationList, times: number[]): void {
    const trace = ++this.received;
    for (let at = 0; at < times.length; at += 2) {
      let cost = costs.get(times[at]!);
      if (!cost) costs.set(times[at]!, (cost = { micros: 0, tests: 0, lastTrace: 0 }));
      cost.micros += times[at + 1]!;
      if (cost.lastTrace !== trace) cost.tests++;
      cost.lastTrace = trace;
    }
  }
}
