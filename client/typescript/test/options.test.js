import assert from "node:assert/strict";
import { test } from "node:test";
import { Client } from "suffixd";
import { mock } from "./mock.js";

const WRONG = { wrong: 1 };
const where = { lang: "en" };

function answering(response) {
  return (call) => {
    call.write(response);
    call.end();
  };
}

/** Runs a call to its end, whether it gives a promise or a stream. */
async function finish(call) {
  const result = await call();
  await (result?.toArray?.() ?? result?.next?.());
}

test("where outside filter is an error, and not the unfiltered count", async (t) => {
  const { docs } = await mock(t, { count: answering({ counts: [7] }) });
  await assert.rejects(docs.count(["a"], { where }), {
    name: "TypeError",
    message: /'where'.*filter/,
  });
  assert.deepEqual((await docs.count(["a"], { filter: { where }, other: undefined })).counts, [7]);
});

test("every call refuses an unknown option", async (t) => {
  const { client, docs, address } = await mock(t, {
    navigate: answering({ arrivals: [{ nodes: [{ handle: Buffer.from("h") }] }] }),
  });
  const tree = docs.tree();
  const node = await tree.root();
  // Each method is listed with its arguments before the options.
  const owners = [
    [
      client,
      {
        createIndex: ["a", {}],
        listIndexes: [],
        describeCluster: [],
        deleteIndex: ["a"],
        importArchive: ["a", new Uint8Array()],
      },
    ],
    [
      docs,
      {
        pin: [],
        info: [],
        write: [[]],
        count: [["a"]],
        locate: [["a"]],
        documents: [],
        groups: ["a"],
        keys: [],
        extract: [[]],
        read: ["a"],
        nextSymbols: ["a"],
        match: [[]],
        tree: [],
      },
    ],
    [
      docs.upkeep,
      {
        folders: [],
        versions: [],
        setTag: ["t"],
        moveTag: ["t"],
        deleteTag: ["t"],
        restore: [],
        merge: [],
        retention: [],
        setRetention: [],
        prune: [],
        purge: [["a"]],
        verify: [],
        exportArchive: [],
      },
    ],
    [
      docs.analyzer,
      {
        repeats: [],
        sharedMatches: [],
        duplicates: [],
        uniqueSubstrings: [],
        factorize: ["a"],
        mine: [],
      },
    ],
    [tree, { root: [], find: ["a"], navigate: [[]], walk: [], commonExtensions: [[]] }],
    [
      node,
      {
        handle: [],
        parent: [],
        child: ["a"],
        children: [],
        firstChild: [],
        nextSibling: [],
        suffixLink: [],
        weinerLink: ["a"],
        lca: ["a"],
        ancestor: [1],
        letter: [0],
        walk: [],
        locate: [],
      },
    ],
  ];
  const noOptions = ["constructor", "index", "close", "at", "begin", "follow", "handleIn"];
  for (const [owner, methods] of owners) {
    const unlisted = Object.getOwnPropertyNames(Object.getPrototypeOf(owner)).filter(
      (name) =>
        !(name in methods) && !noOptions.includes(name) && !(owner === tree && name === "locate"),
    );
    assert.deepEqual(unlisted, []);
    for (const [name, given] of Object.entries(methods))
      await assert.rejects(
        finish(() => owner[name](...given, WRONG)),
        /'wrong' is unknown/,
        name,
      );
  }
  assert.throws(() => new Client(address, WRONG), /'wrong' is unknown/);
  assert.throws(() => new Client(address, { tls: WRONG }), /'wrong' is unknown/);
  assert.throws(() => node.locate({ filter: { where } }), /'filter' is unknown/);
  assert.throws(() => node.walk({ start: "a" }), /leave out 'start'/);
});

test("a nested object refuses an unknown name, and a value that would be lost", async (t) => {
  const waiting = (call) => call.resume();
  const { client, docs } = await mock(t, { write: waiting, match: waiting });
  const position = { document: "a", position: 0 };
  const unknown = [
    () => docs.count(["a"], { filter: WRONG }),
    () => docs.tree({ filter: WRONG }).root(),
    () => docs.locate(["a"], { context: WRONG }),
    () => client.createIndex("a", WRONG),
    () => docs.write([], { create: WRONG }),
    () => docs.write([{ name: "a", content: "a", ...WRONG }]),
    () => docs.write([{ delete: "a", ...WRONG }]),
    () => docs.write([{ sweep: { source: "/a", ...WRONG } }]),
    () => docs.write([{ sweep: { source: "/a" }, ...WRONG }]),
    () => docs.write([{ remember: { path: "/a", ...WRONG } }]),
    () => docs.write([{ remember: { path: "/a" }, ...WRONG }]),
    () => docs.write([{ forget: "/a", ...WRONG }]),
    () => docs.extract([{ document: "a", ...WRONG }]),
    () => docs.match([{ content: "a", ...WRONG }]),
    () => docs.analyzer.mine({ by: "a", emerging: WRONG }),
    () => docs.tree().navigate([WRONG]),
    () => docs.tree().navigate([{ moves: [{ children: WRONG }] }]),
    () => docs.tree().find({ ...position, ...WRONG }),
    () => docs.tree().commonExtensions([[position, { document: "a", ...WRONG }]]),
  ];
  for (const call of unknown) await assert.rejects(finish(call), /'wrong' is unknown/, `${call}`);
  const lost = [
    () => docs.count(["a"], { filter: "*.md" }),
    () => docs.count(["a"], { filter: { where: new Map([["lang", "en"]]) } }),
    () => docs.count(["a"], { filter: { where: { meta: where } } }),
    () => docs.analyzer.mine({ by: "a", min: new Map([["a", 1]]) }),
    () => docs.write([{ name: "a", content: "a", metadata: new Map([["a", 1]]) }]),
    () => docs.tree().navigate([{ moves: [{ child: "a", letter: 0 }] }]),
    () => docs.write([{ remember: { path: "/a", metadata: { a: 1 } } }]),
  ];
  for (const call of lost) await assert.rejects(finish(call), TypeError, `${call}`);
});
