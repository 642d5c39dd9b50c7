import assert from "node:assert/strict";
import { test } from "node:test";
import { occurrenceReader } from "../dist/occurrences.js";
import { LocateResponse } from "../dist/generated/suffixd/v1/search.js";
import { mock } from "./mock.js";

/** Returns a handler that notes each request, and gives one response. */
const noting = (requests, response) => (call) =>
  call.on("data", (request) => {
    requests.push(request);
    call.write(response);
    call.end();
  });

test("a filter sends its comparisons, with a date as an instant", async (t) => {
  const requests = [];
  const { docs } = await mock(t, { count: noting(requests, { version: 1, counts: [0] }) });
  const compare = [
    ["ts", ">=", new Date(Date.UTC(2026, 0, 31))],
    ["n", "!=", 2],
  ];
  await docs.count(["a"], { filter: { where: { lang: "en" }, compare, has: ["by"] } });
  assert.deepEqual(
    requests[0].filter.where.map(({ key, operator, value }) => [key, operator, value]),
    [
      ["lang", "OPERATOR_EQUAL", "en"],
      ["ts", "OPERATOR_GREATER_OR_EQUAL", "2026-01-31T00:00:00.000Z"],
      ["n", "OPERATOR_NOT_EQUAL", "2"],
      ["by", "OPERATOR_PRESENT", ""],
    ],
  );
});

test("a malformed comparison is refused", async (t) => {
  const { docs } = await mock(t, {});
  for (const compare of [
    ["n", "<", 1],
    [["n", "==", 1]],
    [["n", "<"]],
    [["n", "<", [1]]],
    { n: 1 },
  ])
    await assert.rejects(docs.count(["a"], { filter: { compare } }), TypeError);
});

test("patterns are not split for a sample or for the newest first", async (t) => {
  const requests = [];
  const { docs } = await mock(t, { locate: noting(requests, { version: 1, summary: {} }) });
  const patterns = Array(1001).fill("a");
  for (const options of [{ sample: 5 }, { order: "newest" }, {}])
    await docs.locate(patterns, { regex: true, ...options }).toArray();
  assert.deepEqual(
    requests.map((request) => request.patterns.length),
    [1001, 1001, 1000, 1],
  );
});

test("going backward, documents newer than the server's bound are forgotten", () => {
  const read = occurrenceReader(0);
  const hitIn = (id, more) =>
    read(
      LocateResponse.fromPartial({
        patterns: [0],
        documentIds: [id],
        starts: [0],
        lengths: [1],
        ...more,
      }),
    );
  const documents = [
    { id: 3, name: "c" },
    { id: 2, name: "b" },
  ];
  assert.equal(hitIn(3, { documents, newestDocument: 2 }).at(0).document.name, "c");
  assert.equal(hitIn(2).at(0).document.name, "b");
  assert.throws(() => hitIn(3), /an occurrence's document/);
});
