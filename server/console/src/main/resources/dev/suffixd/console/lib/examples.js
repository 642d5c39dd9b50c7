/** Things to try, drawn from an index so that they find something. */
import { sample } from "./documents.js";
import { join, reverseComplement, snap, typed } from "./symbols.js";
import { decode } from "./utf8.js";

/** @import { Content } from "./symbols.js" */
/** @import { Target } from "./target.js" */

/**
 * Returns a frequent word, or a few symbols.
 *
 * @param {Target} target
 * @param {number} length How many symbols, where there are no words.
 * @param {AbortSignal} signal
 */
export async function examplePattern(target, length, signal) {
  const content = await sample(target, 4000, signal);
  if (!content) {
    return undefined;
  }
  const text = target.alphabet === "bytes" && content instanceof Uint8Array && decode(content);
  /** @type {Map<string, number>} */
  const weights = new Map();
  for (const word of (text || "").match(/(?<=\s)\p{L}{5,20}/gu) ?? []) {
    weights.set(word, (weights.get(word) ?? 0) + word.length);
  }
  const word = [...weights].sort((a, b) => b[1] - a[1])[0]?.[0];
  return word ?? typed(cut(content, 0, length));
}

/**
 * Returns a text made of a document's parts in another order; in DNA, one is on the other strand.
 *
 * @param {Target} target
 * @param {number} length
 * @param {AbortSignal} signal
 */
export async function exampleQuery(target, length, signal) {
  const content = await sample(target, length, signal);
  if (!content) {
    return undefined;
  }
  const third = Math.floor(content.length / 3);
  const first = cut(content, 0, third);
  const second = cut(content, third, 2 * third);
  const last = cut(content, 2 * third, content.length);
  if (target.alphabet === "bytes") {
    // The remark comes first, so that no example starts like a data file.
    const remark = new TextEncoder().encode("(This remark was made up just now.)\n\n");
    const parts = third < 40 ? [remark, content] : [remark, last, remark, first];
    return new TextDecoder().decode(join(parts));
  }
  const turned = target.alphabet === "dna" ? reverseComplement(second) : second;
  return typed(third < 20 ? content : join([last, turned, first]));
}

/**
 * @param {Content} content
 * @param {number} start
 * @param {number} end
 */
function cut(content, start, end) {
  return content.subarray(snap(content, start, "end"), snap(content, end, "end"));
}
