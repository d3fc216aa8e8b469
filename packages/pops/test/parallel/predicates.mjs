import { isMainThread, threadId } from "node:worker_threads";

export default {
  "double/2": (n) => [[n, 2 * n]],
  "thread/1": () => [[isMainThread ? "main" : threadId]],
  "throws/0": () => {
    throw new RangeError("out of range");
  },
  "throws_coded/0": () => {
    throw Object.assign(new Error("no such row"), { name: "StoreError", code: "E_ROW", retry() {} });
  },
  "throws_object/0": () => {
    throw { status: 404 };
  },
  "env/2": (name) => [[name, process.env[name] ?? "unset"]],
  "global/2": (name) => [[name, globalThis[name] ?? "unset"]],
  "exits/0": () => process.exit(3),
  "spins/0": () => {
    for (;;);
  },
};
