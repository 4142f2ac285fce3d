// Preloaded into Jest and its workers: each process adds its peak resident size, in kilobytes, to a file.
process.on('exit', () =>
  require('node:fs').appendFileSync(process.env.BENCH_MEMORY_FILE, `${process.resourceUsage().maxRSS}\n`),
);
