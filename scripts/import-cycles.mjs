// Fails if the JavaScript or TypeScript files below a folder import each other in a cycle.
// Imports of types count too, also those in JSDoc comments.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";

const RELATIVE_IMPORT = /\b(?:from\s*|import\s*\(?\s*)["'](\.[^"']*)\.js["']/g;

const folder = process.argv[2];
const imports = new Map();
for (const name of readdirSync(folder, { recursive: true })) {
  if (!/\.[jt]s$/.test(name)) continue;
  const file = join(folder, name);
  // TypeScript names an imported `.ts` file by the `.js` file that it compiles to.
  const resolve = (match) => join(dirname(file), match[1] + extname(file));
  imports.set(file, Array.from(readFileSync(file, "utf8").matchAll(RELATIVE_IMPORT), resolve));
}

const checked = new Set();

function check(file, importers) {
  if (importers.includes(file)) {
    const cycle = [...importers.slice(importers.indexOf(file)), file];
    console.error(`import cycle: ${cycle.join(" -> ")}; move what they share into another file`);
    process.exit(1);
  }
  if (checked.has(file)) return;
  for (const imported of imports.get(file) ?? []) check(imported, [...importers, file]);
  checked.add(file);
}

for (const file of imports.keys()) check(file, []);
