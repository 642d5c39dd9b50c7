/** A range in its document. */
import { findDocument, findLine, read } from "../lib/documents.js";
import { add, fill, h } from "../lib/dom.js";
import { counted, number } from "../lib/format.js";
import { whole } from "../lib/route.js";
import { snap } from "../lib/symbols.js";
import { lines, numberLines } from "../ui/lines.js";
import { facts } from "../ui/lists.js";
import { attempt } from "../ui/states.js";
import { marked, name } from "../ui/text.js";

/** @import { Document } from "../lib/messages.js" */
/** @import { Content } from "../lib/symbols.js" */
/** @import { Page, View } from "../lib/page.js" */

const STEP = 8000;

/** @type {View} */
export const documentView = {
  title: "Document",
  async show(page) {
    const [holder, status] = [h("div", { class: "view" }), h("div")];
    add(page.root, holder, status);
    await attempt(status, page.signal, "Reading", async (signal) => {
      fill(holder);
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
      fill(holder, about(page, document, range), text.element, metadata(document));
      text.center();
      await text.findNumbers();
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
  );
}

/**
 * Shows it as it was given, since parsing it would round large numbers.
 *
 * @param {Document} document
 */
function metadata({ metadata }) {
  const text = h("pre", { class: "metadata", tabindex: 0 }, name(metadata));
  return metadata && h("section", { class: "card" }, h("h2", {}, "Metadata"), text);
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
  const lined = target.alphabet === "bytes";
  let [from, to] = [0, 0];
  /** @type {{content: Content, elements: HTMLElement[]}} */
  let shown = { content: new Uint8Array(), elements: [] };
  /** @type {{position: number, line: number} | undefined} */
  let known;
  const showNumbers = () =>
    known && numberLines(shown.elements, shown.content, known.position - from, known.line);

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
    const piece = content.subarray(from - origin, to - origin);
    shown = { content: piece, elements: lined ? lines(piece, marks) : [] };
    fill(text, lined ? shown.elements : marked(piece, marks));
    showNumbers();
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
      const mark = text.querySelector("mark");
      mark?.scrollIntoView({ block: mark.offsetHeight < text.clientHeight ? "center" : "start" });
    },
    async findNumbers() {
      known = lined ? await findLine(target, document, from, shown.content, first) : undefined;
      showNumbers();
    },
  };
}
