/** Locate's occurrences, under their documents' names. */
import { h } from "../lib/dom.js";
import { counted, number } from "../lib/format.js";
import { markPlace } from "../lib/route.js";
import { received } from "../lib/symbols.js";
import { ellipsis, marked, name, placeHref } from "./text.js";

/** @import { Document, LocateResponse } from "../lib/messages.js" */
/** @import { Target } from "../lib/target.js" */

export class HitList {
  element = h("div", { class: "hits" });
  #target;
  /** @type {Map<string, Document>} */
  #documents = new Map();
  /** @type {HTMLElement[]} */
  #links = [];
  /** @type {{id: string, list: HTMLElement} | undefined} */
  #last;

  /** @param {Target} target */
  constructor(target) {
    this.#target = target;
  }

  get length() {
    return this.#links.length;
  }

  /** @param {LocateResponse} message In document order. */
  add(message) {
    for (const document of message.documents) {
      this.#documents.set(document.id, document);
    }
    for (const [at, id] of message.document_ids.entries()) {
      const document = /** @type {Document} */ (this.#documents.get(id));
      if (this.#last?.id !== id) {
        this.#last = { id, list: h("ol") };
        const length = h("span", { class: "muted" }, counted(document.length, this.#target.unit));
        const heading = h("h3", {}, name(document.name), length);
        this.element.append(h("section", { class: "group" }, heading, this.#last.list));
      }
      this.#last.list.append(this.#row(document, message, at));
    }
  }

  /** @param {number} place */
  focus(place) {
    this.#links[place]?.focus();
  }

  /**
   * @param {Document} document
   * @param {LocateResponse} message
   * @param {number} at
   */
  #row(document, message, at) {
    const [start = 0, length = 0] = [message.starts[at], message.lengths[at]];
    const [line, context, wrong] = [
      message.lines[at],
      message.contexts[at],
      message.mismatches[at],
    ];
    const offset = start - (context?.start ?? 0);
    const place = this.#links.length;
    const link = h(
      "a",
      {
        class: "place",
        href: placeHref(this.#target, document.name, start, length),
        title: `At ${this.#target.unit} ${number(start)}. See it in its document`,
        onclick: () => markPlace(place),
      },
      line ? `line ${number(line)}` : number(start),
    );
    this.#links.push(link);
    return h(
      "li",
      { class: "hit" },
      link,
      h(
        "code",
        { class: `text ${this.#target.alphabet}` },
        context?.clipped_before && ellipsis(),
        marked(received(context?.content), [{ start: offset, end: offset + length }]),
        context?.clipped_after && ellipsis(),
      ),
      wrong ? h("span", { class: "badge" }, counted(wrong, "mismatch", "mismatches")) : undefined,
      this.#target.alphabet === "dna" && strandBadge(message.reverse[at] ?? false),
    );
  }
}

/** @param {boolean} reverse */
export function strandBadge(reverse) {
  const strand = reverse ? "reverse" : "forward";
  const title = reverse && "The document holds the reverse complement";
  return h("span", { class: `badge ${strand}`, title }, strand);
}
