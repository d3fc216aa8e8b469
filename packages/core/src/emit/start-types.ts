import { Contents } from "./contents.js";
import { literal } from "./source.js";
import type { Starts } from "./starts.js";

/** `<Generics>(parameters): Result`, as `methods.ts` writes a signature. */
const SIGNATURE = /^(?:<(.*?)>)?\((.*)\): (.*)$/;

/** The types that a module with several start rules has besides. */
export function startTypes(starts: Starts): string[] {
  const roots = [...starts].map(
    ([start, rules]) => `${literal(start)}: ${[...new Contents(rules).roots].sort().map(literal).join(" | ")};`,
  );
  return [
    `/** For each start rule, the types that the root can have. */\ninterface Roots {\n${roots.join("\n")}\n}`,
    "/** The rules that a method can start from. */\nexport type StartRule = keyof Roots;",
    "/** The tree from one start rule. */\nexport type TreeFrom<S extends StartRule, Recovered = false> = Tree<Recovered> & { readonly root: NodeIn<Roots[S], Recovered> };",
  ];
}

/** The overloads of a method that takes `{ start }` last, each with the result that its start rule gives. */
export function withStartOption(signatures: readonly string[], starts: Starts): string[] {
  const [main] = [...starts.keys()].map(literal);
  const parsed = signatures.map((signature) => {
    const [, generics, parameters, result] = SIGNATURE.exec(signature) ?? [];
    return { generics, parameters: parameters.split(/, (?=\w+\??: )(?![^{]*\})/), result };
  });
  const isOptions = (parameter: string) => parameter.startsWith("options");
  const positions = Math.max(...parsed.map(({ parameters }) => parameters.filter((one) => !isOptions(one)).length));
  const withOption = parsed.map(({ generics, parameters, result }) => {
    // The options come last, so whatever could be left out before them must now be given as `undefined`.
    const given = parameters
      .filter((one) => !isOptions(one))
      .map((one) => one.replace(/^(\w+)\?: (.*)/, "$1: $2 | undefined"));
    const before = Array.from({ length: positions }, (_, at) => given[at] ?? `_${at}: undefined`);
    const others = parameters.filter(isOptions).map((one) => ` & ${one.replace(/^options\??: /, "")}`);
    const all = [...(generics ? [generics] : []), `S extends StartRule = ${main}`].join(", ");
    return `<${all}>(${before.join(", ")}, options: { readonly start?: S }${others.join("")}): ${narrowed(result, "S")}`;
  });
  const plain = parsed.map(({ generics, parameters, result }) => {
    return `${generics ? `<${generics}>` : ""}(${parameters.join(", ")}): ${narrowed(result, main)}`;
  });
  return [...withOption, ...plain];
}

/** The type of a result, for one start rule and not for any. */
function narrowed(result: string, start: string): string {
  if (result === "Tree") return `TreeFrom<${start}>`;
  if (result === "Recovery" || result === "ParsedDocument")
    return `${result} & { readonly tree: TreeFrom<${start}, true> }`;
  if (result === "Prefix") return `Prefix & { readonly tree: TreeFrom<${start}> }`;
  if (result === "AsyncIterableIterator<Tree>") return `AsyncIterableIterator<TreeFrom<${start}>>`;
  if (result === "Result<{}>") return `Value<Roots[${start}], {}>`;
  if (result === "Result<A>")
    return `Value<Roots[${start}], { [T in Extract<keyof A, ActionName>]-?: Returned<A[T]> }>`;
  return result;
}
