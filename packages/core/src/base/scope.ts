/**
 * What the packages' names start with in the user's project. An install from git has them all in one package, `cfg`, and
 * gets its own version of this file from scripts/bundle.mjs, so nothing else may stand here.
 */
export const SCOPE: string = "@cfg";
