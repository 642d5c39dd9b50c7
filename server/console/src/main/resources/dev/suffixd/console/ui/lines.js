/** Shows text line by line, with the lines' numbers beside it. */
import { h } from "../lib/dom.js";
import { marked } from "./text.js";

/** @import { Content } from "../lib/symbols.js" */
/** @import { Range } from "./text.js" */

const LINE_END = 10;

/**
 * Returns an element for each line, with some ranges marked.
 *
 * @template {Range} R
 * @param {Content} content
 * @param {R[]} ranges By rising start.
 * @param {(range: R) => HTMLElement} [mark]
 */
export function lines(content, ranges, mark) {
  const elements = [];
  let from = 0;
  do {
    const to = content.indexOf(LINE_END, from) + 1 || content.length;
    const within = ranges
      .filter(({ start }) => start < to || to === content.length)
      .map((range) => ({ ...range, start: range.start - from, end: range.end - from }));
    elements.push(h("span", { class: "line" }, marked(content.subarray(from, to), within, mark)));
    from = to;
  } while (from < content.length);
  return elements;
}

/**
 * Numbers the lines of some content.
 *
 * @param {HTMLElement[]} elements
 * @param {Content} content
 * @param {number} at A position in it.
 * @param {number} line The number of the line at that position.
 */
export function numberLines(elements, content, at, line) {
  let next = line - content.subarray(0, at).filter((symbol) => symbol === LINE_END).length;
  for (const element of elements) {
    element.dataset.line = String(next++);
  }
}
