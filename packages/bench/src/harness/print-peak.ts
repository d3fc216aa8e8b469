// For `node --import`: has any program print its peak memory in bytes, as it exits.
import { peakResidentBytes } from "./memory.js";

process.on("exit", () => console.log(peakResidentBytes()));
