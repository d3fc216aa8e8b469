declare const window: { requestIdleCallback?(turn: () => void): void; setTimeout(turn: () => void, ms: number): void };

/** In milliseconds: how long one turn works, and where the browser cannot tell when it is idle, the pause before it. */
const TURN = 8;
const PAUSE = 25;

/** Calls `step` until it gives false, in short turns between the page's other work. Outside a page it does nothing. */
export function repeatWhileIdle(step: () => boolean): void {
  if (typeof window === "undefined") return;
  const turn = () => {
    for (const stop = Date.now() + TURN; Date.now() < stop; ) if (!step()) return;
    repeatWhileIdle(step);
  };
  if (window.requestIdleCallback) window.requestIdleCallback(turn);
  else window.setTimeout(turn, PAUSE);
}
