package dev.suffixd.rpc.check;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.rpc.call.Errors;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;

/** Keeps a command that found an address in a data folder from reaching another folder's server. */
public record ServerIdCheck(String id) implements ServerInterceptor {
  /** A call that has this header is refused unless the value is the server's id. */
  public static final Metadata.Key<String> HEADER =
      Metadata.Key.of("suffixd-server-id", Metadata.ASCII_STRING_MARSHALLER);

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    String wanted = headers.get(HEADER);
    if (wanted == null || wanted.equals(id)) {
      return next.startCall(call, headers);
    }
    return Errors.refuse(
        call,
        new DatabaseException(
            Reason.WRONG_FOLDER,
            "another server answers at the address in the data folder; try again, or name the"
                + " server with --server"));
  }
}
