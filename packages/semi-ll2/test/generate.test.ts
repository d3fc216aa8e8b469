import { engineSuite, throughModule } from "@cfg/testkit";
import { generate } from "../src/generate.js";

engineSuite({
  name: "semi-ll2, generated",
  standalone: true,
  createParser: throughModule(generate),
  scale: 0.05,
  takes: {
    refuses: [
      "an operator used elsewhere",
      "optional spaces",
      "hidden left recursion",
      "unbounded look-ahead",
      "palindromes",
    ],
  },
});
