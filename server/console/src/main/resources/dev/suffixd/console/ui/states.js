/** What stands in for results: notices, errors and work in progress. */
import { fill, h } from "../lib/dom.js";
import { capitalized } from "../lib/format.js";

/** @import { Child } from "../lib/dom.js" */
/** @import { Target } from "../lib/target.js" */

/**
 * @param {string} title
 * @param {Child} advice
 * @param {Child[]} rest
 */
export function notice(title, advice, ...rest) {
  const text = h("p", { class: "muted" }, advice);
  return h("div", { class: "notice", role: "status" }, h("h2", {}, title), text, ...rest);
}

/**
 * @param {Target} target
 * @param {string} what
 * @param {string} able The layouts that can.
 */
export function wrongLayout(target, what, able) {
  return notice(
    `The layout ${target.layout} cannot ${what}`,
    `${target.name} has that layout. Choose another index, or add its documents to one with the layout ${able}.`,
  );
}

/**
 * @param {unknown} error
 * @param {() => unknown} retry
 */
export function failure(error, retry) {
  const message = error instanceof Error ? error.message : String(error);
  return h(
    "div",
    { class: "failure", role: "alert" },
    h("p", {}, capitalized(message)),
    h("button", { type: "button", onclick: retry }, "Try again"),
  );
}

/**
 * Runs work with its progress in a slot, where it can be stopped. If it fails, the slot says why
 * and offers to run it again. Never rejects.
 *
 * @param {HTMLElement} slot
 * @param {AbortSignal} outer
 * @param {string} doing
 * @param {(signal: AbortSignal, onProgress: (share: number) => void) => Promise<void>} work
 */
export async function attempt(slot, outer, doing, work) {
  const stop = new AbortController();
  const bar = h("progress", { "aria-label": doing });
  const button = h("button", { type: "button", onclick: () => stop.abort() }, "Stop");
  const again = () => attempt(slot, outer, doing, work);
  fill(
    slot,
    h("div", { class: "working" }, bar, h("span", { role: "status" }, `${doing}…`), button),
  );
  try {
    await work(AbortSignal.any([outer, stop.signal]), (share) => (bar.value = share || 0));
    fill(slot);
  } catch (error) {
    if (stop.signal.aborted) {
      const resume = h("button", { type: "button", onclick: again }, "Try again");
      fill(slot, h("div", { class: "stopped", role: "status" }, "Stopped before the end.", resume));
      resume.focus();
    } else if (!outer.aborted) {
      fill(slot, failure(error, again));
    }
  }
}

/**
 * Adds a button to an empty state once there is an example. The page works without one, so an
 * error here is left for the reader's own query to report.
 *
 * @template T
 * @param {HTMLElement} holder
 * @param {Promise<T | undefined>} example
 * @param {(example: T) => Child} text
 * @param {(example: T) => void} run
 */
export async function offer(holder, example, text, run) {
  const found = await example.catch(() => undefined);
  if (found) {
    holder.append(h("button", { type: "button", onclick: () => run(found) }, text(found)));
  }
}
