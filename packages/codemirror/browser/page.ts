// What the test's page runs: an editor with CodeMirror's usual set-up, and a language from the built package.
import { createParser } from "@cfg/gss-pruned";
import { basicSetup, EditorView } from "codemirror";
import { createLanguage } from "../dist/index.js";

function show(grammar, doc, options) {
  globalThis.view?.destroy();
  const height = EditorView.theme({ "&": { height: "95vh" } });
  const extensions = [basicSetup, height, createLanguage(createParser(grammar), options)];
  globalThis.view = new EditorView({ doc, extensions, parent: document.body });
  globalThis.view.focus();
}

Object.assign(globalThis, { show });
