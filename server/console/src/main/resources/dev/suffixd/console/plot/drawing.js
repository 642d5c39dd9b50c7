/** Draws a dot plot at one size and frame. */
import { svg } from "../lib/dom.js";
import { number } from "../lib/format.js";
import { label } from "../ui/text.js";
import { clip, roundStep } from "./geometry.js";

/** @import { Axis, Diagonal, Frame, Span } from "./geometry.js" */

const MARGIN = { right: 36, top: 10, bottom: 52 };

/** Between the positions on an axis and pixels. */
export class Scale {
  /**
   * @param {Span} span
   * @param {Span} pixels
   */
  constructor(span, pixels) {
    this.span = span;
    this.pixels = pixels;
    this.ratio = (pixels[1] - pixels[0]) / (span[1] - span[0]);
  }

  /** @param {number} position */
  pixel(position) {
    return this.pixels[0] + (position - this.span[0]) * this.ratio;
  }

  /** @param {number} pixel */
  position(pixel) {
    const position = this.span[0] + (pixel - this.pixels[0]) / this.ratio;
    return Math.max(this.span[0], Math.min(this.span[1], position));
  }
}

export class Drawing {
  /**
   * @param {Frame} frame
   * @param {number} width
   */
  constructor(frame, width) {
    this.frame = frame;
    this.width = width;
    this.height = Math.round(Math.max(300, Math.min(520, 0.62 * width)));
    // Room for the names, and for the longest number.
    const left = 32 + 7 * number(frame.y[1]).length;
    this.x = new Scale(frame.x, [left, width - MARGIN.right]);
    this.y = new Scale(frame.y, [this.height - MARGIN.bottom, MARGIN.top]);
  }

  /**
   * Returns the pixels of a diagonal's ends, if it is in the frame.
   *
   * @param {Diagonal} diagonal
   * @returns {[number, number, number, number] | undefined}
   */
  ends(diagonal) {
    const ends = clip(diagonal, this.frame);
    const { x, y } = this;
    return ends && [x.pixel(ends[0]), y.pixel(ends[1]), x.pixel(ends[2]), y.pixel(ends[3])];
  }

  /**
   * Returns one path for many diagonals, which an element each would make slow.
   *
   * @param {Diagonal[]} diagonals
   */
  path(diagonals) {
    return diagonals
      .map((diagonal) => this.ends(diagonal)?.map((pixel) => pixel.toFixed(2)))
      .map((ends) => (ends ? `M${ends[0]} ${ends[1]}L${ends[2]} ${ends[3]}` : ""))
      .join("");
  }

  /**
   * Returns the diagonal nearest to a pixel, if one is near.
   *
   * @param {Diagonal[]} diagonals
   * @param {number} x
   * @param {number} y
   */
  nearest(diagonals, x, y) {
    let [best, least] = [/** @type {Diagonal | undefined} */ (undefined), 12];
    for (const diagonal of diagonals) {
      const [x1, y1, x2, y2] = this.ends(diagonal) ?? [NaN, NaN, NaN, NaN];
      const [dx, dy] = [x2 - x1, y2 - y1];
      const along = Math.max(0, Math.min(1, ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy)));
      const distance = Math.hypot(x1 + along * dx - x, y1 + along * dy - y);
      if (distance < least) {
        [best, least] = [diagonal, distance];
      }
    }
    return best;
  }

  /**
   * @param {Axis} across
   * @param {Axis} up
   */
  axes(across, up) {
    const [[left, right], [bottom, top]] = [this.x.pixels, this.y.pixels];
    const [x, y] = [marks(across, this.x, 90), marks(up, this.y, 44)];
    /** @type {(style: string, xs: number[], ys: number[]) => SVGElement} */
    const lines = (style, xs, ys) => {
      const upright = xs.map((at) => `M${at} ${top}V${bottom}`);
      const level = ys.map((at) => `M${left} ${at}H${right}`);
      return svg("path", { class: style, d: [...upright, ...level].join("") });
    };
    const pixels = (/** @type {{at: number}[]} */ ticks) => ticks.map((tick) => tick.at);
    return [
      svg("rect", { class: "area", x: left, y: top, width: right - left, height: bottom - top }),
      lines("grid", pixels(x.ticks), pixels(y.ticks)),
      lines("border", x.borders, y.borders),
      ...x.ticks.map(({ at, text }) =>
        svg("text", { class: "tick middle", x: at, y: bottom + 17 }, text),
      ),
      ...y.ticks.map(({ at, text }) =>
        svg("text", { class: "tick last", x: left - 7, y: at + 4 }, text),
      ),
      ...x.names.map(({ at, text }) =>
        svg("text", { class: "band middle", x: at, y: bottom + 40 }, text),
      ),
      ...y.names.map(({ at, text }) =>
        svg("text", { class: "band middle", transform: `translate(14 ${at}) rotate(-90)` }, text),
      ),
    ];
  }
}

/**
 * Returns what there is room for along an axis. Ticks count within their own sequence.
 *
 * @param {Axis} axis
 * @param {Scale} scale
 * @param {number} gap The fewest pixels between ticks.
 */
function marks(axis, scale, gap) {
  const density = Math.abs(scale.ratio);
  const step = roundStep(gap / density);
  /** @type {Record<"ticks" | "names", {at: number, text: string}[]>} */
  const { ticks, names } = { ticks: [], names: [] };
  /** @type {number[]} */
  const borders = [];
  for (const { name, offset, length } of axis.bands) {
    const from = Math.max(offset, scale.span[0]);
    const to = Math.min(offset + length, scale.span[1]);
    if (from >= to) {
      continue;
    }
    const border = scale.pixel(from);
    // Borders that touch would paint the plot over.
    if (from > scale.span[0] && Math.abs(border - (borders.at(-1) ?? Infinity)) >= 4) {
      borders.push(border);
    }
    const room = (to - from) * density;
    if (room >= 40) {
      names.push({ at: scale.pixel((from + to) / 2), text: label(name, Math.floor(room / 8.5)) });
      const last = to === scale.span[1] ? to : to - (0.7 * gap) / density;
      for (let at = Math.ceil((from - offset) / step) * step; offset + at <= last; at += step) {
        ticks.push({ at: scale.pixel(offset + at), text: number(at) });
      }
    }
  }
  return { ticks, names, borders };
}
