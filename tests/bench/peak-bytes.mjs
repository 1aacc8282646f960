import { existsSync, readFileSync } from 'node:fs';

/** On Linux `maxRSS` starts from the parent process's memory. */
export function peakBytes() {
  if (!existsSync('/proc/self/status')) return 1024 * process.resourceUsage().maxRSS;
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]);
}
