// Compares `parse` with acorn on each JavaScript file under the given folders, or else on our installed dependencies.
import { readFileSync } from "node:fs";
import { parse } from "../dist/index.js";
import { compare, filesUnder, INSTALLED } from "../test/acorn.mjs";

const folders = process.argv.length > 2 ? process.argv.slice(2) : [INSTALLED];
const counts = { files: 0, characters: 0, "equal trees": 0, "refused by acorn": 0, differences: 0 };
for (const file of folders.flatMap(filesUnder)) {
  const text = readFileSync(file, "utf8");
  counts.files++;
  counts.characters += text.length;
  for (const sourceType of ["script", "module"]) {
    const { accepted, difference } = compare(parse, text, sourceType);
    counts[difference ? "differences" : accepted ? "equal trees" : "refused by acorn"]++;
    if (difference) console.log(`${file}, as a ${sourceType}: ${difference}`);
  }
}
console.log(counts);
process.exitCode = counts.differences > 0 ? 1 : 0;
