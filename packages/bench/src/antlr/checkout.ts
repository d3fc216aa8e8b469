// Finds the grammars and their examples in a checkout of antlr/grammars-v4, by that repository's conventions.

import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { antlrLexerName } from "@cfg/formats";

/** One grammar of the checkout. Paths are absolute. */
export interface PublishedGrammar {
  /** Its folder, from the top of the checkout: `java/java8`. */
  readonly name: string;
  readonly parserFile: string;
  /** Only for a parser grammar. */
  readonly lexerFile: string | undefined;
  /** Where imported grammars are, if they are not beside it. */
  readonly library: string;
  readonly start: string;
  /** The first rule that ends with `EOF`. Some settings name another `start`, which matches only a part of an example. */
  readonly wholeFile: string | undefined;
  readonly encoding: "utf8" | "latin1";
  readonly examples: readonly string[];
}

/** What the repository keeps beside its examples: expected results, and notes. */
const NO_EXAMPLE = /\.(errors|tree|trq|ipt)$|(^|\/)(readme(\.md)?|\.\w+)$|fuzz|crash/i;

const read = (path: string): string => (existsSync(path) ? readFileSync(path, "utf8") : "");
const element = (xml: string, tag: string) => new RegExp(`<${tag}>\\s*([^<\\s]+)\\s*</${tag}>`).exec(xml)?.[1];

/** The grammars that have examples, in the order of their names. */
export function grammarsIn(checkout: string): PublishedGrammar[] {
  const files = readdirSync(checkout, { recursive: true, encoding: "utf8" });
  const folders = files.filter((path) => basename(path) === "desc.xml").map((path) => join(checkout, dirname(path)));
  return folders.sort().flatMap((folder) => grammarIn(checkout, folder) ?? []);
}

/** The grammar in one folder of the checkout, if it has one with examples. */
export function grammarIn(checkout: string, folder: string): PublishedGrammar | undefined {
  const settings = ["desc.xml", "pom.xml"].map((file) => read(join(folder, file)).replace(/<!--.*?-->/gs, "")).join("");
  const parserFile = mainFile(folder, element(settings, "grammar-name") ?? element(settings, "grammarName"));
  const examples = exampleFolders(settings).flatMap((name) => filesUnder(join(folder, name)));
  if (parserFile === undefined || examples.length === 0) return undefined;
  const text = read(parserFile);
  const lexer = antlrLexerName(text);
  const wholeFile = ruleWithEof(text);
  const start = element(settings, "entry-point") ?? element(settings, "entryPoint") ?? wholeFile;
  if (start === undefined) return undefined;
  const lexerFile = lexer === undefined ? undefined : join(folder, `${lexer}.g4`);
  const library = join(folder, element(settings, "imports") ?? ".");
  const encoding = /8859.1$/.test(element(settings, "fileEncoding") ?? "") ? "latin1" : "utf8";
  return { name: relative(checkout, folder), parserFile, lexerFile, library, start, wholeFile, encoding, examples };
}

/** The file that the settings name, or else the largest that is no lexer grammar. */
function mainFile(folder: string, name: string | undefined): string | undefined {
  const files = readdirSync(folder)
    .filter((file) => file.endsWith(".g4"))
    .map((file) => join(folder, file))
    .filter((path) => !/^\s*lexer\s+grammar\b/m.test(read(path)));
  const named = files.find((path) => [`${name}.g4`, `${name}Parser.g4`].includes(basename(path)));
  return named ?? files.sort((a, b) => statSync(b).size - statSync(a).size)[0];
}

const ruleWithEof = (text: string) => /^([a-z]\w*)\s*:[^;]*\bEOF\b/m.exec(text)?.[1];

/** `examples`, and any other of its own folders that the settings name, as in `<inputs>more-examples/*.sql</inputs>`. */
function exampleFolders(settings: string): string[] {
  const patterns = Array.from(settings.matchAll(/<inputs>\s*([^<\s]+)/g), ([, pattern]) => pattern);
  const others = patterns.filter((pattern) => !/^(examples|\.\.)(\/|$)/.test(pattern));
  return [...new Set(["examples", ...others.map((pattern) => pattern.replace(/\/[^/]*\*.*/, ""))])];
}

function filesUnder(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => !NO_EXAMPLE.test(path))
    .map((path) => join(folder, path))
    .filter((path) => statSync(path).isFile())
    .sort();
}
