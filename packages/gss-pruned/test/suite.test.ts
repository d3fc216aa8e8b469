import { engineSuite } from "@cfg/testkit";
import { createParser } from "../src/index.js";

engineSuite({ name: "gss-pruned", createParser, takes: "all", scale: 0.5 });

engineSuite({
  name: "gss-pruned, unpruned",
  createParser: (grammar, options) => createParser(grammar, { ...options, prune: false }),
  takes: "all",
  unpruned: true,
  scale: 0.1,
});
