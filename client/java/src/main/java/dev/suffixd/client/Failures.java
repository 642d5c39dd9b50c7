package dev.suffixd.client;

import com.google.protobuf.Any;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.rpc.ErrorInfo;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.protobuf.StatusProto;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Turns what went wrong with a call into a {@link SuffixdException}. */
final class Failures {
  private static final String DOMAIN = "suffixd.dev";

  private Failures() {}

  static SuffixdException of(Status status, Metadata trailers, String address) {
    Status.Code code = status.getCode();
    String description = Objects.requireNonNullElse(status.getDescription(), code.name());
    ErrorInfo info = errorInfo(status, trailers);
    if (info != null) {
      Reason reason = Wire.constant(Reason.UNSPECIFIED, info.getReason());
      return SuffixdException.of(code, reason, description, info.getMetadataMap(), null);
    }
    if (code == Status.Code.RESOURCE_EXHAUSTED
        && description.contains("message exceeds maximum size")
        && status.getCause() == null) {
      return SuffixdException.of(
          code,
          Reason.LIMIT_EXCEEDED,
          "a request is too large for %s (%s); send less at once, or raise the server's --max-message"
              .formatted(address, description));
    }
    if (isBrokenConnection(status)) {
      code = Status.Code.UNAVAILABLE;
    }
    Reason reason =
        switch (code) {
          case UNAVAILABLE -> Reason.UNREACHABLE;
          case DEADLINE_EXCEEDED -> Reason.TIMED_OUT;
          case CANCELLED -> Reason.CANCELLED;
          default -> Reason.UNSPECIFIED;
        };
    String message =
        switch (code) {
          case UNAVAILABLE ->
              isTlsFailure(status.getCause())
                  ? "TLS with %s failed (%s); check that the server uses TLS, the CA, the host's name and the client certificate"
                      .formatted(address, tlsCause(status.getCause(), description))
                  : unreachable(address, rootCause(status.getCause(), description));
          case DEADLINE_EXCEEDED ->
              "the call to " + address + " passed its deadline; allow more time";
          case UNIMPLEMENTED ->
              address
                  + " does not have this call ("
                  + description
                  + "); check that it is a suffixd server, and not an older one";
          default ->
              "the call to "
                  + address
                  + " failed with "
                  + code
                  + ": "
                  + rootCause(status.getCause(), description);
        };
    return SuffixdException.of(code, reason, message, Map.of(), status.getCause());
  }

  static SuffixdException silent(String address, Duration waited) {
    return SuffixdException.of(
        Status.Code.UNAVAILABLE,
        Reason.UNREACHABLE,
        unreachable(address, "no answer in " + waited.toSeconds() + " s"));
  }

  static SuffixdException cancelled(String why) {
    return SuffixdException.of(Status.Code.CANCELLED, Reason.CANCELLED, why);
  }

  /** Also sets the thread's interrupt flag again. */
  static SuffixdException interrupted() {
    Thread.currentThread().interrupt();
    return cancelled("the call was cancelled because its thread was interrupted");
  }

  static SuffixdException protocol(String fault) {
    return SuffixdException.of(
        Status.Code.INTERNAL, Reason.INTERNAL, "the server broke the protocol: " + fault);
  }

  /** A server that stops resets its streams, and gRPC reports that as a cancellation. */
  private static boolean isBrokenConnection(Status status) {
    return switch (status.getCode()) {
      case CANCELLED -> String.valueOf(status.getDescription()).startsWith("RST_STREAM");
      case UNKNOWN -> status.getCause() instanceof IOException;
      default -> false;
    };
  }

  private static String unreachable(String address, String why) {
    return "cannot reach a server at "
        + address
        + " ("
        + why
        + "); check the address, that 'suffixd serve' runs there, and whether it needs TLS";
  }

  private static boolean isTlsFailure(@Nullable Throwable cause) {
    return cause != null && (cause instanceof SSLException || isTlsFailure(cause.getCause()));
  }

  /**
   * Tells whether either side refused the other's certificate, in which case a retry cannot help.
   */
  static boolean isRefusedHandshake(@Nullable Throwable cause) {
    return cause != null
        && ((cause instanceof javax.net.ssl.SSLHandshakeException
                && !(cause
                    instanceof
                    io.grpc.netty.shaded.io.netty.handler.ssl.SslHandshakeTimeoutException))
            || isRefusedHandshake(cause.getCause()));
  }

  /** If the peer does not speak TLS, Netty appends a dump of the bytes that it received. */
  private static String tlsCause(@Nullable Throwable cause, String otherwise) {
    return rootCause(cause, otherwise).replaceFirst(": \\p{XDigit}{16,}$", "");
  }

  private static String rootCause(@Nullable Throwable cause, String otherwise) {
    String message = otherwise;
    for (Throwable next = cause; next != null; next = next.getCause()) {
      message = Objects.requireNonNullElse(next.getMessage(), message);
    }
    // Netty's native transport starts with the name of the system call.
    return message.replaceFirst("^\\w+\\(\\.\\.\\) failed( with error\\(-?\\d+\\))?: ", "");
  }

  private static @Nullable ErrorInfo errorInfo(Status status, Metadata trailers) {
    try {
      for (Any detail : StatusProto.fromStatusAndTrailers(status, trailers).getDetailsList()) {
        if (detail.is(ErrorInfo.class)
            && detail.unpack(ErrorInfo.class).getDomain().equals(DOMAIN)) {
          return detail.unpack(ErrorInfo.class);
        }
      }
      return null;
    } catch (InvalidProtocolBufferException | IllegalArgumentException unreadable) {
      return null;
    }
  }
}
