package dev.suffixd.catalog;

/** Why a call failed. The names are those of {@code ErrorReason} in the gRPC API. */
public enum Reason {
  /** An argument is missing or malformed. */
  INVALID_REQUEST,
  /** A document or pattern holds a symbol outside the index's alphabet. */
  INVALID_SYMBOL,
  /** A cursor is damaged, or from another index or request. */
  INVALID_CURSOR,
  /** Something is larger than its limit. */
  LIMIT_EXCEEDED,
  /** A range does not lie within its document. */
  OUT_OF_RANGE,
  /** There is no such index. */
  INDEX_NOT_FOUND,
  /** The index has no such version. */
  VERSION_NOT_FOUND,
  /** The version has no such document. */
  DOCUMENT_NOT_FOUND,
  /** The index name is taken. */
  INDEX_EXISTS,
  /** The index holds the document's name. */
  DOCUMENT_EXISTS,
  /** A write names a document twice. */
  DUPLICATE_NAME,
  /** The index exists with other settings than a write asks for. */
  SETTINGS_DIFFER,
  /** The data folder was opened for reading only. */
  READ_ONLY,
  /** A file's format is older than this release reads, or a node's release is too old. */
  FORMAT_TOO_OLD,
  /** A file's format is newer than this release reads, or a node's release is too new. */
  FORMAT_TOO_NEW,
  /** The call is meant for the server of another data folder. */
  WRONG_FOLDER,
  /** The work does not fit in the memory budget. */
  OUT_OF_MEMORY,
  /** The disk is full. */
  DISK_FULL,
  /** A file is damaged, cut short or missing. */
  DAMAGED_FILE,
  /** The client neither read nor sent for too long. */
  STALLED,
  /** The call was cancelled. */
  CANCELLED,
  /** The database is closing. */
  STOPPING,
  /** The operating system failed a read or a write. */
  IO_FAILED,
  /** A fault in suffixd. */
  INTERNAL,
  /** The server is running as many calls as it may. */
  TOO_MANY_CALLS,
  /** The index is not at the expected version. */
  VERSION_CONFLICT,
  /** A request id came with other changes than before. */
  REQUEST_ID_REUSED,
  /** A purge or a drop would remove a tagged version. */
  TAG_IN_THE_WAY,
  /** An archive is damaged, or the input is not an archive. */
  INVALID_ARCHIVE,
  /** A node's handle is damaged, or from another index or version. */
  INVALID_HANDLE,
  /** The index's layout cannot answer the call. */
  WRONG_LAYOUT,
  /** A regular expression is malformed or too large. */
  INVALID_EXPRESSION,
  /** The server needs a token, and the call has none that it knows. */
  UNAUTHENTICATED,
  /** The token's scope or indexes do not cover the call. */
  PERMISSION_DENIED,
  /** A part of the cluster that the call needs does not answer. */
  CLUSTER_UNAVAILABLE
}
