// A page of the manual shows a suite's tables between the marks `<!-- name -->` and `<!-- end -->`. Numbers after the
// name pick some of the tables, counting from 1.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { ROOT } from "../ours.js";

/** The page with the suite's tables between each pair of its marks. */
export function withTables(page: string, name: string, tables: readonly string[]): string {
  const place = new RegExp(`(<!-- ${name}((?: \\d+)*) -->\\n)[^]*?(?=<!-- end -->)`, "g");
  return page.replace(place, (_, mark: string, picks: string) => {
    const shown = picks.match(/\d+/g)?.map((number) => tables[Number(number) - 1]) ?? tables;
    if (shown.some((table) => table === undefined)) throw new Error(`${mark.trim()} picks a table that is not there`);
    return `${mark}\n${shown.join("\n\n")}\n\n`;
  });
}

/** Puts a suite's tables into every page that has a place for them. */
export function writeTables(name: string, tables: readonly string[]): void {
  const inFolder = (folder: string) => readdirSync(new URL(folder, ROOT)).map((entry) => folder + entry);
  const readmes = inFolder("packages/").map((folder) => `${folder}/README.md`);
  for (const path of [...inFolder("docs/"), ...inFolder("packages/pops/docs/"), ...readmes]) {
    if (!path.endsWith(".md")) continue;
    const page = readFileSync(new URL(path, ROOT), "utf8");
    const updated = withTables(page, name, tables);
    if (updated !== page) writeFileSync(new URL(path, ROOT), updated);
  }
}
