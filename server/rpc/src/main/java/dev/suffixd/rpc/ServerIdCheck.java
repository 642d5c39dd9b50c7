package dev.suffixd.rpc;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;

/** Keeps a command that found an address in a data folder from reaching another folder's server. */
record ServerIdCheck(String id) implements ServerInterceptor {
  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    String wanted = headers.get(Services.SERVER_ID);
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
