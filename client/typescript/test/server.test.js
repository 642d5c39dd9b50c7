import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";
import { Client } from "suffixd";

const client = new Client(process.env.SUFFIXD_SERVER);
const docs = client.index(`typescript-${process.pid}`);
const path = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

before(() =>
  docs.write(
    [
      { name: "a", content: "banana" },
      { name: "b", content: "\ufeffbandana" },
    ],
    { create: true },
  ),
);

after(async () => {
  await client.deleteIndex(docs.name);
  client.close();
});

test("the example runs, and the README shows it", () => {
  const output = execFileSync(process.execPath, [path("examples/search.js")], { encoding: "utf8" });
  assert.equal(output, readFileSync(path("examples/search.out"), "utf8"));
  assert.ok(
    readFileSync(path("README.md"), "utf8").includes(
      readFileSync(path("examples/search.js"), "utf8"),
    ),
  );
});

// These are too large for one request.
const FILLERS = Array(8).fill("x".repeat(400_000));

for (const order of ["index", "document"]) {
  for (const fillers of [[], FILLERS]) {
    test(`a cursor goes on after any hit in ${order} order, among ${fillers.length + 2} patterns`, async () => {
      const patterns = ["ana", ...fillers, "b"];
      const whole = docs.locate(patterns, { order });
      const expected = await whole.toArray();
      assert.deepEqual(whole.totals, [3, ...fillers.map(() => 0), 2]);
      if (order === "document")
        assert.deepEqual(
          expected.map(({ start }) => start),
          [0, 1, 3, 3, 7],
        );

      const stepped = [];
      let cursor;
      while (stepped.length < expected.length) {
        const hits = docs.locate(patterns, { order, cursor });
        const reader = hits[Symbol.asyncIterator]();
        stepped.push((await reader.next()).value);
        await reader.return();
        cursor = hits.cursor;
      }
      assert.deepEqual(stepped, expected);

      const first = docs.locate(patterns, { order, limit: 3 });
      const taken = await first.toArray();
      const rest = docs.locate(patterns, { order, limit: 2, cursor: first.cursor });
      assert.deepEqual([...taken, ...(await rest.toArray())], expected);
      assert.deepEqual([first.summary.stopReason, rest.summary.stopReason], ["limit", "complete"]);
    });
  }
}

test("a node of a walk moves without a handle", async () => {
  const [node] = await docs.tree().walk({ start: "ana", limit: 1 }).toArray();
  assert.equal((await node.suffixLink()).string, "na");
  assert.deepEqual((await docs.count([{ handle: await node.handle() }])).counts, [3]);
});

test("a leading byte order mark is text", async () => {
  assert.equal(await docs.read("b"), "\ufeffbandana");
});

test("a document may come from a stream that reuses its buffer", async (t) => {
  const view = client.index(`${docs.name}-stream`);
  async function* parts() {
    const buffer = Buffer.alloc(300_000);
    for (const letter of "ab") yield buffer.fill(letter);
  }
  const progress = [];
  const changes = [
    { name: "long", content: parts() },
    { name: "empty", content: Readable.from([]) },
  ];
  await view.write(changes, { create: true, onProgress: (step) => progress.push(step) });
  t.after(() => client.deleteIndex(view.name));
  assert.equal(await view.read("long"), "a".repeat(300_000) + "b".repeat(300_000));
  assert.equal(await view.read("empty"), "");
  assert.ok(progress.length > 0);
});

test("a query is matched while its source waits, and the source's failure is thrown", async () => {
  let resume;
  async function* queries() {
    yield { name: "q", content: "xnanax" };
    await new Promise((resolve) => (resume = resolve));
    throw new Error("unreadable");
  }
  const matches = docs.match(queries(), { minLength: 4 })[Symbol.asyncIterator]();
  assert.equal((await matches.next()).value.queryEnd, 5);
  resume();
  await assert.rejects(matches.next(), /unreadable/);
});
