import { type Choice, toChoice, toConstant } from "./choices.js";
import { promised } from "./errors.js";
import type { DescribeClusterResponse } from "./generated/suffixd/v1/cluster.js";
import type { GetIndexResponse } from "./generated/suffixd/v1/index.js";
import * as wire from "./generated/suffixd/v1/index_info.js";
import { checkNames } from "./options.js";

/** What is fixed when an index is made. The server chooses what is left out. */
export interface IndexSettings extends Partial<
  Pick<
    wire.IndexSettings,
    "delimiters" | "blockSize" | "documentListing" | "replicas" | "treeSampling"
  >
> {
  alphabet?: Choice<typeof wire.Alphabet>;
  layout?: Choice<typeof wire.Layout>;
  tree?: Choice<typeof wire.TreeKind>;
  lcp?: Choice<typeof wire.Lcp>;
  text?: Choice<typeof wire.StoredText>;
  search?: Choice<typeof wire.SearchMethod>;
}

export interface VersionInfo extends Omit<wire.VersionInfo, "cause"> {
  cause?: Choice<typeof wire.Cause>;
}

export interface IndexInfo {
  name: string;
  settings: IndexSettings;
  version: VersionInfo;
}

/** An index at one version, with its bytes by shard and by structure. */
export interface IndexDetails extends IndexInfo, Omit<GetIndexResponse, "index" | "nextPage"> {}

/** A cluster as one node sees it. */
export type ClusterInfo = Omit<DescribeClusterResponse, "nextPage">;

/** Returns the first page of a description, with the shards of all its pages. */
export async function allShards<R extends { shards: unknown[]; nextPage: string }>(
  fetch: (page: string) => Promise<R>,
): Promise<Omit<R, "nextPage">> {
  const { nextPage, ...whole } = await fetch("");
  const pages = [whole.shards];
  for (let next = nextPage; next !== "";) {
    const page = await fetch(next);
    pages.push(page.shards);
    next = page.nextPage;
  }
  return { ...whole, shards: pages.flat() };
}

export function settingsToWire(settings: IndexSettings): Partial<wire.IndexSettings> {
  checkNames(
    settings,
    [
      "alphabet",
      "layout",
      "tree",
      "lcp",
      "text",
      "search",
      "treeSampling",
      "delimiters",
      "blockSize",
      "documentListing",
      "replicas",
    ],
    "the settings",
  );
  return {
    ...settings,
    alphabet: toConstant(wire.Alphabet, settings.alphabet, "alphabet"),
    layout: toConstant(wire.Layout, settings.layout, "layout"),
    tree: toConstant(wire.TreeKind, settings.tree, "tree"),
    lcp: toConstant(wire.Lcp, settings.lcp, "lcp"),
    text: toConstant(wire.StoredText, settings.text, "text"),
    search: toConstant(wire.SearchMethod, settings.search, "search"),
  };
}

export function versionInfo(sent: wire.VersionInfo | undefined): VersionInfo {
  const version = promised(sent, "a version");
  return { ...version, cause: toChoice(wire.Cause, version.cause) };
}

export function indexInfo(sent: wire.IndexInfo | undefined): IndexInfo {
  const { name, settings, version } = promised(sent, "an index");
  return {
    name,
    version: versionInfo(version),
    settings: {
      ...settings,
      alphabet: toChoice(wire.Alphabet, settings?.alphabet),
      layout: toChoice(wire.Layout, settings?.layout),
      tree: toChoice(wire.TreeKind, settings?.tree),
      lcp: toChoice(wire.Lcp, settings?.lcp),
      text: toChoice(wire.StoredText, settings?.text),
      search: toChoice(wire.SearchMethod, settings?.search),
    },
  };
}
