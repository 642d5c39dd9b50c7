// Translates between the conformance suite's JSON and the SDK's values.

const camelCase = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
const snakeCase = (name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
const renamed = (object, rename) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [rename(key), value]));
const isRecord = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

export function parseOperation(line) {
  return JSON.parse(line, (key, value) => {
    if (key === "kind") return value.replaceAll("_", "-");
    if (key === "where") return alternatives(value);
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

function alternatives(conditions) {
  const where = {};
  for (const { key, value } of conditions) (where[key] ??= []).push(value);
  return where;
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
