// What the command hands to a process that it starts.
import fs from 'node:fs';
import type { Texts } from '../project/config-unit';
import { overlayFiles } from './overlay';

/** Names the file that holds the `Envelope`. */
export const ENVELOPE_VARIABLE = 'SLIPSTREAM_MIGRATE_REQUEST';

export interface Envelope {
  texts: Texts;
  request: unknown;
}

let envelope: Envelope | undefined;

/** A command that is killed cannot end this process and its workers. */
function endWithParent(): void {
  const { ppid, pid, kill, platform } = process;
  setInterval(() => {
    try {
      kill(ppid, 0);
    } catch {
      kill(platform === 'win32' ? pid : -pid, 'SIGKILL');
    }
  }, 500).unref();
}

/** The first call must come before Jest loads, as Jest copies the functions of `fs`. */
export function receiveRequest<Request>(): Request {
  if (!envelope) {
    envelope = JSON.parse(fs.readFileSync(process.env[ENVELOPE_VARIABLE]!, 'utf8')) as Envelope;
    delete process.env[ENVELOPE_VARIABLE];
    overlayFiles(envelope.texts);
    endWithParent();
  }
  return envelope.request as Request;
}
