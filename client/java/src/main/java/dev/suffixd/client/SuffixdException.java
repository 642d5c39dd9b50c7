package dev.suffixd.client;

import io.grpc.Status;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A failed call. Its message is one sentence with the cause and the remedy. */
public final class SuffixdException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Status.Code code;
  private final Reason reason;
  private final Map<String, String> metadata;

  SuffixdException(
      Status.Code code,
      Reason reason,
      String message,
      Map<String, String> metadata,
      @Nullable Throwable cause) {
    super(message, cause);
    this.code = code;
    this.reason = reason;
    this.metadata = Map.copyOf(metadata);
  }

  SuffixdException(Status.Code code, Reason reason, String message) {
    this(code, reason, message, Map.of(), null);
  }

  /** Returns the gRPC code. */
  public Status.Code code() {
    return code;
  }

  public Reason reason() {
    return reason;
  }

  /** Returns the details that belong to the reason: the metadata of the server's ErrorInfo. */
  public Map<String, String> metadata() {
    return metadata;
  }
}
