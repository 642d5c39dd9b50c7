// Translates between the conformance suite's JSON and the SDK's values.

const OPERATORS = {
  equal: "=",
  not_equal: "!=",
  less: "<",
  less_or_equal: "<=",
  greater: ">",
  greater_or_equal: ">=",
};

const camelCase = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
const snakeCase = (name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
const renamed = (object, rename) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [rename(key), value]));
const isRecord = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

export function parseOperation(line) {
  return JSON.parse(line, (key, value) => {
    if (key === "kind") return value.replaceAll("_", "-");
    if (key === "filter" || key === "delete_where") return filterOf(value);
    if (!isRecord(value) || key === "min" || key === "max") return value;
    if ("hex" in value) return Buffer.from(value.hex, "hex");
    return value.tokens ?? renamed(value, camelCase);
  });
}

export function formatAnswer(answer) {
  return JSON.stringify(answer, (key, value) => {
    if (key === "document") return value.name ?? value;
    if (value instanceof Uint32Array) return { tokens: [...value] };
    if (value instanceof Uint8Array) return { hex: Buffer.from(value).toString("hex") };
    return isRecord(value) ? renamed(value, snakeCase) : value;
  });
}

function filterOf({ where: conditions = [], ...globs }) {
  const [where, compare, has] = [{}, [], []];
  for (const { key, operator, value = "" } of conditions) {
    if (operator === undefined) (where[key] ??= []).push(value);
    else if (operator === "present") has.push(key);
    else compare.push([key, OPERATORS[operator], value]);
  }
  return { ...globs, where, compare, has };
}

export function nodeRef({ pattern, leaf } = {}) {
  return pattern ?? leaf ?? "";
}

/** Returns a move's name, and its argument if it has one. */
export function move(step) {
  const [[name, value]] = Object.entries(step);
  if (name === "lca") return [name, nodeRef(value)];
  return ["child", "weinerLink", "ancestor"].includes(name) ? [name, value] : [name];
}
