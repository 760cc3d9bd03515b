// Loaded into a measured process, which then reports its own peak memory on descriptor 3.
process.on('exit', () =>
  process.getBuiltinModule('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)),
);
