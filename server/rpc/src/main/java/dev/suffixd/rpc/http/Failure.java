package dev.suffixd.rpc.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.google.protobuf.Any;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.rpc.ErrorInfo;
import dev.suffixd.catalog.Reason;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpResponseStatus;
import io.grpc.protobuf.StatusProto;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;

/**
 * An error as the HTTP port reports it.
 *
 * @param status the HTTP status, if the response has not started
 * @param reason as in {@code ErrorInfo}; empty if the error came from gRPC itself
 */
public record Failure(
    int status, Status.Code code, String reason, String message, Map<String, String> metadata) {
  private static final JsonFactory JSON = new JsonFactory();

  /** Describes a call's error. */
  public static Failure of(StatusRuntimeException error) {
    return of(error.getStatus(), Objects.requireNonNullElseGet(error.getTrailers(), Metadata::new));
  }

  /** Describes the end of a call that failed. */
  public static Failure of(Status status, Metadata trailers) {
    ErrorInfo info = ErrorInfo.getDefaultInstance();
    try {
      for (Any detail : StatusProto.fromStatusAndTrailers(status, trailers).getDetailsList()) {
        info = detail.unpack(ErrorInfo.class);
      }
    } catch (InvalidProtocolBufferException e) {
      throw new IllegalStateException("this server's errors have no other details", e);
    }
    return new Failure(
        status(status.getCode()),
        status.getCode(),
        info.getReason(),
        Objects.requireNonNullElse(status.getDescription(), status.getCode().name()),
        info.getMetadataMap());
  }

  static Failure of(Status.Code code, Reason reason, String message) {
    return new Failure(status(code), code, reason.name(), message, Map.of());
  }

  static Failure invalid(String message) {
    return of(Status.Code.INVALID_ARGUMENT, Reason.INVALID_REQUEST, message);
  }

  Failure withStatus(HttpResponseStatus other) {
    return new Failure(other.code(), code, reason, message, metadata);
  }

  /** As {@code google.rpc.Code} maps them. */
  private static int status(Status.Code code) {
    return switch (code) {
      case INVALID_ARGUMENT, FAILED_PRECONDITION, OUT_OF_RANGE -> 400;
      case UNAUTHENTICATED -> 401;
      case PERMISSION_DENIED -> 403;
      case NOT_FOUND -> 404;
      case ALREADY_EXISTS, ABORTED -> 409;
      case RESOURCE_EXHAUSTED -> 429;
      case CANCELLED -> 499;
      case UNIMPLEMENTED -> 501;
      case UNAVAILABLE -> 503;
      case DEADLINE_EXCEEDED -> 504;
      case OK, UNKNOWN, INTERNAL, DATA_LOSS -> 500;
    };
  }

  /** Returns one line of JSON. */
  byte[] line() {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    try (JsonGenerator out = JSON.createGenerator(line)) {
      out.writeStartObject();
      out.writeObjectFieldStart("error");
      out.writeStringField("code", code.name());
      out.writeStringField("reason", reason);
      out.writeStringField("message", message);
      out.writeObjectFieldStart("metadata");
      for (Map.Entry<String, String> entry : metadata.entrySet()) {
        out.writeStringField(entry.getKey(), entry.getValue());
      }
      out.writeEndObject();
      out.writeEndObject();
      out.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException("an array cannot fail to be written", e);
    }
    line.write('\n');
    return line.toByteArray();
  }
}
