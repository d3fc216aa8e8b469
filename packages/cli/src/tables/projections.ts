import { printable } from "@cfg/core/internal/compile";
import type { GssPrunedProjection, GssPrunedTables } from "@cfg/gss-pruned";
import { columns } from "../render/columns.js";
import { counted } from "../render/words.js";
import { filled, type Page, section } from "./layout.js";

export function* projectionLines(page: Page, { nullable, projections }: GssPrunedTables): Iterable<string> {
  const goals = new Map<string, GssPrunedProjection[]>();
  for (const one of projections) (goals.get(one.goal) ?? goals.set(one.goal, []).get(one.goal))?.push(one);
  yield `gss-pruned: ${counted(projections.length, "projection")} for ${counted(goals.size, "goal")}`;
  if (nullable.length > 0) yield* section(page, "Can be empty", filled(nullable, page.width - 2).map(printable));
  for (const [goal, list] of goals) {
    const rows = list.flatMap(({ symbol, items }) => items.map((item, at) => [at > 0 ? "" : symbol, `→ ${item}`]));
    yield* section(page, `Waiting for ${printable(goal)}, a symbol starts these rules`, columns(rows));
  }
}
