import type { Graph } from '../model';

export const readGraph: (rootDir: string) => Graph | undefined = () => undefined;
