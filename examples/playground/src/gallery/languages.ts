import calculator from "../../../calculator/calculator.cfg?raw";
import config from "../../../config-language/config.cfg?raw";
import service from "../../../config-language/service.conf?raw";
import json from "../../../json/json.cfg?raw";
import sample from "../../../json/sample.json?raw";
import pascal from "../../../pascal/pascal.cfg?raw";
import queens from "../../../pascal/programs/queens.pas?raw";
import pl0 from "../../../pl0/pl0.cfg?raw";
import primes from "../../../pl0/programs/primes.pl0?raw";
import uri from "../../../uri/uri.abnf?raw";
import type { Example } from "./gallery.js";

/** The grammars of the other examples, read from their own folders. package.json lists those for the build cache. */
export const LANGUAGES: readonly Example[] = [
  {
    title: "Calculator",
    summary: "Operators by precedence, with named alternatives and fields",
    state: { grammar: calculator, input: "area = pi * (r + 0.5) ^ 2" },
  },
  { title: "JSON", summary: "All of RFC 8259 in seven lines", state: { grammar: json, input: sample } },
  {
    title: "Configuration files",
    summary: "Indentation, interpolated strings and comments that nest",
    state: { grammar: config, input: service },
  },
  { title: "PL/0", summary: "Wirth’s teaching language", state: { grammar: pl0, input: primes } },
  { title: "Pascal", summary: "ISO 7185, with the eight queens", state: { grammar: pascal, input: queens } },
  {
    title: "Emphasis",
    summary: "An ambiguous grammar, settled by the order of its alternatives",
    state: {
      view: "readings",
      input: "one *two* three * four",
      grammar: `// A star may open emphasis, close it, or be just a star.
// %ordered takes the first alternative that leads to a tree.
%ordered ;

paragraph = (emphasis | TEXT | "*")* ;
emphasis  = "*" TEXT "*" ;

TEXT = /[^*]+/ ;
`,
    },
  },
  {
    title: "URIs",
    summary: "RFC 3986, written in ABNF",
    state: { notation: "abnf", grammar: uri, input: "https://example.com:8080/a/b?q=1#top" },
  },
];
