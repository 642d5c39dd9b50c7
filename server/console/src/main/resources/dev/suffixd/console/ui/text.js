/** Shows users' text. What would be invisible, or would reorder its neighbours, is spelled out. */
import { h } from "../lib/dom.js";
import { href } from "../lib/route.js";
import { hexPair, snap } from "../lib/symbols.js";
import { runs } from "../lib/utf8.js";

/** @import { Content } from "../lib/symbols.js" */
/** @import { Target } from "../lib/target.js" */

/** @typedef {{start: number, end: number}} Range */

const HIDDEN = /([\p{Cc}\p{Bidi_Control}\u200b\u2028\u2029\ufeff])/u;
const HIDDEN_IN_LINES = new RegExp(String.raw`(?![\t\n]|\r\n)${HIDDEN.source}`, "u");

/** @type {Record<string, string>} */
const NAMED = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/**
 * @param {Content} content
 * @param {RegExp} hidden
 * @returns {Generator<{text: string, escape: boolean}>}
 */
function* pieces(content, hidden) {
  if (content instanceof Uint32Array) {
    yield { text: content.join(", "), escape: false };
    return;
  }
  for (const run of runs(content)) {
    if (typeof run === "number") {
      yield { text: `\\x${hexPair(run).toUpperCase()}`, escape: true };
    } else {
      for (const [at, part] of run.split(hidden).entries()) {
        yield at % 2 ? { text: escaped(part), escape: true } : { text: part, escape: false };
      }
    }
  }
}

/** @param {string} character */
function escaped(character) {
  const code = character.charCodeAt(0);
  const digits = code.toString(16).toUpperCase();
  return (
    NAMED[character] ??
    (code < 0x80 ? `\\x${digits.padStart(2, "0")}` : `\\u${digits.padStart(4, "0")}`)
  );
}

/**
 * @param {Content} content
 * @param {RegExp} hidden
 */
function nodes(content, hidden = HIDDEN_IN_LINES) {
  return [...pieces(content, hidden)].map(({ text, escape }) =>
    escape ? h("span", { class: "escape" }, text) : text,
  );
}

/**
 * Returns text with some ranges marked. A mark grows to whole characters, and starts no earlier
 * than the one before it ends.
 *
 * @template {Range} R
 * @param {Content} content
 * @param {R[]} ranges By rising start. They may reach outside the content.
 * @param {(range: R) => HTMLElement} mark
 */
export function marked(content, ranges, mark = () => h("mark")) {
  /** @type {(Node | string)[]} */
  const out = [];
  let at = 0;
  /**
   * @param {number} end
   * @param {HTMLElement} holder
   */
  const take = (end, holder) => {
    if (content instanceof Uint32Array && at > 0 && end > at) {
      out.push(", ");
    }
    for (const node of nodes(content.subarray(at, end))) {
      holder.append(node);
    }
    out.push(holder);
    at = end;
  };
  for (const range of ranges) {
    const start = Math.max(at, snap(content, range.start, "start"));
    const end = range.end === range.start ? start : snap(content, range.end, "end");
    if (end > start || (range.end === range.start && range.start === start)) {
      take(start, h("span"));
      take(end, mark(range));
    }
  }
  take(content.length, h("span"));
  return out;
}

/**
 * Returns the first symbols on one line, with an ellipsis if there are more.
 *
 * @param {Content} content
 * @param {number} most
 * @param {number} length Of the whole, if the content is only its start.
 */
export function excerpt(content, most, length = content.length) {
  const start = content.subarray(0, snap(content, most, "start"));
  return [...nodes(start, HIDDEN), start.length < length && ellipsis()];
}

export function ellipsis() {
  return h("span", { class: "ellipsis", title: "The text goes on" }, "…");
}

/**
 * Returns text for a picture: on one line, and at most so many columns wide.
 *
 * @param {Content | string} content
 * @param {number} columns
 * @param {boolean} cut Whether the content is only the start of something.
 */
export function label(content, columns, cut = false) {
  const parts = [...pieces(contentOf(content), HIDDEN)].flatMap(({ text, escape }) => {
    if (content instanceof Uint32Array) {
      return text.split(" ");
    }
    return escape ? [text] : [...text];
  });
  const widths = parts.map((part) => ((part.codePointAt(0) ?? 0) >= 0x2e80 ? 2 : part.length));
  let width = widths.reduce((sum, part) => sum + part, 0);
  if (!cut && width <= columns) {
    return parts.join("");
  }
  while (width >= columns && parts.length > 0) {
    parts.pop();
    width -= widths.pop() ?? 0;
  }
  return `${parts.join("")}…`;
}

/** @param {string} text The name of a document or a query. */
export function name(text) {
  return h("bdi", { class: "name" }, nodes(contentOf(text), HIDDEN));
}

/**
 * Returns the address of a range in its document. Its version holds for that page alone.
 *
 * @param {Target} target
 * @param {string} document
 * @param {number} start
 * @param {number} length
 */
export function placeHref(target, document, start, length) {
  const range = { start: String(start), end: String(start + length) };
  return href("document", {
    index: target.index,
    version: target.version,
    name: document,
    ...range,
  });
}

/** @param {Content | string} content */
function contentOf(content) {
  return typeof content === "string" ? new TextEncoder().encode(content) : content;
}
