import type { Span } from "../editor/spotlight.js";
import type { Outcome } from "../jobs/lane.js";
import { excuseOf } from "../jobs/use-job.js";
import type { Problem } from "../worker/failure.js";
import { Problems } from "./problems.js";
import { counted } from "./words.js";

interface Props {
  readonly outcome: Outcome | undefined;
  readonly problems: readonly Problem[] | undefined;
}

/** How an editor's text stands, in a word or two. `errorCount` is for more errors than are listed. */
export function Status({ outcome, problems = [], fine, errorCount }: Props & { fine?: string; errorCount?: number }) {
  const errors = errorCount ?? problems.filter(({ severity }) => severity === "error").length;
  const badge = (tone: string, text = "") => (
    <span role="status" class={`badge ${tone}`}>
      {text}
    </span>
  );
  if (errors > 0) return badge("bad", counted(errors, "error"));
  if (problems.length > 0) return badge("warn", counted(problems.length, "warning"));
  if (outcome && outcome.status !== "done") return badge("warn", outcome.status === "failed" ? "gave up" : "stopped");
  return badge("good", fine);
}

/** Below an editor: its problems, or why nothing is known of them. */
export function Faults({ outcome, problems = [], onPick }: Props & { onPick(span: Span): void }) {
  const excuse = excuseOf(outcome);
  if (problems.length === 0 && !excuse) return null;
  return (
    <div class="faults">
      {problems.length > 0 ? <Problems problems={problems} onPick={onPick} /> : <p class="excuse">{excuse}</p>}
    </div>
  );
}
