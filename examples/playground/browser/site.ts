import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { preview } from "vite";
import { launchOptions } from "../../../scripts/chromium.mjs";

/** Serves the built page from a folder below the root, where only relative paths work, and starts Chromium. */
export async function startSite() {
  const browser = await chromium.launch(launchOptions());
  const server = await preview({
    configFile: false,
    root: fileURLToPath(new URL("..", import.meta.url)),
    base: "/some/folder/",
    preview: { host: "127.0.0.1", port: 0 },
  });
  return {
    browser,
    address: server.resolvedUrls?.local[0] ?? "",
    async close() {
      await browser.close();
      await server.close();
    },
  };
}
