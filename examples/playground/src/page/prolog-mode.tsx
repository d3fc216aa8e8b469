import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { Editor } from "../editor/editor.js";
import { EditorHandle } from "../editor/handle.js";
import { languageOf } from "../editor/languages.js";
import type { Span } from "../editor/spotlight.js";
import { excuseOf, useJob, useSettled } from "../jobs/use-job.js";
import type { State, Update } from "../state/state.js";
import type { Answers } from "../worker/prolog.js";
import { Check } from "./controls.js";
import { Problems } from "./problems.js";
import { Splitter } from "./splitter.js";
import { Faults, Status } from "./status.js";
import { counted } from "./words.js";

const FIRST_ANSWERS = 25;
const MOST_ANSWERS = 1600;

export function PrologMode({ state, update }: { state: State; update: Update }) {
  const [editor] = useState(() => new EditorHandle());
  const goalField = useRef<HTMLInputElement>(null);
  const question = useSettled({ program: state.program, goal: state.goal, proofs: state.proofs });
  const [raised, setRaised] = useState<{ question: object; wanted: number }>();
  const wanted = raised?.question === question ? raised.wanted : FIRST_ANSWERS;
  const { outcome, value, request, current } = useJob("query", { ...question, wanted });

  const failure = outcome?.status === "failed" ? outcome : value?.failure;
  const inProgram = useMemo(() => failure?.problems.filter(({ file }) => file === "program") ?? [], [failure]);
  const blank = request?.goal.trim() === "";
  const inGoal = failure?.problems.filter(({ file }) => file !== "program" && !blank) ?? [];
  const excuse = failure?.problems.length ? undefined : (failure?.message ?? excuseOf(outcome));
  const fresh = request?.program === state.program;
  useEffect(() => {
    if (fresh) editor.underline(inProgram);
  }, [editor, inProgram, fresh]);

  const revealInGoal = ({ start, end }: Span) => {
    goalField.current?.focus();
    goalField.current?.setSelectionRange(start, end);
  };
  return (
    <>
      <section class="pane program" aria-labelledby="program-title">
        <header>
          <h2 id="program-title">Program</h2>
          <Status outcome={undefined} problems={inProgram} />
          <p class="hint">Left recursion ends, and cuts work</p>
        </header>
        <Editor
          handle={editor}
          label="Program"
          hint="likes(cats, milk)."
          text={state.program}
          extension={languageOf("prolog")}
          onText={(program) => update({ program })}
        />
        <Faults outcome={undefined} problems={inProgram} onPick={editor.reveal} />
      </section>
      <Splitter label="Width of the program" line="vertical" initial={45} />
      <section class="pane query" aria-labelledby="query-title">
        <header>
          <h2 id="query-title">Query</h2>
          <span role="status" class="badge">
            {value && `${value.more || failure ? "first " : ""}${counted(value.rows.length, "answer")}`}
          </span>
          <div class="controls">
            <Check label="Once for each proof" value={state.proofs} onChange={(proofs) => update({ proofs })} />
          </div>
        </header>
        <label class="goal">
          <span aria-hidden="true">?-</span>
          <input
            type="text"
            aria-label="Goal"
            placeholder="likes(cats, What)"
            ref={goalField}
            value={state.goal}
            aria-invalid={inGoal.length > 0}
            autocapitalize="off"
            autocomplete="off"
            spellcheck={false}
            onInput={(event) => update({ goal: event.currentTarget.value })}
          />
        </label>
        <div class={current ? "answers" : "answers stale"}>
          {value?.output && <output aria-label="What the program wrote">{value.output}</output>}
          {value && <AnswerTable answers={value} />}
          {value?.more && wanted < MOST_ANSWERS && (
            <button type="button" onClick={() => setRaised({ question, wanted: wanted * 2 })}>
              More answers
            </button>
          )}
          <Problems problems={inGoal} onPick={revealInGoal} />
          {inProgram.length > 0 && <p class="notice">The program has an error.</p>}
          {blank && <p class="notice">Type a goal, and its answers come here.</p>}
          {excuse && <p class="excuse">{excuse}</p>}
        </div>
      </section>
    </>
  );
}

function AnswerTable({ answers: { variables, rows, failure } }: { answers: Answers }) {
  if (rows.length === 0) return failure ? null : <p class="notice">false: the goal has no answer</p>;
  if (variables.length === 0) return <p class="notice">true</p>;
  return (
    <table aria-label="Answers">
      <thead>
        <tr>
          <th scope="col">#</th>
          {variables.map((name) => (
            <th key={name} scope="col" class="ink-token">
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={index}>
            <th scope="row">{index + 1}</th>
            {row.map((term, column) => (
              <td key={column}>{term}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
