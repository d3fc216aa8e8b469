import { engineSuite } from "@cfg/testkit";
import { createParser } from "../../src/parser.js";

engineSuite({ name: "pops", createParser, takes: "all", scale: 0.25 });
