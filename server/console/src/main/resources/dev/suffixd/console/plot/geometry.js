/** Matches as diagonals on two axes, along each of which some sequences lie end to end. */

/** @import { Found } from "../lib/match.js" */
/** @import { Document } from "../lib/messages.js" */
/** @import { Query } from "../lib/queries.js" */

/**
 * @typedef {{name: string, offset: number, length: number}} Band One sequence on an axis.
 * @typedef {{bands: Band[], length: number}} Axis
 * @typedef {[from: number, to: number]} Span
 * @typedef {{x: Span, y: Span}} Frame The part of the axes that is shown.
 */

/**
 * @typedef {object} Diagonal
 * @property {Found} found
 * @property {Document} document
 * @property {number} start In the document.
 * @property {number} length
 * @property {number} x Its left end.
 * @property {number} y Its left end: the top one if it is on the reverse strand.
 * @property {1 | -1} slope
 */

/** The fewest symbols that an axis shows. */
const CLOSEST = 10;
/** In a frame so many times wider than high, or higher than wide, diagonals look straight. */
const STEEPEST = 30;

/**
 * @param {Query[]} queries
 * @param {Found[]} matches
 */
export function layOut(queries, matches) {
  const placed = matches.flatMap((found) =>
    found.occurrences.map((place) => ({ found, ...place })),
  );
  const documents = [...new Map(placed.map(({ document }) => [document.id, document])).values()];
  documents.sort((a, b) => Number(a.id) - Number(b.id));
  const x = axis(documents.map(({ name, length }) => ({ name, length: Number(length) })));
  const y = axis(queries.map(({ name, content }) => ({ name, length: content.length })));
  const left = new Map(documents.map(({ id }, at) => [id, x.bands[at]?.offset ?? 0]));
  const bottom = new Map(queries.map((query, at) => [query, y.bands[at]?.offset ?? 0]));
  /** @type {Diagonal[]} */
  const diagonals = placed.map(({ found, document, start }) => ({
    found,
    document,
    start,
    length: found.end - found.start,
    x: (left.get(document.id) ?? 0) + start,
    y: (bottom.get(found.query) ?? 0) + (found.reverse ? found.end : found.start),
    slope: found.reverse ? -1 : 1,
  }));
  return { x, y, diagonals: diagonals.sort((a, b) => b.length - a.length || a.x - b.x) };
}

/**
 * @param {{name: string, length: number}[]} sequences
 * @returns {Axis}
 */
function axis(sequences) {
  let length = 0;
  const bands = sequences.map((sequence) => {
    length += sequence.length;
    return { ...sequence, offset: length - sequence.length };
  });
  return { bands, length };
}

/**
 * Returns the frame around all the diagonals. Where they lie too far apart on one axis to be seen,
 * as the copies of a gene in a genome do, it is the frame around those near the longest.
 *
 * @param {Diagonal[]} diagonals The longest first.
 * @returns {Frame}
 */
export function frameAround(diagonals) {
  const all = bounds(diagonals);
  const [width, height] = [all.x[1] - all.x[0], all.y[1] - all.y[0]];
  const [short, long] = [Math.min(width, height), Math.max(width, height)];
  const side = width > height ? "x" : "y";
  const middle = diagonals[0]?.[side] ?? 0;
  const near = (/** @type {Diagonal} */ diagonal) => Math.abs(diagonal[side] - middle) <= 2 * short;
  const { x, y } = long > STEEPEST * short ? bounds(diagonals.filter(near)) : all;
  return { x: moved(x, 1.1, 0), y: moved(y, 1.1, 0) };
}

/**
 * @param {Diagonal[]} diagonals
 * @returns {Frame}
 */
function bounds(diagonals) {
  let [left, right, bottom, top] = [Infinity, 0, Infinity, 0];
  for (const { x, y, slope, length } of diagonals) {
    [left, right] = [Math.min(left, x), Math.max(right, x + length)];
    [bottom, top] = [Math.min(bottom, y, y + slope * length), Math.max(top, y, y + slope * length)];
  }
  return { x: [left, right], y: [bottom, top] };
}

/**
 * Returns the ends of the part of a diagonal that lies in a frame, if any does.
 *
 * @param {Diagonal} diagonal
 * @param {Frame} frame
 * @returns {[x: number, y: number, x: number, y: number] | undefined}
 */
export function clip({ x, y, slope, length }, frame) {
  const [low, high] = [slope * (frame.y[0] - y), slope * (frame.y[1] - y)];
  const from = Math.max(0, frame.x[0] - x, Math.min(low, high));
  const to = Math.min(length, frame.x[1] - x, Math.max(low, high));
  return from < to ? [x + from, y + slope * from, x + to, y + slope * to] : undefined;
}

/**
 * Returns the nearest span of whole symbols that lies on an axis.
 *
 * @param {Span} span
 * @param {Axis} axis
 * @returns {Span}
 */
export function fit([from, to], { length }) {
  const width = Math.min(length, Math.max(CLOSEST, Math.round(to - from)));
  const start = Math.max(0, Math.min(length - width, Math.round((from + to - width) / 2)));
  return [start, start + width];
}

/**
 * @param {Span} span
 * @param {number} factor Of its width.
 * @param {number} shift In widths.
 * @returns {Span}
 */
export function moved([from, to], factor, shift) {
  const [middle, half] = [(from + to) / 2 + shift * (to - from), (factor * (to - from)) / 2];
  return [middle - half, middle + half];
}

/**
 * Returns a step of 1, 2 or 5 times a power of ten that is at least so long.
 *
 * @param {number} least
 */
export function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, least)));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}
