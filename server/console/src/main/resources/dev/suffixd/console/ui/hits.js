/** Locate's occurrences, under their documents' names. */
import { h } from "../lib/dom.js";
import { counted, number } from "../lib/format.js";
import { compare } from "../lib/mismatches.js";
import { markPlace } from "../lib/route.js";
import { received } from "../lib/symbols.js";
import { lines, numberLines } from "./lines.js";
import { ellipsis, marked, name, placeHref } from "./text.js";

/** @import { Document, LocateResponse } from "../lib/messages.js" */
/** @import { Pattern } from "../lib/mismatches.js" */
/** @import { Target } from "../lib/target.js" */

export class HitList {
  element = h("div", { class: "hits" });
  #target;
  #pattern;
  /** @type {Map<string, Document>} */
  #documents = new Map();
  /** @type {HTMLElement[]} */
  #links = [];
  /** @type {{id: string, list: HTMLElement} | undefined} */
  #last;

  /**
   * @param {Target} target
   * @param {() => Pattern} pattern
   */
  constructor(target, pattern) {
    this.#pattern = pattern;
    this.#target = target;
  }

  get length() {
    return this.#links.length;
  }

  /** @param {LocateResponse} message In document order, forward or backward. */
  add(message) {
    for (const document of message.documents) {
      this.#documents.set(document.id, document);
    }
    for (const [at, id] of message.document_ids.entries()) {
      const document = /** @type {Document} */ (this.#documents.get(id));
      if (this.#last?.id !== id) {
        this.#last = { id, list: h("ol") };
        const length = h("span", { class: "muted" }, counted(document.length, this.#target.unit));
        const link = this.#link(document, message, at, name(document.name));
        const { description } = this.#target.sequence ? JSON.parse(document.metadata || "{}") : {};
        const about = description && h("span", { class: "muted about" }, name(String(description)));
        const heading = h("h3", {}, link, length, about);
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
    const [start = 0, line, wrong] = [
      message.starts[at],
      message.lines[at],
      message.mismatches[at],
    ];
    const link = this.#link(document, message, at, line ? "Open" : number(start));
    link.className = "place";
    link.title = `At ${this.#target.unit} ${number(start)}. See it in its document`;
    this.#links.push(link);
    // The text is no link itself, so that it can be selected.
    const onclick = () => getSelection()?.isCollapsed !== false && link.click();
    const style = `text ${this.#target.alphabet}`;
    return h(
      "li",
      { class: line ? "hit numbered" : "hit" },
      link,
      h("code", { class: style, onclick }, this.#context(message, at)),
      wrong ? h("span", { class: "badge" }, counted(wrong, "mismatch", "mismatches")) : undefined,
      this.#target.alphabet === "dna" && strandBadge(message.reverse[at] ?? false),
    );
  }

  /**
   * Returns a link to a hit that is about to be added.
   *
   * @param {Document} document
   * @param {LocateResponse} message
   * @param {number} at
   * @param {Node | string} text
   */
  #link(document, { starts, lengths }, at, text) {
    const place = this.#links.length;
    const href = placeHref(this.#target, document.name, starts[at] ?? 0, lengths[at] ?? 0);
    return h("a", { href, onclick: () => markPlace(place) }, text);
  }

  /**
   * @param {LocateResponse} message
   * @param {number} at
   */
  #context(message, at) {
    const [context, line] = [message.contexts[at], message.lines[at]];
    const content = received(context?.content);
    const offset = (message.starts[at] ?? 0) - (context?.start ?? 0);
    const hit = content.subarray(offset, offset + (message.lengths[at] ?? 0));
    const runs = message.mismatches[at]
      ? compare(hit, message.reverse[at] ?? false, this.#pattern())
      : [{ start: 0, end: hit.length, differs: false }];
    const ranges = runs.map((run) => ({
      ...run,
      start: offset + run.start,
      end: offset + run.end,
    }));
    const mark = (/** @type {{differs: boolean}} */ { differs }) =>
      h("mark", { class: differs && "differs", title: differs && "Differs from the pattern" });
    const elements = line
      ? lines(content, ranges, mark)
      : [h("span", {}, marked(content, ranges, mark))];
    if (line) {
      numberLines(elements, content, offset, line);
    }
    elements[0]?.prepend(context?.clipped_before ? ellipsis() : "");
    elements.at(-1)?.append(context?.clipped_after ? ellipsis() : "");
    return elements;
  }
}

/** @param {boolean} reverse */
export function strandBadge(reverse) {
  const strand = reverse ? "reverse" : "forward";
  const title = reverse && "The document holds the reverse complement";
  return h("span", { class: `badge ${strand}`, title }, strand);
}
