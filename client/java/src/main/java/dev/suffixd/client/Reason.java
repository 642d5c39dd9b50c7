package dev.suffixd.client;

/** Why a call failed. Except for the first three, these are the reasons of {@code errors.proto}. */
public enum Reason {
  /** The server gave no reason, or one that this SDK does not know. */
  UNSPECIFIED,
  /** The server cannot be reached, or the connection broke. */
  UNREACHABLE,
  /** The caller's deadline passed. */
  TIMED_OUT,
  INVALID_REQUEST,
  INVALID_SYMBOL,
  INVALID_CURSOR,
  LIMIT_EXCEEDED,
  OUT_OF_RANGE,
  INDEX_NOT_FOUND,
  VERSION_NOT_FOUND,
  DOCUMENT_NOT_FOUND,
  INDEX_EXISTS,
  /** The metadata has {@code name}, {@code origin} and {@code other}, the holder's source. */
  DOCUMENT_EXISTS,
  /** The metadata has {@code name}, {@code origin} and {@code other}, the first one's origin. */
  DUPLICATE_NAME,
  SETTINGS_DIFFER,
  READ_ONLY,
  FORMAT_TOO_OLD,
  FORMAT_TOO_NEW,
  WRONG_FOLDER,
  OUT_OF_MEMORY,
  DISK_FULL,
  DAMAGED_FILE,
  STALLED,
  CANCELLED,
  STOPPING,
  IO_FAILED,
  INTERNAL,
  TOO_MANY_CALLS,
  /** The metadata has {@code version}, the newest. */
  VERSION_CONFLICT,
  REQUEST_ID_REUSED,
  TAG_IN_THE_WAY,
  INVALID_ARCHIVE,
  INVALID_HANDLE,
  WRONG_LAYOUT,
  INVALID_EXPRESSION,
  UNAUTHENTICATED,
  PERMISSION_DENIED,
  CLUSTER_UNAVAILABLE
}
