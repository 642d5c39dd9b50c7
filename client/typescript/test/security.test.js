import assert from "node:assert/strict";
import { test } from "node:test";
import { inspect } from "node:util";
import { Channel, credentials } from "@grpc/grpc-js";
import { Client } from "suffixd";
import { mock } from "./mock.js";

test("bad options are refused with their cause", async (t) => {
  const { address } = await mock(t, {});
  const junk = "-----BEGIN secret";
  for (const [options, cause] of [
    [{ tls: { ca: "missing.pem" } }, /tls.ca in missing.pem \(ENOENT/],
    [{ tls: { ca: new URL("mock.js", import.meta.url) } }, /mock.js \(it is not PEM/],
    [{ tls: { ca: Buffer.from(junk) } }, /cannot use tls.ca \(/],
    [{ tls: { cert: junk } }, /give both/],
    [{ tls: { key: junk } }, /give both/],
    [{ tls: { cert: junk, key: junk } }, /cannot use tls.cert \(/],
    [{ tls: "ca.pem" }, /tls must be/],
    [{ tls: true, credentials: credentials.createInsecure() }, /only one of/],
    [{ token: " \n" }, /suffixd token create/],
    [{ token: "secret\nmore" }, /suffixd token create/],
    [{ token: "secreté" }, /suffixd token create/],
    [{ token: "secret", headers: { Authorization: "secret" } }, /leave that out/],
  ]) {
    assert.throws(
      () => new Client(address, options),
      (error) => {
        assert.ok(error instanceof TypeError);
        assert.match(error.message, cause);
        assert.doesNotMatch(inspect(error), /secret/);
        return true;
      },
    );
  }
});

test("a token goes over a given channel, and is never printed", async (t) => {
  const seen = [];
  const { address } = await mock(t, {
    count(call) {
      seen.push(...call.metadata.get("authorization"));
      call.write({});
      call.end();
    },
  });
  const channel = new Channel(address, credentials.createInsecure(), {});
  t.after(() => channel.close());
  const client = new Client(address, { channel, token: " secret\n" });
  const docs = client.index("docs");
  await docs.count(["a"]);
  assert.deepEqual(seen, ["Bearer secret"]);
  const objects = [client, docs, docs.tree(), docs.upkeep, docs.analyzer, docs.locate(["a"])];
  assert.doesNotMatch(inspect(objects, { depth: Infinity }), /secret/);
});
