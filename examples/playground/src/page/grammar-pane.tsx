import { useEffect } from "preact/hooks";
import { Editor } from "../editor/editor.js";
import type { EditorHandle } from "../editor/handle.js";
import { languageOf } from "../editor/languages.js";
import type { Job } from "../jobs/use-job.js";
import type { State, Update } from "../state/state.js";
import type { Problem } from "../worker/failure.js";
import { Select } from "./controls.js";
import { Faults, Status } from "./status.js";
import { counted } from "./words.js";

const NOTATIONS = { cfg: "cfg", abnf: "ABNF", yacc: "yacc", nltk: "NLTK", antlr: "ANTLR" };

interface Props {
  readonly state: State;
  readonly update: Update;
  readonly editor: EditorHandle;
  readonly check: Job<"check">;
  /** Why the engine that is on show refuses the grammar. */
  readonly refusals?: readonly Problem[];
}

export function GrammarPane({ state, update, editor, check, refusals }: Props) {
  const { outcome, value } = check;
  const problems = outcome?.status === "failed" ? outcome.problems : value?.warnings;
  const fresh = check.request?.grammar === state.grammar;
  useEffect(() => {
    const conflicts = (refusals ?? []).map((refusal): Problem => ({ ...refusal, severity: "warning" }));
    if (fresh) editor.underline([...(problems ?? []), ...conflicts]);
  }, [editor, problems, refusals, fresh]);

  return (
    <section class="pane grammar" aria-labelledby="grammar-title">
      <header>
        <h2 id="grammar-title">Grammar</h2>
        <Status outcome={outcome} problems={problems} fine={value && counted(value.ruleCount, "rule")} />
        <div class="controls">
          <Select
            label="Notation"
            titles={NOTATIONS}
            value={state.notation}
            onChange={(notation) => update({ notation })}
          />
          <label class="control">
            <span>Start</span>
            <input
              type="text"
              list="rules"
              size={10}
              value={state.start}
              placeholder={value?.start}
              autocapitalize="off"
              autocomplete="off"
              spellcheck={false}
              onInput={(event) => update({ start: event.currentTarget.value })}
            />
          </label>
          <datalist id="rules">
            {value?.rules.map((rule, index) => (
              <option key={index} value={rule} />
            ))}
          </datalist>
        </div>
      </header>
      <Editor
        handle={editor}
        label="Grammar"
        hint={'greeting = "hello" | "hi" ;'}
        text={state.grammar}
        extension={languageOf(state.notation)}
        onText={(grammar) => update({ grammar })}
      />
      <Faults outcome={outcome} problems={problems} onPick={editor.reveal} />
    </section>
  );
}
