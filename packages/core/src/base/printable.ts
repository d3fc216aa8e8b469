const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u200b\u2028\u2029\ufeff]/gu;

/** Escapes control and direction characters, so that a user's text cannot steer a terminal. @beta */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A user's text in double quotes for a message, escaped and cut to a readable length. @beta */
export function quote(text: string, length = 40): string {
  return printable(JSON.stringify(text.length > length ? `${text.slice(0, length)}…` : text));
}

/** A user's text as a Graphviz string, quotes included. Line feeds stay line breaks. @beta */
export function dotString(text: string): string {
  const lines = text.split("\n").map((line) => printable(line).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;"));
  return `"${lines.join("\\n")}"`;
}

export const LONGEST_LIST = 12;

/** `a`, `a or b`, `a, b or c`; a long list is cut. @beta */
export function listOf(words: readonly string[], conjunction = "or", most = LONGEST_LIST): string {
  const shown = words.length > most ? [...words.slice(0, most - 1), `${words.length - most + 1} more`] : words;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}
