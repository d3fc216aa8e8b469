import { throughModule } from "@cfg/testkit";
import { generate } from "../../src/generate.js";

/** The parser of a generated module. */
export const loadGenerated = throughModule(generate);
