/** Finds the symbols in which a hit differs from its pattern. */
import { reverseComplement } from "./symbols.js";

/** @import { Content } from "./symbols.js" */

/** @type {Record<string, string>} */
const IUPAC = Object.fromEntries(
  "R:AG Y:CT S:CG W:AT K:GT M:AC B:CGT D:AGT H:ACT V:ACG N:ACGT"
    .split(" ")
    .map((entry) => entry.split(":")),
);

/**
 * @typedef {{content: Content, sequence: boolean, dna: boolean, iupac: boolean}} Pattern
 */

/**
 * Cuts a hit into runs that agree with the pattern and runs that differ.
 *
 * @param {Content} hit As the document has it.
 * @param {boolean} reverse
 * @param {Pattern} pattern
 */
export function compare(hit, reverse, pattern) {
  const read = reverse ? reverseComplement(hit) : hit;
  const differing = Array.from(read, (symbol, at) => !agrees(symbol, at, pattern));
  /** @type {{start: number, end: number, differs: boolean}[]} */
  const runs = [];
  for (const [at, differs] of (reverse ? differing.reverse() : differing).entries()) {
    const last = runs.at(-1);
    if (last?.differs === differs) {
      last.end++;
    } else {
      runs.push({ start: at, end: at + 1, differs });
    }
  }
  return runs;
}

/**
 * @param {number} symbol
 * @param {number} at
 * @param {Pattern} pattern
 */
function agrees(symbol, at, { content, sequence, dna, iupac }) {
  if (!sequence) {
    return symbol === content[at];
  }
  const letter = String.fromCharCode(content[at] ?? 0).toUpperCase();
  const wanted = (iupac && IUPAC[letter]) || (dna && letter === "U" ? "T" : letter);
  return wanted.includes(String.fromCharCode(symbol));
}
