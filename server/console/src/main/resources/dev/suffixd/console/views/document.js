/** A range in its document. */
import { findDocument, read } from "../lib/documents.js";
import { add, fill, h } from "../lib/dom.js";
import { counted, number } from "../lib/format.js";
import { whole } from "../lib/route.js";
import { snap } from "../lib/symbols.js";
import { facts } from "../ui/lists.js";
import { attempt } from "../ui/states.js";
import { marked, name } from "../ui/text.js";

/** @import { Document } from "../lib/messages.js" */
/** @import { Page, View } from "../lib/page.js" */

const STEP = 8000;

/** @type {View} */
export const documentView = {
  title: "Document",
  async show(page) {
    const status = h("div");
    add(page.root, status);
    await attempt(status, page.signal, "Reading", async (signal) => {
      const document = await findDocument(page.target, page.params.name ?? "", signal);
      const length = Number(document.length);
      const start = whole(page.params.start, 0);
      const end = whole(page.params.end, start);
      if (start > end || end > length) {
        const has = counted(length, page.target.unit);
        throw new Error(`${start} to ${end} is no range of this document, which has ${has}`);
      }
      const range = page.params.start ? { start, end } : undefined;
      const text = await reader(page, document, range, signal);
      add(page.root, about(page, document, range), text.element);
      text.center();
    });
  },
};

/**
 * @param {Page} page
 * @param {Document} document
 * @param {{start: number, end: number} | undefined} range
 */
function about({ target }, document, range) {
  return h(
    "section",
    { class: "card" },
    h("h2", { class: "large" }, name(document.name)),
    facts("inline", [
      ["Index", target.pinned],
      ["Length", counted(document.length, target.unit)],
      ["Marked", range && `${number(range.start)} to ${number(range.end)}`],
      ["Source", document.source && name(document.source)],
    ]),
    // As it was given: parsing it would round large numbers.
    document.metadata &&
      h("pre", { class: "metadata", tabindex: 0, title: "Metadata" }, name(document.metadata)),
  );
}

/**
 * Returns a window on the text that grows at either end.
 *
 * @param {Page} page
 * @param {Document} document
 * @param {{start: number, end: number} | undefined} range
 * @param {AbortSignal} first Stops the first read.
 */
async function reader(page, document, range, first) {
  const { target } = page;
  const length = Number(document.length);
  const text = h("pre", {
    class: `text reader ${target.alphabet}`,
    tabindex: 0,
    role: "region",
    "aria-label": "The document's text",
  });
  const extent = h("span", { class: "muted" });
  const earlier = h("button", { type: "button" }, "Show earlier");
  const later = h("button", { type: "button" }, "Show later");
  const status = h("div");
  let [from, to] = [0, 0];

  /**
   * @param {number} start
   * @param {number} end
   * @param {AbortSignal} signal
   */
  const show = async (start, end, signal) => {
    // Three more bytes on each side tell where the characters at the ends begin and end.
    const origin = Math.max(0, start - 3);
    const content = await read(target, document.name, origin, Math.min(length, end + 3), signal);
    from = origin + snap(content, start - origin, "start");
    to = origin + snap(content, end - origin, "end");
    const marks = range ? [{ start: range.start - from, end: range.end - from }] : [];
    fill(text, marked(content.subarray(from - origin, to - origin), marks));
    const all = counted(length, target.unit);
    extent.textContent =
      to - from === length ? `All ${all}` : `${number(from)} to ${number(to)} of ${all}`;
    earlier.hidden = from === 0;
    later.hidden = to === length;
  };

  let growing = new AbortController();
  /** @param {boolean} back */
  const grow = (back) => {
    growing.abort();
    growing = new AbortController();
    return attempt(
      status,
      AbortSignal.any([page.signal, growing.signal]),
      "Reading",
      async (signal) => {
        const height = text.scrollHeight;
        await (back ? show(from - STEP, to, signal) : show(from, to + STEP, signal));
        // Where the old text meets the new.
        text.scrollTop = (back ? text.scrollHeight - height : height) - text.clientHeight / 2;
        if ((back ? earlier : later).hidden) {
          text.focus();
        }
      },
    );
  };
  earlier.addEventListener("click", () => grow(true));
  later.addEventListener("click", () => grow(false));

  const { start = 0, end = 0 } = range ?? {};
  await show(start - STEP / 2, Math.min(end, start + 4 * STEP) + STEP / 2, first);
  const controls = h(
    "div",
    { class: "heading" },
    extent,
    h("span", { class: "end" }),
    earlier,
    later,
  );
  return {
    element: h("section", { class: "card" }, controls, text, status),
    center() {
      text.scrollTop = (text.querySelector("mark")?.offsetTop ?? 0) - text.clientHeight / 3;
    },
  };
}
