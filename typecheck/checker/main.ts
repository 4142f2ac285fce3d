// The checker's process. The compiler keeps a thread busy for minutes, so it gets one of its own, and
// this one is free to notice at once that Jest has gone.
import { Worker } from 'node:worker_threads';

const worker = new Worker(require.resolve('./worker'));
worker.on('message', (report) => process.send!(report));
worker.on('error', (error) => process.send!({ failure: error.message }));
process.on('message', (request) => worker.postMessage(request));

function end(): void {
  // On Windows, a process's children end with it.
  process.kill(process.platform === 'win32' ? process.pid : -process.pid, 'SIGKILL');
}

if (process.connected) process.on('disconnect', end);
else end();
