import assert from "node:assert/strict";
import { test } from "node:test";
import { status } from "@grpc/grpc-js";
import { SuffixdError } from "suffixd";
import { mock } from "./mock.js";

/** More than the SDK keeps for a retry. */
const MANY = 18;

/** Starts a server that loses the first commit's answer, and notes each commit. */
async function flaky(t) {
  const commits = [];
  const { docs } = await mock(t, {
    write(call) {
      const seen = { names: [] };
      call.on("data", ({ begin, changes, commit }) => {
        if (begin) seen.requestId = begin.requestId;
        for (const { put } of changes?.changes ?? []) if (put) seen.names.push(put.name);
        if (!commit) return;
        if (commits.push(seen) === 1) return call.emit("error", { code: status.UNAVAILABLE });
        call.write({ result: { added: seen.names.length } });
        call.end();
      });
    },
  });
  return { docs, commits };
}

function* megabytes(count, fill = 0) {
  for (let i = 0; i < count; i++) yield { name: `${i}`, content: Buffer.alloc(1 << 20, fill) };
}

for (const [kind, count, source] of [
  ["a small generator", 2, () => megabytes(2)],
  ["a large array", MANY, () => [...megabytes(MANY)]],
  ["a large function", MANY, () => () => megabytes(MANY)],
]) {
  test(`${kind} is written again in full, with the same id`, async (t) => {
    const { docs, commits } = await flaky(t);
    assert.equal((await docs.write(source())).added, count);
    assert.ok(commits[0].requestId);
    assert.deepEqual(commits[1], commits[0]);
  });
}

test("a large generator is not retried, and the error has the id", async (t) => {
  const { docs, commits } = await flaky(t);
  const error = await docs.write(megabytes(MANY)).catch((thrown) => thrown);
  assert.match(error.message, /can be read only once/);
  assert.deepEqual(
    commits.map(({ requestId }) => requestId),
    [error.metadata.requestId],
  );
});

for (const [kind, second] of [
  ["fewer", () => megabytes(1)],
  ["other", () => megabytes(MANY, 1)],
]) {
  test(`a function that gives ${kind} changes on a retry is not committed`, async (t) => {
    const { docs, commits } = await flaky(t);
    const sources = [megabytes(MANY), second()];
    await assert.rejects(
      docs.write(() => sources.shift()),
      /gave other changes/,
    );
    assert.equal(commits.length, 1);
  });
}

test("a source that fails like a connection is not taken for one", async (t) => {
  const { docs, commits } = await flaky(t);
  function* failing() {
    yield* megabytes(1);
    throw new SuffixdError(status.UNAVAILABLE, "UNREACHABLE", "the other server is gone");
  }
  await assert.rejects(docs.write(failing()), /the other server is gone/);
  assert.deepEqual(commits, []);
});

test("a signal ends a write whose source is stuck", async (t) => {
  const { docs } = await flaky(t);
  const controller = new AbortController();
  async function* stuck() {
    yield await new Promise(() => controller.abort());
  }
  await assert.rejects(docs.write(stuck(), { signal: controller.signal }), { name: "AbortError" });
});
