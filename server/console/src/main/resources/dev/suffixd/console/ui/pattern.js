/** The box for a pattern. One that cannot be typed on a line stands beside it until it is replaced. */
import { h } from "../lib/dom.js";
import { hexPair, parse, parseHex, typed } from "../lib/symbols.js";
import { chip, submitButton } from "./fields.js";
import { excerpt } from "./text.js";

/** @import { Page } from "../lib/page.js" */
/** @import { Content } from "../lib/symbols.js" */

/**
 * @param {Page} page
 * @param {{label: string, hint: string, action: string}} words
 */
export function patternField({ params }, { label, hint, action }) {
  const input = h("input", {
    type: "text",
    id: "q",
    name: "q",
    class: "pattern first",
    value: params.q,
    "aria-label": label,
    placeholder: params.bytes ? "Type to replace it" : hint,
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
  });
  const drop = () => {
    fixed?.remove();
    input.placeholder = hint;
    input.focus();
  };
  const fixed = params.bytes
    ? chip(
        [
          h("code", { class: "text" }, excerpt(parseHex(params.bytes), 40)),
          h("input", { type: "hidden", name: "bytes", value: params.bytes }),
        ],
        "Remove this pattern",
        drop,
      )
    : undefined;
  input.addEventListener("input", drop, { once: true });
  return h("div", { class: "ask" }, fixed, input, submitButton(action));
}

/**
 * Returns the keys of an address that stand for some symbols.
 *
 * @param {Content} content
 */
export function patternParams(content) {
  const q = typed(content);
  return q === undefined ? { bytes: Array.from(content, hexPair).join("") } : { q };
}

/** @param {Page} page */
export function hasPattern({ params }) {
  return Boolean(params.q || params.bytes);
}

/**
 * @param {Page} page
 * @param {boolean} regex
 */
export function patternOf({ params, target }, regex) {
  if (params.bytes) {
    return parseHex(params.bytes);
  }
  const text = params.q ?? "";
  const bases = text.replace(/\s/g, "").replace(/^5['′’]-?|-?3['′’]$/g, "");
  return parse(target.sequence && !regex ? bases : text, target, params.hex);
}
