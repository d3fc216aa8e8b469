// The characters that the lexer knows by name.

export const TAB = 0x09;
export const LINE_FEED = 0x0a;
export const FORM_FEED = 0x0c;
export const CARRIAGE_RETURN = 0x0d;
export const SPACE = 0x20;
export const BYTE_ORDER_MARK = 0xfeff;

/** One more than the last code point of ASCII, and of the basic plane. */
export const ASCII_LIMIT = 0x80;
export const BASIC_PLANE_LIMIT = 0x10000;

export const isBreak = (code: number): boolean => code === LINE_FEED || code === CARRIAGE_RETURN;

/** How many code units of a string a code point takes. */
export const widthOf = (code: number): number => (code < BASIC_PLANE_LIMIT ? 1 : 2);

/** Where a text begins. A byte-order mark only says how a file was encoded, so `^` matches after it. */
export const startOfText = (text: string): number =>
  text.length > 0 && text.charCodeAt(0) === BYTE_ORDER_MARK ? 1 : 0;
