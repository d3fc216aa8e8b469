import { EditorView } from "@codemirror/view";
import { useMemo, useRef, useState } from "preact/hooks";
import { remoteCompletion } from "../editor/completion.js";
import { Editor } from "../editor/editor.js";
import type { EditorHandle } from "../editor/handle.js";
import { remoteLanguage } from "../editor/remote.js";
import { type Job, useJob } from "../jobs/use-job.js";
import type { Update } from "../state/state.js";
import type { Source } from "../worker/grammar.js";
import { Faults, Status } from "./status.js";

const MOST_CHIPS = 12;

interface Props {
  readonly input: string;
  readonly update: Update;
  readonly editor: EditorHandle;
  readonly source: Source | undefined;
  readonly parse: Job<"parse">;
  readonly blocked: boolean;
  /** Absent until the user has been in the editor. */
  readonly cursor: number | undefined;
  onCursor(offset: number | undefined): void;
}

export function InputPane(props: Props) {
  const { input, update, editor, source, parse, blocked, onCursor } = props;
  const latestSource = useRef(source);
  latestSource.current = source;
  const [complete] = useState(() => remoteCompletion(() => latestSource.current));

  const { outcome, value } = blocked ? { outcome: undefined, value: undefined } : parse;
  const parsed = parse.request?.input ?? "";
  const extension = useMemo(
    () => [EditorView.lineWrapping, value ? remoteLanguage(parsed, value, complete) : []],
    [value, parsed, complete],
  );

  return (
    <section class="pane input" aria-labelledby="input-title">
      <header>
        <h2 id="input-title">Input</h2>
        <Status
          outcome={outcome}
          problems={value?.problems}
          errorCount={value?.errorCount}
          fine={value && "accepted"}
        />
        <p class="hint">
          <kbd>Ctrl</kbd> <kbd>Space</kbd> completes
        </p>
      </header>
      <Editor
        handle={editor}
        label="Input"
        hint="Text to parse"
        text={input}
        extension={extension}
        onText={(text) => update({ input: text })}
        onCursor={onCursor}
      />
      <Faults outcome={outcome} problems={value?.problems} onPick={editor.reveal} />
      <Next {...props} />
    </section>
  );
}

/** What may be typed at the cursor. A keyboard has Ctrl+Space for it, so the buttons are no stops for Tab. */
function Next({ input, editor, source, parse, blocked, cursor = 0 }: Props) {
  const offset = Math.min(cursor, input.length);
  const parsed = parse.current && parse.value && parse.request?.input === input;
  const { value, current } = useJob("complete", source && parsed ? { ...source, input, offset } : undefined);
  const suggestions = blocked ? [] : (value?.suggestions ?? []);
  return (
    <p class="next">
      <span>At the cursor</span>
      {suggestions.slice(0, MOST_CHIPS).map(({ name, text }) =>
        text === undefined ? (
          <code key={name} class="ink-token">
            {name}
          </code>
        ) : (
          <button
            key={name}
            type="button"
            tabIndex={-1}
            onClick={() => current && editor.type({ start: value?.from ?? offset, end: offset }, text)}
          >
            {/^\S+$/.test(text) ? text : name}
          </button>
        ),
      )}
      {suggestions.length > MOST_CHIPS && <span>…</span>}
      {suggestions.length === 0 && <span>–</span>}
    </p>
  );
}
