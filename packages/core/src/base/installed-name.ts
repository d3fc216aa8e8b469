import { SCOPE } from "./scope.js";

/** What the user imports to get one of our packages, such as `ll-k`. */
export const installedName = (name: string): string => `${SCOPE}/${name}`;
