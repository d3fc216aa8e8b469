// Starts the machine's own Chromium, for the browser tests.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const candidates = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (!found) throw new Error("there is no chromium on PATH; install it, or set CHROMIUM to its path");
  return found;
}

/** The options of Playwright's `chromium.launch`. */
export const launchOptions = () => ({ executablePath: findChromium(), args: FLAGS });
