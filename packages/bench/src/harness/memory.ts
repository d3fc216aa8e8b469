import { readFileSync } from "node:fs";

/**
 * The most memory that this process has had resident. On Linux `maxRSS` starts from the size of the parent process,
 * which can hide all that a task uses.
 */
export function peakResidentBytes(): number {
  const status = process.platform === "linux" ? readFileSync("/proc/self/status", "utf8") : "";
  return 1024 * Number(/^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}
