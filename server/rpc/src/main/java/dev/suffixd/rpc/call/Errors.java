package dev.suffixd.rpc.call;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Enums;
import com.google.protobuf.Any;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.rpc.Code;
import com.google.rpc.ErrorInfo;
import com.google.rpc.Status;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import io.grpc.ServerCall;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import java.util.Optional;

/** Turns failures into gRPC statuses with an {@code ErrorInfo}. */
public final class Errors {
  private static final String DOMAIN = "suffixd.dev";

  // A status is sent in headers, escaped and in two copies, and clients drop headers over 8 KiB.
  private static final int MESSAGE_BYTES = 1100;
  private static final int DETAIL_BYTES = 500;

  private Errors() {}

  public static StatusRuntimeException status(DatabaseException failure) {
    ErrorInfo.Builder info =
        ErrorInfo.newBuilder().setDomain(DOMAIN).setReason(failure.reason().name());
    failure.details().forEach((key, value) -> info.putMetadata(key, shorten(value, DETAIL_BYTES)));
    return StatusProto.toStatusRuntimeException(
        Status.newBuilder()
            .setCode(code(failure.reason()).getNumber())
            .setMessage(shorten(String.valueOf(failure.getMessage()), MESSAGE_BYTES))
            .addDetails(Any.pack(info.build()))
            .build());
  }

  /** Returns the failure that another node has turned into a status, if it is one. */
  static Optional<DatabaseException> of(io.grpc.Status status, io.grpc.Metadata trailers) {
    try {
      for (Any detail : StatusProto.fromStatusAndTrailers(status, trailers).getDetailsList()) {
        ErrorInfo info = detail.unpack(ErrorInfo.class);
        if (info.getDomain().equals(DOMAIN)) {
          return Optional.of(
              new DatabaseException(
                  Enums.getIfPresent(Reason.class, info.getReason()).or(Reason.FORMAT_TOO_NEW),
                  String.valueOf(status.getDescription()),
                  info.getMetadataMap(),
                  null));
        }
      }
      return Optional.empty();
    } catch (InvalidProtocolBufferException e) {
      return Optional.empty();
    }
  }

  /** Ends a call that has not started, and returns a listener that ignores the rest of it. */
  public static <Q> ServerCall.Listener<Q> refuse(
      ServerCall<Q, ?> call, DatabaseException failure) {
    end(call, failure);
    return new ServerCall.Listener<>() {};
  }

  public static void end(ServerCall<?, ?> call, DatabaseException failure) {
    StatusRuntimeException refusal = status(failure);
    call.close(refusal.getStatus(), requireNonNull(refusal.getTrailers()));
  }

  public static DatabaseException invalid(String message) {
    return new DatabaseException(Reason.INVALID_REQUEST, message);
  }

  /** Cuts out the middle, since a message ends with its remedy and a path with its file. */
  private static String shorten(String text, int bytes) {
    if (text.getBytes(UTF_8).length <= bytes) {
      return text;
    }
    int[] characters = text.codePoints().toArray();
    for (int side = Math.min(characters.length, bytes) / 2; ; side--) {
      String cut =
          new String(characters, 0, side)
              + "…"
              + new String(characters, characters.length - side, side);
      if (cut.getBytes(UTF_8).length <= bytes) {
        return cut;
      }
    }
  }

  private static Code code(Reason reason) {
    return switch (reason) {
      case INVALID_REQUEST,
          INVALID_SYMBOL,
          INVALID_CURSOR,
          LIMIT_EXCEEDED,
          REQUEST_ID_REUSED,
          INVALID_ARCHIVE,
          INVALID_HANDLE,
          INVALID_EXPRESSION ->
          Code.INVALID_ARGUMENT;
      case OUT_OF_RANGE -> Code.OUT_OF_RANGE;
      case INDEX_NOT_FOUND, VERSION_NOT_FOUND, DOCUMENT_NOT_FOUND -> Code.NOT_FOUND;
      case INDEX_EXISTS, DOCUMENT_EXISTS, DUPLICATE_NAME -> Code.ALREADY_EXISTS;
      case SETTINGS_DIFFER,
          READ_ONLY,
          FORMAT_TOO_OLD,
          FORMAT_TOO_NEW,
          WRONG_FOLDER,
          WRONG_LAYOUT,
          TAG_IN_THE_WAY ->
          Code.FAILED_PRECONDITION;
      case UNAUTHENTICATED -> Code.UNAUTHENTICATED;
      case PERMISSION_DENIED -> Code.PERMISSION_DENIED;
      case VERSION_CONFLICT -> Code.ABORTED;
      case OUT_OF_MEMORY, DISK_FULL, TOO_MANY_CALLS -> Code.RESOURCE_EXHAUSTED;
      case DAMAGED_FILE -> Code.DATA_LOSS;
      case STALLED -> Code.DEADLINE_EXCEEDED;
      case CANCELLED -> Code.CANCELLED;
      case STOPPING, CLUSTER_UNAVAILABLE -> Code.UNAVAILABLE;
      case IO_FAILED, INTERNAL -> Code.INTERNAL;
    };
  }
}
