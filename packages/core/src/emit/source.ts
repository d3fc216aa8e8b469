// Pieces of JavaScript and TypeScript. Text from a grammar enters generated code only through `literal`.

const UNSAFE = /[^ -~]|`|<(?=[/!s])|(?<=\*)\//gi;

/** A string literal in ASCII, which is also safe in a comment, a template and an HTML script element. */
export function literal(text: string): string {
  return JSON.stringify(text).replace(UNSAFE, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export const list = (items: readonly (string | number)[]): string => `[${items.join(", ")}]`;

/** An array with an item on each line. */
export const column = (items: readonly string[]): string => `[\n${items.map((item) => `${item},\n`).join("")}]`;

/** Indents each line by the brackets that earlier lines have left open at their ends. Only empty lines outside stay. */
export function indented(code: string): string {
  let open = 0;
  const lines = code.split("\n").flatMap((raw) => {
    const line = raw.trim();
    if (line === "" && open > 0) return [];
    const depth = /^[}\])]/.test(line) ? --open : open;
    if (/[{[(]$/.test(line)) open++;
    return "  ".repeat(depth) + (line[0] === "*" ? " " : "") + line;
  });
  return lines.join("\n");
}
