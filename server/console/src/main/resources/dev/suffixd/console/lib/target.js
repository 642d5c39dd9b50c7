/** The index and version that a page reads. */
import { enumName } from "./format.js";

/** @import { IndexInfo } from "./messages.js" */

/**
 * @typedef {object} Target
 * @property {string} name
 * @property {string} index As the reader chose it: `docs`, `docs@7` or `docs@tag`.
 * @property {string} pinned With the version's number. Every call of a page uses this.
 * @property {string} version That number.
 * @property {string} alphabet
 * @property {string} layout
 * @property {boolean} sequence Whether it holds DNA or proteins.
 * @property {boolean} linked Whether its layout has suffix links, which Match needs too.
 * @property {string} unit What one symbol is called.
 */

/** @type {Record<string, string>} */
const UNITS = { bytes: "byte", dna: "base", protein: "residue", tokens: "token" };

/**
 * @param {IndexInfo} info
 * @param {string} index
 * @returns {Target}
 */
export function targetOf(info, index) {
  const alphabet = enumName(info.settings.alphabet, "ALPHABET");
  const layout = enumName(info.settings.layout, "LAYOUT");
  return {
    name: info.name,
    index,
    pinned: `${info.name}@${info.version.version}`,
    version: info.version.version,
    alphabet,
    layout,
    sequence: alphabet === "dna" || alphabet === "protein",
    linked: layout !== "words" && layout !== "sparse",
    unit: UNITS[alphabet] ?? "symbol",
  };
}
