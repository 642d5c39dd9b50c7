/**
 * The fields of the protos' messages that the console reads. Only types. A 64-bit number is a
 * string here, and `bytes` are base64.
 */

/**
 * @typedef {{text?: string, data?: string, tokens?: {ids: number[]}}} Symbols
 * @typedef {{id: string, name: string, length: string, source: string, metadata: string}} Document
 * @typedef {{done: string, total: string}} Progress
 * @typedef {{sent: string, stop_reason: string}} Summary
 * @typedef {{key: string, operator: string, value: string}} Condition
 * @typedef {{include: string[], exclude: string[], where: Condition[]}} Filter
 * @typedef {{value?: string, documents: string, counts: {count: string}[]}} Group
 * @typedef {{keys: string[], more: boolean}} Keys
 * @typedef {{name: string, bytes: string}} StructureInfo
 * @typedef {{name: string, settings: IndexSettings, version: VersionInfo}} IndexInfo
 * @typedef {{content: Symbols, start: number, clipped_before: boolean, clipped_after: boolean}} Context
 * @typedef {{symbol?: number, count: string}} NextSymbol
 * @typedef {{absent: boolean, nodes: TreeNode[], more: boolean}} Arrival
 */

/**
 * A line of the answer to an upload: a piece of a query, or the last line.
 *
 * @typedef {object} QueryLine
 * @property {string} name
 * @property {string} data
 * @property {boolean} more
 * @property {{format: string, skipped: number, notes: string[]}} [summary]
 */

/**
 * @typedef {object} IndexSettings
 * @property {string} alphabet
 * @property {string} layout
 * @property {string} tree
 * @property {string} lcp
 * @property {number} block_size
 * @property {string} search
 * @property {number} tree_sampling
 * @property {string} text
 * @property {boolean} document_listing
 */

/**
 * @typedef {object} VersionInfo
 * @property {string} version
 * @property {string} create_time
 * @property {string} documents
 * @property {string} symbols
 * @property {string} bytes
 * @property {number} shards
 * @property {string} cause
 * @property {string[]} tags
 */

/**
 * @typedef {object} GetIndexResponse
 * @property {IndexInfo} index
 * @property {ShardInfo[]} shards
 * @property {StructureInfo[]} structures
 * @property {string} next_page
 */

/**
 * @typedef {object} ShardInfo
 * @property {string} id
 * @property {string} documents
 * @property {string} deleted_documents
 * @property {string} symbols
 * @property {string} bytes
 * @property {StructureInfo[]} structures
 */

/**
 * @typedef {object} LocateResponse
 * @property {Document[]} documents
 * @property {string[]} document_ids
 * @property {number[]} starts
 * @property {number[]} lengths
 * @property {boolean[]} reverse
 * @property {number[]} lines
 * @property {number[]} mismatches
 * @property {Context[]} contexts
 * @property {string[]} totals
 * @property {string} cursor
 * @property {Progress} [progress]
 * @property {Summary} [summary]
 */

/**
 * @typedef {object} Match
 * @property {number} query_start
 * @property {number} query_end
 * @property {boolean} reverse
 * @property {string} count
 * @property {{document: number, start: number}[]} occurrences
 * @property {boolean} more
 */

/**
 * @typedef {object} MatchResponse
 * @property {{number: string, matches: Match[]}[]} queries
 * @property {Document[]} documents
 * @property {Progress} [progress]
 * @property {Summary} [summary]
 */

/**
 * @typedef {object} TreeNode
 * @property {number} depth
 * @property {string} count
 * @property {boolean} leaf
 * @property {Symbols} [string]
 * @property {Document} [document]
 * @property {number} start
 * @property {string} handle
 */

/**
 * @typedef {{
 *   "Index/GetIndex": GetIndexResponse,
 *   "Search/Count": {counts: string[]},
 *   "Search/ListKeys": Keys,
 *   "Search/NextSymbols": {symbols: NextSymbol[], more: boolean},
 *   "Tree/Navigate": {arrivals: Arrival[], unanswered: number},
 * }} Calls
 */

/**
 * @typedef {{
 *   "Index/ListIndexes": {indexes: IndexInfo[]},
 *   "Index/ListVersions": {versions: VersionInfo[]},
 *   "Search/Extract": {pieces: {range: number, content?: Symbols}[]},
 *   "Search/ListDocuments": {documents: Document[]},
 *   "Search/ListGroups": {groups: Group[]},
 *   "Search/Locate": LocateResponse,
 *   "Search/Match": MatchResponse,
 * }} Streams
 */

export {};
