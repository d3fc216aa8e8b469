import type { Span } from "../editor/spotlight.js";
import type { Problem } from "../worker/failure.js";

/** Problems in words, each of which leads to its place. */
export function Problems({ problems, onPick }: { problems: readonly Problem[]; onPick(span: Span): void }) {
  if (problems.length === 0) return null;
  return (
    <ul class="problems">
      {problems.map((problem, index) => (
        <li key={index} class={problem.severity}>
          <button
            type="button"
            aria-label={`Go to the ${problem.severity} at line ${problem.line}, column ${problem.column}`}
            onClick={() => onPick(problem)}
          >
            {problem.line}:{problem.column}
          </button>
          <div>
            <p>
              <Message text={problem.message} />
            </p>
            {problem.remedy && (
              <p class="remedy">
                <Message text={problem.remedy} />
              </p>
            )}
          </div>
        </li>
      ))}
    </ul>
  );
}

/** A message, with the pieces of grammar that it puts in backticks set as code. One in a string is the user's own. */
export function Message({ text }: { text: string }) {
  const pieces = text.split(/("(?:[^"\\\n]|\\.)*"|`[^`\n]+`)/);
  return (
    <>
      {pieces.map((piece, index) =>
        index % 2 === 1 && piece[0] === "`" ? <code key={index}>{piece.slice(1, -1)}</code> : piece,
      )}
    </>
  );
}
