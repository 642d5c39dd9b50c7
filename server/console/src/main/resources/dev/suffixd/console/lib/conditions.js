/** Conditions on metadata, written as for the command's `--where`. */

/** @import { Condition } from "./messages.js" */

const OPERATOR = /(?<!\\)(?:!=|<=|>=|[=<>])/;

/** @type {Record<string, string>} */
const OPERATORS = {
  "=": "OPERATOR_EQUAL",
  "!=": "OPERATOR_NOT_EQUAL",
  "<": "OPERATOR_LESS",
  "<=": "OPERATOR_LESS_OR_EQUAL",
  ">": "OPERATOR_GREATER",
  ">=": "OPERATOR_GREATER_OR_EQUAL",
};

/**
 * Cuts at the first operator. Spaces on both its sides belong to neither the key nor the value.
 *
 * @param {string} typed
 * @returns {Condition}
 */
export function parseCondition(typed) {
  const found = OPERATOR.exec(typed);
  const key = typed.slice(0, found?.index).replace(/\\([=<>!])/g, "$1");
  if (key.trim() === "") {
    throw new Error(`“${typed}” has no key; write KEY=VALUE, KEY>=VALUE or KEY`);
  }
  const sign = found?.[0] ?? "";
  const value = found ? typed.slice(found.index + sign.length) : "";
  const operator = OPERATORS[sign] ?? "OPERATOR_PRESENT";
  const spaced = /[<>]/.test(sign) || (key.endsWith(" ") && value.startsWith(" "));
  return spaced ? { key: key.trim(), operator, value: value.trim() } : { key, operator, value };
}

/**
 * Returns a key as it is written in a condition.
 *
 * @param {string} key
 */
export function escapeKey(key) {
  return key.replace(/[=<>!]/g, "\\$&");
}
