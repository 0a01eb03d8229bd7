// Preloaded into a measured process. Threads share one resident set, so workers are included.
if (process.getBuiltinModule('node:worker_threads').isMainThread) {
  process.on('exit', () => process.stderr.write(`peak-kilobytes ${process.resourceUsage().maxRSS}\n`));
}
