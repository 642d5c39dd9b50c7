/** Reads pasted text as the queries of Match. */
import { parse } from "./symbols.js";

/** @import { Content } from "./symbols.js" */
/** @import { Target } from "./target.js" */

/** @typedef {{name: string, content: Content}} Query */

/**
 * For sequences each FASTA record is a query. Any other text is one.
 *
 * @param {string} text
 * @param {Target} target
 * @param {string | undefined} hex
 * @returns {Query[]}
 */
export function queriesOf(text, target, hex) {
  const queries = target.sequence
    ? records(text).map(({ name, lines }) => ({ name, content: parse(lines.join(""), target, "") }))
    : [{ name: "query", content: parse(text, target, hex) }];
  if (queries.every((query) => query.content.length === 0)) {
    throw new Error(`this text has no ${target.unit}s; paste some, or open a file`);
  }
  return queries;
}

/** @param {string} text */
function records(text) {
  /** @type {{name: string, lines: string[]}[]} */
  const found = [];
  for (const [at, untrimmed] of text.split(/\r\n|\r|\n/).entries()) {
    const line = untrimmed.trim();
    if (line.startsWith(">")) {
      found.push({ name: /\S+/.exec(line.slice(1))?.[0] ?? `line ${at + 1}`, lines: [] });
    } else if (/^[^;#]/.test(line)) {
      // A number that stands alone is a position, as in GenBank's layout.
      const symbols = line.replace(/(?<!\S)\d+(?!\S)|\s/g, "");
      const foreign = /[^a-z*.?-]/iu.exec(symbols)?.[0];
      if (foreign) {
        throw new Error(
          `line ${at + 1} has “${foreign}”, which no sequence has; paste FASTA, or only letters`,
        );
      }
      if (found.length === 0) {
        found.push({ name: "query", lines: [] });
      }
      found.at(-1)?.lines.push(symbols.toUpperCase());
    }
  }
  return found;
}
