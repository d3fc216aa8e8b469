import { useJob } from "../jobs/use-job.js";
import { Pager } from "../page/controls.js";
import { Scroll } from "./scroll.js";
import { Tree } from "./tree.js";
import { View, type ViewProps } from "./view.js";

/** Each tree of an ambiguous input, the places where they part, and what `%ordered` chose there. */
export function ReadingsView(view: ViewProps) {
  const { state, update, subject, cursor, inputEditor } = view;
  const job = useJob("readings", subject && { ...subject, reading: state.reading });
  const { value } = job;
  const bar = value && (
    <>
      <p>
        <strong>{value.count}</strong>
        {value.reachable === 1 && ": this input has one reading"}
      </p>
      <Pager
        noun="reading"
        size={1}
        count={value.reachable}
        page={Math.min(state.reading, value.reachable - 1)}
        onPage={(reading) => update({ reading })}
      />
    </>
  );
  return (
    <View view={view} job={job} bar={bar}>
      {({ outline, ambiguities, moreAmbiguities, decisions, moreDecisions }) => (
        <>
          <Tree outline={outline} text={job.request?.input ?? ""} cursor={cursor} editor={inputEditor} />
          {ambiguities.length > 0 && (
            <Scroll label="Where the readings differ" class="aside ambiguities">
              {decisions.length > 0 && <h3>Where %ordered chose the first</h3>}
              {decisions.map((decision, index) => (
                <div key={index}>
                  <button type="button" onClick={() => inputEditor.reveal(decision)}>
                    {decision.rule} at {decision.line}:{decision.column}
                  </button>
                  <ul>
                    <li>
                      <strong>taken</strong> {decision.taken || "(nothing)"}
                    </li>
                    <li>
                      <strong>next</strong> {decision.next || "(nothing)"}
                    </li>
                  </ul>
                </div>
              ))}
              {moreDecisions && <p>and in more places</p>}
              <h3>Where they differ</h3>
              {ambiguities.map((ambiguity, index) => (
                <div key={index}>
                  <button type="button" onClick={() => inputEditor.reveal(ambiguity)}>
                    {ambiguity.rule} at {ambiguity.line}:{ambiguity.column}
                  </button>
                  <ul>
                    {ambiguity.readings.map((reading, at) => (
                      <li key={at}>{reading}</li>
                    ))}
                    {ambiguity.more && <li>…</li>}
                  </ul>
                </div>
              ))}
              {moreAmbiguities && <p>and in more places</p>}
            </Scroll>
          )}
        </>
      )}
    </View>
  );
}
