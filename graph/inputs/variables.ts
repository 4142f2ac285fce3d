// Environment variables as inputs. Records travel through CI caches, so they hold no value.
import crypto from 'node:crypto';
import type { Config } from '@jest/types';
import { environmentAtStart } from '../../config/start-environment';

const ITERATIONS = 2000;
/** Enough to tell two values apart, and too little to single out a long secret among guesses. */
const DIGEST_BYTES = 4;

const foldCase = (name: string): string => (process.platform === 'win32' ? name.toUpperCase() : name);

export class Variables {
  private readonly values: Map<string, string | undefined>;

  /** `slipstream affected` chooses tests before globalSetup runs, so what that sets cannot be compared. */
  constructor(globalConfig: Config.GlobalConfig, config: Config.ProjectConfig, now: NodeJS.ProcessEnv) {
    const environment = (globalConfig.globalSetup ?? config.globalSetup) ? environmentAtStart() : now;
    this.values = new Map(Object.entries(environment).map(([name, value]) => [foldCase(name), value]));
  }

  /** Empty for a variable that is not set. */
  digest(name: string, salt: string): string {
    const value = this.values.get(foldCase(name));
    if (value === undefined) return '';
    const key = crypto.pbkdf2Sync(value, `${salt} ${name}`, ITERATIONS, DIGEST_BYTES, 'sha256');
    return `${salt}:${key.toString('hex')}`;
  }

  matches(name: string, digest: string): boolean {
    return this.digest(name, digest.split(':')[0]!) === digest;
  }
}
