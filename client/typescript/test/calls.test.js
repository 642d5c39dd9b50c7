import assert from "node:assert/strict";
import { once } from "node:events";
import { test } from "node:test";
import { Channel, credentials, status } from "@grpc/grpc-js";
import { Client } from "suffixd";
import { mock } from "./mock.js";

const PAGE = { version: 1, cursor: Buffer.from("c"), documents: [{ name: "a" }, { name: "b" }] };

function answer(call, response) {
  call.write(response);
  call.end();
}

for (const way of ["break", "abort", "close"]) {
  test(`${way} inside a loop cancels the call`, async (t) => {
    let cancelled;
    const { client, docs } = await mock(t, {
      listDocuments(call) {
        cancelled = once(call, "cancelled");
        call.write(PAGE);
      },
    });
    const controller = new AbortController();
    const names = [];
    const reading = (async () => {
      for await (const { name } of docs.documents({ signal: controller.signal })) {
        names.push(name);
        if (way === "break") break;
        else if (way === "abort") controller.abort();
        else client.close();
      }
    })();
    if (way === "break") await reading;
    else
      await assert.rejects(
        reading,
        way === "abort" ? { name: "AbortError" } : { reason: "CANCELLED" },
      );
    await cancelled;
    assert.deepEqual(names, ["a"]);
  });
}

test("a signal ends a call that is waiting", async (t) => {
  const controller = new AbortController();
  const { docs } = await mock(t, { count: () => controller.abort(new Error("enough")) });
  await assert.rejects(docs.count(["a"], { signal: controller.signal }), /enough/);
});

test("a slow reader holds the server back", async (t) => {
  let sent = 0;
  const { docs } = await mock(t, {
    count: (call) => answer(call, {}),
    export(call) {
      const send = () => {
        if (++sent < 200) call.write({ data: new Uint8Array(1 << 20) }, send);
      };
      send();
    },
  });
  const archive = docs.upkeep.exportArchive()[Symbol.asyncIterator]();
  await archive.next();
  // Each round trip on the same connection gives the stream a chance to run ahead.
  for (let i = 0; i < 150; i++) await docs.count(["a"]);
  await archive.return();
  assert.ok(sent < 32, `${sent} MiB were sent`);
});

test("counts are exact up to 2^53 - 1 and refused beyond", async (t) => {
  const counts = [2 ** 53 - 1, 2 ** 53];
  const { docs } = await mock(t, { count: (call) => answer(call, { counts: [counts.shift()] }) });
  assert.deepEqual((await docs.count(["a"])).counts, [2 ** 53 - 1]);
  await assert.rejects(docs.count(["a"]), /exact only up to 2\^53/);
});

test("verify's error lists every damaged file", async (t) => {
  const files = Array.from({ length: 40 }, (_, i) => `shard-${i}`);
  const { docs } = await mock(t, {
    verify(call) {
      for (const file of files) call.write({ damage: { file } });
      call.emit("error", { code: status.DATA_LOSS, details: "damaged" });
    },
  });
  await assert.rejects(docs.upkeep.verify(), (error) => {
    assert.deepEqual(
      error.damage.map(({ file }) => file),
      files,
    );
    return true;
  });
});

test("a stream that ends without its summary fails", async (t) => {
  const { docs } = await mock(t, { listDocuments: (call) => answer(call, PAGE) });
  await assert.rejects(docs.documents().toArray(), /without its summary/);
});

test("headers are sent, and a given channel stays open", async (t) => {
  const seen = [];
  const { address } = await mock(t, {
    count(call) {
      seen.push(...call.metadata.get("authorization"));
      answer(call, {});
    },
  });
  const channel = new Channel(address, credentials.createInsecure(), {});
  t.after(() => channel.close());
  for (const authorization of ["one", "two"]) {
    const client = new Client(address, { channel, headers: { authorization } });
    await client.index("docs").count(["a"]);
    client.close();
  }
  assert.deepEqual(seen, ["one", "two"]);
});

test("a server that is gone is unreachable", async (t) => {
  const { docs, server } = await mock(t, {});
  server.forceShutdown();
  await assert.rejects(docs.write([]), { reason: "UNREACHABLE", message: /suffixd serve/ });
});

test("bad input is refused with its cause", async (t) => {
  const { docs } = await mock(t, {});
  await assert.rejects(docs.count("needle"), /must be an array/);
  await assert.rejects(docs.count(["\ud83d"]), /half a surrogate pair/);
  await assert.rejects(docs.count([[1, -2]]), /a token must be/);
  await assert.rejects(docs.count([7]), /symbols must be/);
  await assert.rejects(docs.count(["a"], { strand: "up" }), /forward, reverse, both/);
  await assert.rejects(
    docs.count(["a"], { filter: { where: { lang: [] } } }),
    /no value for 'lang'/,
  );
  await assert.rejects(docs.read("a", { start: 2 ** 53 }), /start must be a whole number/);
  await assert.rejects(docs.documents({ limit: -1 }).toArray(), /limit must be/);
  await assert.rejects(docs.documents({ cursor: "x" }).toArray(), { reason: "INVALID_CURSOR" });
  await assert.rejects(docs.write(["text"]), /a change must be/);
  assert.throws(() => new Client("http://127.0.0.1"), /give HOST:PORT/);
});
