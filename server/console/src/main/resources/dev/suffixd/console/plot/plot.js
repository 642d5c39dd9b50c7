/** A dot plot that zooms, with the matches in its frame as a table. */
import { fill, h, svg } from "../lib/dom.js";
import { counted, number } from "../lib/format.js";
import { amend } from "../lib/route.js";
import { strandBadge } from "../ui/hits.js";
import { cell, numberCell, paged, table } from "../ui/lists.js";
import { name, placeHref } from "../ui/text.js";
import { Drawing } from "./drawing.js";
import { clip, fit, frameAround, layOut, moved } from "./geometry.js";

/** @import { Found } from "../lib/match.js" */
/** @import { Page } from "../lib/page.js" */
/** @import { Query } from "../lib/queries.js" */
/** @import { Diagonal, Frame } from "./geometry.js" */

const HINT = "Drag over a part to zoom in. Click a match to see where it is.";
const HEADINGS = ["Query", "#From", "#To", "Document", "#At", "#Length", "Strand", "Plot"];

export class Plot {
  #page;
  #target;
  #layout;
  /** @type {Frame} The frame that an address with no zoom has. */
  #first;
  /** @type {Frame} */
  #frame;
  /** @type {Diagonal[]} */
  #shown = [];
  /** @type {Drawing} */
  #drawing;
  #image = svg("svg", { "aria-hidden": "true" });
  #halo = svg("path", { class: "halo" });
  #box = svg("rect", { class: "box" });
  #canvas = h("div", {
    class: "plot",
    tabindex: 0,
    role: "img",
    "aria-label":
      "Dot plot. Plus and minus zoom, and arrows move. The table below lists its matches.",
  });
  #readout = h("p", { class: "readout muted", role: "status" }, HINT);
  #outside = h("strong");
  #list = h("section", { class: "card match-list" });

  /**
   * @param {Page} page
   * @param {Query[]} queries
   * @param {Found[]} matches
   */
  constructor(page, queries, matches) {
    this.#page = page;
    this.#target = page.target;
    this.#layout = layOut(queries, matches);
    this.#first = this.#fitted(frameAround(this.#layout.diagonals));
    this.#frame = this.#first;
    this.#drawing = new Drawing(this.#frame, 800);
    this.#canvas.append(this.#image);
    this.#canvas.addEventListener("keydown", (event) => this.#press(event));
    this.#canvas.addEventListener("pointerdown", (event) => this.#drag(event));

    /** @type {(text: string, onclick: () => void) => HTMLElement} */
    const button = (text, onclick) => h("button", { type: "button", onclick }, text);
    const documents = counted(this.#layout.x.bands.length, "document");
    const tools = h(
      "div",
      { class: "heading" },
      h("span", { class: "muted" }, `Across: ${documents} with matches. Up: what you gave.`),
      this.#outside,
      h("span", { class: "end" }),
      button("Zoom in", () => this.#move(0.5, 0, 0)),
      button("Zoom out", () => this.#move(2, 0, 0)),
      button("Show all", () => this.#show(this.#whole())),
    );
    const figure = h(
      "section",
      { class: "card" },
      tools,
      this.#canvas,
      this.#readout,
      this.#legend(),
    );
    this.element = h("div", { class: "view" }, figure, this.#list);

    const zoom = /^(\d+)-(\d+),(\d+)-(\d+)$/.exec(page.params.zoom ?? "");
    const [, x1 = 0, x2 = 0, y1 = 0, y2 = 0] = zoom?.map(Number) ?? [];
    this.#show(zoom ? { x: [x1, x2], y: [y1, y2] } : this.#frame);
    const observer = new ResizeObserver(() => requestAnimationFrame(() => this.#draw()));
    observer.observe(this.#canvas);
    page.signal.addEventListener("abort", () => observer.disconnect());
  }

  /** Puts the plot at the end of an element, and draws it at the width that it has there. */
  appendTo(/** @type {HTMLElement} */ parent) {
    parent.append(this.element);
    this.#draw();
    if (!this.#page.isEdited()) {
      this.#canvas.scrollIntoView({ block: "nearest" });
    }
  }

  /** @returns {Frame} */
  #whole() {
    return { x: [0, this.#layout.x.length], y: [0, this.#layout.y.length] };
  }

  /**
   * @param {number} factor
   * @param {number} right
   * @param {number} up
   */
  #move(factor, right, up) {
    this.#show({ x: moved(this.#frame.x, factor, right), y: moved(this.#frame.y, factor, up) });
  }

  /**
   * @param {Frame} frame
   * @returns {Frame}
   */
  #fitted({ x, y }) {
    return { x: fit(x, this.#layout.x), y: fit(y, this.#layout.y) };
  }

  /** @param {Frame} frame */
  #show(frame) {
    const { diagonals } = this.#layout;
    this.#frame = this.#fitted(frame);
    this.#shown = diagonals.filter((diagonal) => clip(diagonal, this.#frame));
    const text = (/** @type {Frame} */ { x, y }) => `${x.join("-")},${y.join("-")}`;
    amend({ zoom: text(this.#frame) === text(this.#first) ? undefined : text(this.#frame) });
    const outside = diagonals.length - this.#shown.length;
    const all = outside === 0;
    this.#outside.textContent = all
      ? ""
      : `${counted(outside, "match", "matches")} outside this frame.`;
    this.#draw();

    const dna = this.#target.alphabet === "dna";
    const body = h("tbody");
    const { footer } = paged(body, this.#shown, (diagonal) => this.#row(diagonal), 25);
    const headings = HEADINGS.filter((heading) => dna || heading !== "Strand");
    const count = counted(this.#shown.length, "match", "matches");
    fill(
      this.#list,
      h("h2", {}, `${count}${all ? "" : " in view"}, the longest first`),
      table("Matches", headings, body),
      footer,
    );
  }

  #draw() {
    const drawing = new Drawing(this.#frame, Math.max(280, this.#canvas.clientWidth));
    this.#drawing = drawing;
    this.#image.setAttribute("width", String(drawing.width));
    this.#image.setAttribute("height", String(drawing.height));
    this.#halo.removeAttribute("d");
    /** @type {(style: string, slope: number) => SVGElement} */
    const strand = (style, slope) => {
      const diagonals = this.#shown.filter((diagonal) => diagonal.slope === slope);
      return svg("path", { class: `matches ${style}`, d: drawing.path(diagonals) });
    };
    const axes = drawing.axes(this.#layout.x, this.#layout.y);
    fill(this.#image, axes, this.#halo, strand("forward", 1), strand("reverse", -1));
  }

  /** @param {Diagonal} diagonal */
  #row(diagonal) {
    const { found, start, length } = diagonal;
    const light = () => this.#light(diagonal);
    const zoom = () => {
      const bottom = diagonal.y - (found.reverse ? length : 0);
      const x = moved([diagonal.x, diagonal.x + length], 1.5, 0);
      this.#show({ x, y: moved([bottom, bottom + length], 1.5, 0) });
      this.#pick(diagonal);
      this.#canvas.focus();
    };
    return h(
      "tr",
      { onpointerenter: light, onfocusin: light },
      cell(name(found.query.name)),
      numberCell(number(found.start)),
      numberCell(number(found.end)),
      cell(this.#link(diagonal)),
      numberCell(number(start)),
      numberCell(number(length)),
      this.#target.alphabet === "dna" && cell(strandBadge(found.reverse)),
      cell(h("button", { type: "button", class: "quiet", onclick: zoom }, "Zoom to it")),
    );
  }

  /** @param {Diagonal} diagonal */
  #link({ document, start, length }) {
    return h(
      "a",
      { href: placeHref(this.#target, document.name, start, length) },
      name(document.name),
    );
  }

  /** @param {Diagonal | undefined} diagonal */
  #light(diagonal) {
    this.#halo.setAttribute("d", this.#drawing.path(diagonal ? [diagonal] : []));
  }

  /** @param {Diagonal | undefined} diagonal */
  #pick(diagonal) {
    this.#light(diagonal);
    if (!diagonal) {
      fill(this.#readout, HINT);
      return;
    }
    const { found, start, length } = diagonal;
    fill(
      this.#readout,
      `${counted(length, this.#target.unit)} of `,
      name(found.query.name),
      ` from ${number(found.start)} match `,
      this.#link(diagonal),
      ` at ${number(start)}${found.reverse ? ", on the reverse strand" : ""}.`,
    );
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    /** @type {Record<string, [factor: number, right: number, up: number]>} */
    const keys = {
      "+": [0.5, 0, 0],
      "=": [0.5, 0, 0],
      "-": [2, 0, 0],
      ArrowLeft: [1, -0.25, 0],
      ArrowRight: [1, 0.25, 0],
      ArrowUp: [1, 0, 0.25],
      ArrowDown: [1, 0, -0.25],
    };
    const move = keys[event.key];
    if (move && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      this.#move(...move);
    }
  }

  /** @param {PointerEvent} down */
  #drag(down) {
    if (down.button !== 0) {
      return;
    }
    /** @type {(event: PointerEvent) => [number, number]} */
    const point = ({ clientX, clientY }) => {
      const { left, top } = this.#image.getBoundingClientRect();
      return [clientX - left, clientY - top];
    };
    const [x0, y0] = point(down);
    /** @param {PointerEvent} event */
    const boxTo = (event) => {
      const [x, y] = point(event);
      const [width, height] = [Math.abs(x - x0), Math.abs(y - y0)];
      return { x: Math.min(x, x0), y: Math.min(y, y0), width, height };
    };
    const dragging = new AbortController();
    /** @type {(type: "pointermove" | "pointerup" | "lostpointercapture", then: (event: PointerEvent) => void) => void} */
    const on = (type, then) =>
      this.#canvas.addEventListener(type, then, { signal: dragging.signal });
    const end = () => {
      dragging.abort();
      this.#box.remove();
    };
    this.#canvas.setPointerCapture(down.pointerId);
    on("lostpointercapture", end);
    on("pointermove", (event) => {
      Object.entries(boxTo(event)).forEach(([key, value]) =>
        this.#box.setAttribute(key, String(value)),
      );
      this.#image.append(this.#box);
    });
    on("pointerup", (event) => {
      end();
      const box = boxTo(event);
      const { x, y } = this.#drawing;
      if (Math.max(box.width, box.height) < 6) {
        this.#pick(this.#drawing.nearest(this.#shown, x0, y0));
      } else {
        this.#show({
          x: [x.position(box.x), x.position(box.x + box.width)],
          y: [y.position(box.y + box.height), y.position(box.y)],
        });
      }
    });
  }

  #legend() {
    /** @type {(style: string, text: string) => HTMLElement} */
    const entry = (style, text) => h("span", {}, h("span", { class: `key ${style}` }), text);
    return h(
      "div",
      { class: "legend" },
      this.#target.alphabet === "dna" && [
        entry("forward", "forward strand"),
        entry("reverse", "reverse strand"),
      ],
      h("span", {}, h("kbd", {}, "+ −"), " zoom ", h("kbd", {}, "← ↑ ↓ →"), " move"),
    );
  }
}
