// The driver that client/conformance/README.md describes.
import { createReadStream, createWriteStream } from "node:fs";
import { createInterface } from "node:readline";
import { pipeline } from "node:stream/promises";
import { status } from "@grpc/grpc-js";
import { Client, SuffixdError, Utf8Offsets } from "suffixd";
import { formatAnswer, move, nodeRef, parseOperation } from "./notation.js";

const ABSENT = { absent: true };
const { env } = process;
const files = { ca: env.SUFFIXD_TLS_CA, cert: env.SUFFIXD_TLS_CERT, key: env.SUFFIXD_TLS_KEY };
const client = new Client(env.SUFFIXD_SERVER, {
  tls: Object.values(files).some(Boolean) ? files : env.SUFFIXD_TLS === "true",
  token: env.SUFFIXD_TOKEN,
});
const lines = createInterface({ input: process.stdin })[Symbol.asyncIterator]();
let pinnedView;

/** Leaves out the fields that are arguments of a call, or for the driver itself. */
const NO_OPTIONS = new Set(
  `op index options patterns queries prefix document documents changes pinned
   take pauseAfter keepCursor sums clip`.split(/\s+/),
);
const optionsOf = (op) => ({
  ...Object.fromEntries(Object.entries(op).filter(([name]) => !NO_OPTIONS.has(name))),
  ...op.options,
});
const treeOf = (view, { clip }) => view.tree({ clip });
const keptOf = ({ keepWrites, keepFor }) => ({ keepWrites, keepForMs: keepFor && keepFor * 1000 });
const retention = ({ keepWrites, keepForMs }) => ({ keepWrites, keepFor: keepForMs / 1000 });
const all = async (stream, convert = (item) => item) => ({
  results: (await stream.toArray()).map(convert),
});

async function read(stream, op, visit) {
  let count = 0;
  for await (const item of stream) {
    visit(item);
    if (++count === op.take) break;
    if (count === op.pauseAfter) {
      console.log(formatAnswer({ paused: true }));
      await lines.next();
    }
  }
  return {
    totals: stream.totals,
    stopReason: stream.summary?.stopReason,
    cursor: op.keepCursor ? stream.cursor : undefined,
  };
}

async function collect(stream, op, convert = (item) => item) {
  const results = [];
  return { ...(await read(stream, op, (item) => results.push(convert(item)))), results };
}

async function sums(stream, op) {
  const answer = { count: 0, sumOfStarts: 0, checksum: 0 };
  const rest = await read(stream, op, ({ start, pattern }) => {
    answer.count++;
    answer.sumOfStarts += start;
    answer.checksum = (answer.checksum * 31 + start + pattern) % 1_000_000_007;
  });
  return { ...answer, ...rest };
}

const hit = (found) => ({
  ...found,
  length: found.end - found.start,
  reverse: found.strand === "reverse",
  context: found.context?.content,
});
const unitsOf = (symbols) => (typeof symbols === "string" ? Buffer.from(symbols) : symbols);

const OPERATIONS = {
  CreateIndex: (_, op) => client.createIndex(op.index, op.settings),
  async GetIndex(view) {
    const { name, settings, version, shards } = await view.info();
    return { name, ...settings, ...version, shardList: shards };
  },
  ListIndexes: async () => ({ results: await client.listIndexes() }),
  async DescribeCluster() {
    const { nodes, shards } = await client.describeCluster();
    return { results: nodes, shardList: shards };
  },
  DeleteIndex: (_, op) => client.deleteIndex(op.index, optionsOf(op)),
  Write: (view, op) =>
    view.write(
      (op.changes ?? []).map(({ put, remember, forget, deleteWhere, delete: gone }) => {
        if (deleteWhere) return { deleteWhere };
        if (remember) return { remember };
        if (forget) return { forget: forget.path };
        return put ? { content: "", ...put } : { delete: gone.name, missingOk: gone.missingOk };
      }),
      optionsOf(op),
    ),
  ListFolders: async (view) => ({ results: await view.upkeep.folders() }),
  ListVersions: async (view) => ({ results: await view.upkeep.versions() }),
  async SetTag(view, op) {
    const { version, previousVersion } = await view.upkeep.moveTag(op.tag);
    return { ...version, previousVersion };
  },
  DeleteTag: async (view, op) => ({ version: await view.upkeep.deleteTag(op.tag) }),
  Restore: (view) => view.upkeep.restore(),
  Merge: (view) => view.upkeep.merge(),
  GetRetention: async (view) => retention(await view.upkeep.retention()),
  SetRetention: async (view, op) =>
    retention(await view.upkeep.setRetention({ ...keptOf(op), reset: op.reset })),
  Prune: (view, op) => view.upkeep.prune(keptOf(op)),
  Purge: (view, op) => view.upkeep.purge(op.documents, optionsOf(op)),
  Verify: (view, op) => view.upkeep.verify(optionsOf(op)),
  Export: (view, op) => pipeline(view.upkeep.exportArchive(), createWriteStream(op.file)),
  Import: (_, op) => client.importArchive(op.index, createReadStream(op.file)),

  Count: (view, op) => view.count(op.patterns ?? [], optionsOf(op)),
  Locate: (view, op) =>
    (op.sums ? sums : collect)(view.locate(op.patterns ?? [], optionsOf(op)), op, hit),
  ListDocuments: (view, op) => collect(view.documents(optionsOf(op)), op),
  ListGroups: (view, { by, ...op }) =>
    all(view.groups(by ?? "", optionsOf(op)), (group) => ({
      ...group,
      missing: group.value === undefined,
    })),
  ListKeys: (view) => view.keys(),
  async Extract(view, op) {
    const ranges = [];
    for await (const { range, content } of view.extract(op.ranges))
      (ranges[range] ??= []).push(unitsOf(content));
    const join = (pieces) =>
      pieces[0] instanceof Uint32Array
        ? Uint32Array.from(pieces.flatMap((piece) => [...piece]))
        : new Uint8Array(Buffer.concat(pieces));
    return { results: ranges.map((pieces) => ({ content: join(pieces) })) };
  },
  async NextSymbols(view, op) {
    const { symbols, ...rest } = await view.nextSymbols(op.prefix ?? "", optionsOf(op));
    return {
      ...rest,
      results: symbols.map((next) => ({ ...next, end: next.symbol === undefined })),
    };
  },
  Match: (view, op) =>
    all(view.match(op.queries, optionsOf(op)), (match) => ({
      ...match,
      query: match.query.name,
      occurrences: match.occurrences.map((at) => ({ ...at, source: at.document.source })),
      reverse: match.strand === "reverse",
    })),

  async Navigate(view, op) {
    const paths = op.paths.map(({ start, moves = [] }) => ({
      start: nodeRef(start),
      moves: moves
        .map(move)
        .map(([name, value]) => (value === undefined ? name : { [name]: value })),
    }));
    return {
      results: (await treeOf(view, op).navigate(paths)).map(({ nodes }) => nodes[0] ?? ABSENT),
    };
  },
  Walk: (view, op) =>
    collect(treeOf(view, op).walk({ ...optionsOf(op), start: nodeRef(op.start) }), op),
  CommonExtensions: async (view, op) => ({
    lengths: await view
      .tree()
      .commonExtensions(op.pairs.map(({ first, second }) => [first, second])),
  }),

  Repeats: (view, op) => all(view.analyzer.repeats(optionsOf(op))),
  SharedMatches: (view, op) => all(view.analyzer.sharedMatches(optionsOf(op))),
  Duplicates: (view, op) => all(view.analyzer.duplicates(optionsOf(op))),
  UniqueSubstrings: (view, op) => all(view.analyzer.uniqueSubstrings(optionsOf(op))),
  Factorize: (view, op) =>
    all(view.analyzer.factorize(op.document, optionsOf(op)), (factor) => ({
      ...factor,
      new: factor.source === undefined,
    })),
  async Mine(view, op) {
    const findings = view.analyzer.mine(optionsOf(op));
    const answer = await all(findings, (mined) => ({
      ...mined,
      frequencies: [...mined.frequencies.values()],
    }));
    return { ...answer, groups: findings.groups };
  },

  async Pin(view) {
    pinnedView = await view.pin();
    return (await pinnedView.info()).version;
  },
  async Node(view, op) {
    let node = await treeOf(view, op).find(nodeRef(op.start));
    for (const [name, value] of (op.moves ?? []).map(move)) node = await node?.[name](value);
    if (!node || !op.read) return node ?? ABSENT;
    if (op.read === "locate") return all(node.locate());
    if (op.read === "letter") {
      const letter = await node.letter(op.at ?? 0);
      return letter === undefined ? ABSENT : { letter: unitsOf(letter)[0] };
    }
    const results = [];
    for await (const child of node.children()) results.push(child);
    return { results };
  },
  Slice(view, op) {
    const offsets = new Utf8Offsets(op.text);
    return all(view.locate(op.patterns, { order: "document" }), ({ start, end }) =>
      op.text.slice(offsets.index(start), offsets.index(end)),
    );
  },
};

for await (const line of lines) {
  const op = parseOperation(line);
  try {
    const view = op.pinned ? pinnedView : client.index(op.index);
    console.log(formatAnswer((await OPERATIONS[op.op](view, op)) ?? {}));
  } catch (error) {
    if (!(error instanceof SuffixdError)) throw error;
    const fromServer = !["UNSPECIFIED", "UNREACHABLE", "TIMED_OUT"].includes(error.reason);
    console.log(
      formatAnswer({
        error: fromServer ? error.reason : status[error.code],
        message: error.message,
      }),
    );
  }
}
client.close();
