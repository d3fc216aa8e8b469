import { stat } from "node:fs/promises";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { GrammarError } from "@cfg/core";
import { reportFailure } from "../failure.js";
import type { Session } from "../session.js";
import type { GrammarFlags } from "./flags.js";
import { type LoadedGrammar, loadGrammar } from "./load.js";

/** Milliseconds between looks at the grammar. Polling also sees editors that save by renaming, and network drives. */
const INTERVAL = 150;

/** Gives a grammar to `use` now, and again whenever one of its files changes. What goes wrong goes to `fail`. */
export async function watchGrammar(
  session: Session,
  path: string,
  flags: GrammarFlags,
  use: (loaded: LoadedGrammar) => Promise<void>,
  fail = (error: unknown) => reportFailure(session, error, path),
): Promise<void> {
  const { cwd, signal } = session.io;
  const versionOf = (file: string) =>
    stat(resolve(cwd, file)).then(
      ({ ino, size, mtimeMs, ctimeMs }) => `${ino} ${size} ${mtimeMs} ${ctimeMs}`,
      () => "missing",
    );
  const seen = new Map([path, flags.tokens ?? path].map((file) => [file, ""]));
  const learn = async (file: string | undefined) => {
    if (file !== undefined && !seen.has(file)) seen.set(file, await versionOf(file));
  };
  while (!signal?.aborted) {
    const before = [...seen.values()].join();
    for (const file of seen.keys()) seen.set(file, await versionOf(file));
    if ([...seen.values()].join() !== before) {
      try {
        const loaded = await loadGrammar(session, path, flags);
        for (const { file } of loaded.grammar.sources) await learn(file);
        await use(loaded);
      } catch (error) {
        if (error instanceof GrammarError) for (const { file } of error.diagnostics) await learn(file);
        for (const file of session.imported) await learn(file);
        fail(error);
      }
    }
    await sleep(INTERVAL);
  }
}
