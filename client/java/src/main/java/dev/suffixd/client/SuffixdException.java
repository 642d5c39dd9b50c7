package dev.suffixd.client;

import io.grpc.Status;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A failed call. Its message is one sentence with the cause and the remedy. Each {@link Reason} but
 * {@code UNSPECIFIED} has a subclass of its name, to catch it by.
 */
@SuppressWarnings("serial")
public sealed class SuffixdException extends RuntimeException {
  private final Status.Code code;
  private final Reason reason;
  private final Map<String, String> metadata;

  private record Facts(
      Status.Code code,
      Reason reason,
      String message,
      Map<String, String> metadata,
      @Nullable Throwable cause) {}

  private SuffixdException(Facts facts) {
    super(facts.message(), facts.cause());
    this.code = facts.code();
    this.reason = facts.reason();
    this.metadata = Map.copyOf(facts.metadata());
  }

  /** Returns a copy whose metadata has the id with which a write can safely be made again. */
  SuffixdException withRequestId(String id) {
    Map<String, String> more = new HashMap<>(metadata);
    more.put("request_id", id);
    return of(code, reason, String.valueOf(getMessage()), more, getCause());
  }

  static SuffixdException of(Status.Code code, Reason reason, String message) {
    return of(code, reason, message, Map.of(), null);
  }

  static SuffixdException of(
      Status.Code code,
      Reason reason,
      String message,
      Map<String, String> metadata,
      @Nullable Throwable cause) {
    Facts facts = new Facts(code, reason, message, metadata, cause);
    return switch (reason) {
      case UNSPECIFIED -> new SuffixdException(facts);
      case UNREACHABLE -> new Unreachable(facts);
      case TIMED_OUT -> new TimedOut(facts);
      case INVALID_REQUEST -> new InvalidRequest(facts);
      case INVALID_SYMBOL -> new InvalidSymbol(facts);
      case INVALID_CURSOR -> new InvalidCursor(facts);
      case LIMIT_EXCEEDED -> new LimitExceeded(facts);
      case OUT_OF_RANGE -> new OutOfRange(facts);
      case INDEX_NOT_FOUND -> new IndexNotFound(facts);
      case VERSION_NOT_FOUND -> new VersionNotFound(facts);
      case DOCUMENT_NOT_FOUND -> new DocumentNotFound(facts);
      case INDEX_EXISTS -> new IndexExists(facts);
      case DOCUMENT_EXISTS -> new DocumentExists(facts);
      case DUPLICATE_NAME -> new DuplicateName(facts);
      case SETTINGS_DIFFER -> new SettingsDiffer(facts);
      case READ_ONLY -> new ReadOnly(facts);
      case FORMAT_TOO_OLD -> new FormatTooOld(facts);
      case FORMAT_TOO_NEW -> new FormatTooNew(facts);
      case WRONG_FOLDER -> new WrongFolder(facts);
      case OUT_OF_MEMORY -> new OutOfMemory(facts);
      case DISK_FULL -> new DiskFull(facts);
      case DAMAGED_FILE -> new DamagedFile(facts);
      case STALLED -> new Stalled(facts);
      case CANCELLED -> new Cancelled(facts);
      case STOPPING -> new Stopping(facts);
      case IO_FAILED -> new IoFailed(facts);
      case INTERNAL -> new Internal(facts);
      case TOO_MANY_CALLS -> new TooManyCalls(facts);
      case VERSION_CONFLICT -> new VersionConflict(facts);
      case REQUEST_ID_REUSED -> new RequestIdReused(facts);
      case TAG_IN_THE_WAY -> new TagInTheWay(facts);
      case INVALID_ARCHIVE -> new InvalidArchive(facts);
      case INVALID_HANDLE -> new InvalidHandle(facts);
      case WRONG_LAYOUT -> new WrongLayout(facts);
      case INVALID_EXPRESSION -> new InvalidExpression(facts);
      case UNAUTHENTICATED -> new Unauthenticated(facts);
      case PERMISSION_DENIED -> new PermissionDenied(facts);
      case CLUSTER_UNAVAILABLE -> new ClusterUnavailable(facts);
    };
  }

  /** Returns the gRPC code. */
  public final Status.Code code() {
    return code;
  }

  public final Reason reason() {
    return reason;
  }

  /** Returns the details that belong to the reason: the metadata of the server's ErrorInfo. */
  public final Map<String, String> metadata() {
    return metadata;
  }

  /** Tells whether only the call broke, so that a new call can continue its work. */
  final boolean isBreak() {
    return (code == Status.Code.UNAVAILABLE && !Failures.isRefusedHandshake(getCause()))
        || reason == Reason.STALLED;
  }

  /** The server cannot be reached, or the connection broke. */
  public static final class Unreachable extends SuffixdException {
    private Unreachable(Facts facts) {
      super(facts);
    }
  }

  /** The caller's deadline passed. */
  public static final class TimedOut extends SuffixdException {
    private TimedOut(Facts facts) {
      super(facts);
    }
  }

  /** A field is missing or malformed. */
  public static final class InvalidRequest extends SuffixdException {
    private InvalidRequest(Facts facts) {
      super(facts);
    }
  }

  /** A document or pattern holds a symbol outside the index's alphabet. */
  public static final class InvalidSymbol extends SuffixdException {
    private InvalidSymbol(Facts facts) {
      super(facts);
    }
  }

  /** A cursor is damaged, or from another index or request. */
  public static final class InvalidCursor extends SuffixdException {
    private InvalidCursor(Facts facts) {
      super(facts);
    }
  }

  /** Something is larger than its limit. */
  public static final class LimitExceeded extends SuffixdException {
    private LimitExceeded(Facts facts) {
      super(facts);
    }
  }

  /** A range does not lie within its document. */
  public static final class OutOfRange extends SuffixdException {
    private OutOfRange(Facts facts) {
      super(facts);
    }
  }

  /** There is no such index. */
  public static final class IndexNotFound extends SuffixdException {
    private IndexNotFound(Facts facts) {
      super(facts);
    }
  }

  /** The index has no such version or tag. */
  public static final class VersionNotFound extends SuffixdException {
    private VersionNotFound(Facts facts) {
      super(facts);
    }
  }

  /** The version has no such document. */
  public static final class DocumentNotFound extends SuffixdException {
    private DocumentNotFound(Facts facts) {
      super(facts);
    }
  }

  /** The index name is taken. */
  public static final class IndexExists extends SuffixdException {
    private IndexExists(Facts facts) {
      super(facts);
    }
  }

  /** The index holds the document's name. */
  public static final class DocumentExists extends SuffixdException {
    private DocumentExists(Facts facts) {
      super(facts);
    }
  }

  /** A write names a document twice. */
  public static final class DuplicateName extends SuffixdException {
    private DuplicateName(Facts facts) {
      super(facts);
    }
  }

  /** The index exists with other settings than the write asks for. */
  public static final class SettingsDiffer extends SuffixdException {
    private SettingsDiffer(Facts facts) {
      super(facts);
    }
  }

  /** The data folder was opened for reading only. */
  public static final class ReadOnly extends SuffixdException {
    private ReadOnly(Facts facts) {
      super(facts);
    }
  }

  /** A file's format is older than this release reads. */
  public static final class FormatTooOld extends SuffixdException {
    private FormatTooOld(Facts facts) {
      super(facts);
    }
  }

  /** A file's format is newer than this release reads. */
  public static final class FormatTooNew extends SuffixdException {
    private FormatTooNew(Facts facts) {
      super(facts);
    }
  }

  /** The call is meant for the server of another data folder. */
  public static final class WrongFolder extends SuffixdException {
    private WrongFolder(Facts facts) {
      super(facts);
    }
  }

  /** The work does not fit in the memory budget. */
  public static final class OutOfMemory extends SuffixdException {
    private OutOfMemory(Facts facts) {
      super(facts);
    }
  }

  /** The disk is full. */
  public static final class DiskFull extends SuffixdException {
    private DiskFull(Facts facts) {
      super(facts);
    }
  }

  /** A file is damaged, cut short or missing. */
  public static final class DamagedFile extends SuffixdException {
    private DamagedFile(Facts facts) {
      super(facts);
    }
  }

  /** The client neither read nor sent for too long. */
  public static final class Stalled extends SuffixdException {
    private Stalled(Facts facts) {
      super(facts);
    }
  }

  /** The call was cancelled. */
  public static final class Cancelled extends SuffixdException {
    private Cancelled(Facts facts) {
      super(facts);
    }
  }

  /** The server is stopping. */
  public static final class Stopping extends SuffixdException {
    private Stopping(Facts facts) {
      super(facts);
    }
  }

  /** The operating system failed a read or a write. */
  public static final class IoFailed extends SuffixdException {
    private IoFailed(Facts facts) {
      super(facts);
    }
  }

  /** A fault in the server. */
  public static final class Internal extends SuffixdException {
    private Internal(Facts facts) {
      super(facts);
    }
  }

  /** The server is running as many calls as it may. */
  public static final class TooManyCalls extends SuffixdException {
    private TooManyCalls(Facts facts) {
      super(facts);
    }
  }

  /** The index is not at the expected version. */
  public static final class VersionConflict extends SuffixdException {
    private VersionConflict(Facts facts) {
      super(facts);
    }
  }

  /** A request id came with other changes than before. */
  public static final class RequestIdReused extends SuffixdException {
    private RequestIdReused(Facts facts) {
      super(facts);
    }
  }

  /** A purge would remove a tagged version. */
  public static final class TagInTheWay extends SuffixdException {
    private TagInTheWay(Facts facts) {
      super(facts);
    }
  }

  /** An archive is damaged, or is none. */
  public static final class InvalidArchive extends SuffixdException {
    private InvalidArchive(Facts facts) {
      super(facts);
    }
  }

  /** A node's handle is damaged, or from another index or version. */
  public static final class InvalidHandle extends SuffixdException {
    private InvalidHandle(Facts facts) {
      super(facts);
    }
  }

  /** The index's layout cannot answer the call. */
  public static final class WrongLayout extends SuffixdException {
    private WrongLayout(Facts facts) {
      super(facts);
    }
  }

  /** A regular expression is malformed or too large. */
  public static final class InvalidExpression extends SuffixdException {
    private InvalidExpression(Facts facts) {
      super(facts);
    }
  }

  /** The server needs a token, and the call has none that it knows. */
  public static final class Unauthenticated extends SuffixdException {
    private Unauthenticated(Facts facts) {
      super(facts);
    }
  }

  /** The token's scope or indexes do not cover the call. */
  public static final class PermissionDenied extends SuffixdException {
    private PermissionDenied(Facts facts) {
      super(facts);
    }
  }

  /** A part of the cluster that the call needs does not answer. */
  public static final class ClusterUnavailable extends SuffixdException {
    private ClusterUnavailable(Facts facts) {
      super(facts);
    }
  }
}
