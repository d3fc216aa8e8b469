import { engineSuite, throughModule } from "@cfg/testkit";
import { generate } from "../src/generate.js";

engineSuite({
  name: "precedence, generated",
  standalone: true,
  createParser: throughModule(generate),
  scale: 0.05,
  takes: { refuses: ["an operator used elsewhere", "unbounded look-ahead", "palindromes"] },
});
