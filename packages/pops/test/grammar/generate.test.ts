import { engineSuite, throughModule } from "@cfg/testkit";
import { generate } from "../../src/generate.js";

engineSuite({
  name: "pops, generated",
  standalone: true,
  createParser: throughModule(generate),
  scale: 0.05,
  takes: "all",
});
