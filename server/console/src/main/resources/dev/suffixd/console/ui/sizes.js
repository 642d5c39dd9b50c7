/** A version's bytes, by structure and by shard. */
import { h } from "../lib/dom.js";
import { counted, number, percent, size } from "../lib/format.js";
import { cell, numberCell, paged, table } from "./lists.js";

/** @import { StructureInfo } from "../lib/messages.js" */
/** @import { Page } from "../lib/page.js" */

const COLOURS = 6;

/** @type {Record<string, string>} */
const PURPOSES = {
  blocks: "The text's distinct blocks, for short patterns",
  bwt: "The text, transformed so that it can be searched",
  deletions: "Which documents were deleted",
  documents: "Names, metadata and boundaries",
  framing: "The files' checksums, contents and padding",
  grid: "Joins the two parts of a pattern",
  header: "How the shard was built",
  inverse: "The row of each position",
  lcp: "How far neighbouring suffixes agree",
  lines: "Where lines start",
  listing: "Lists the documents that hold a pattern",
  samples: "Some positions, from which the rest are found",
  suffixes: "The suffix array",
  symbols: "The symbols that occur",
  text: "The text itself",
  tree: "The suffix tree's shape",
};

/** @param {Page} page */
export function sizes({ details, target }) {
  if (details.shards.length === 0) {
    return undefined;
  }
  const total = Number(details.index.version.bytes);
  const structures = framed(details.structures, total).sort((a, b) => b.bytes - a.bytes);
  /** @param {string} name */
  const colour = (name) => {
    const rank = structures.findIndex((structure) => structure.name === name);
    return `colour-${Math.min(rank, COLOURS)}`;
  };
  /**
   * @param {{name: string, bytes: number}[]} parts
   * @param {number} whole What fills the width.
   */
  const bar = (parts, whole) => {
    const segments = structures.map(({ name }) => {
      const bytes = parts.find((part) => part.name === name)?.bytes ?? 0;
      const segment = h("span", { class: colour(name), title: `${name}: ${size(bytes)}` });
      segment.style.width = `${(100 * bytes) / whole}%`;
      return segment;
    });
    return h("div", { class: "bar", "aria-hidden": "true" }, segments);
  };

  const rows = structures.map(({ name, bytes }) =>
    h(
      "tr",
      {},
      cell(h("span", { class: `swatch ${colour(name)}` }), name),
      h("td", { class: "muted wide" }, PURPOSES[name]),
      h("td", { class: "number", title: counted(bytes, "byte") }, size(bytes)),
      numberCell(percent(bytes, total)),
    ),
  );

  const largest = details.shards.reduce((most, shard) => Math.max(most, Number(shard.bytes)), 0);
  const shards = h("tbody");
  const { footer } = paged(shards, [...details.shards.entries()], ([at, shard]) => {
    const parts = framed(shard.structures, Number(shard.bytes));
    const told = parts.map(({ name, bytes }) => `${name} ${size(bytes)}`).join(", ");
    return h(
      "tr",
      {},
      h("td", { title: shard.id }, String(at + 1)),
      h("td", { class: "wide" }, bar(parts, largest), h("span", { class: "unseen" }, told)),
      numberCell(number(shard.documents)),
      numberCell(number(shard.deleted_documents)),
      numberCell(number(shard.symbols)),
      numberCell(size(shard.bytes)),
    );
  });
  const text = `#Text, in ${target.unit}s`;

  return [
    h(
      "section",
      { class: "card" },
      h("h2", {}, "Size by structure"),
      bar(structures, total),
      table("Size by structure", ["Structure", "Holds", "#Size", "#Share"], h("tbody", {}, rows)),
    ),
    h(
      "section",
      { class: "card" },
      h("h2", {}, "Size by shard"),
      table(
        "Size by shard",
        ["Shard", "Structures", "#Documents", "#Deleted", text, "#Size"],
        shards,
      ),
      footer,
    ),
  ];
}

/**
 * Adds the bytes that belong to no structure, so that the parts make the whole.
 *
 * @param {StructureInfo[]} structures
 * @param {number} total
 */
function framed(structures, total) {
  const parts = structures.map(({ name, bytes }) => ({ name, bytes: Number(bytes) }));
  const rest = parts.reduce((left, part) => left - part.bytes, total);
  return rest > 0 ? [...parts, { name: "framing", bytes: rest }] : parts;
}
