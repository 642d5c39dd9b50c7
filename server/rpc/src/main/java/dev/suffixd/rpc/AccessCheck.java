package dev.suffixd.rpc;

import com.google.protobuf.Descriptors;
import com.google.protobuf.Message;
import dev.suffixd.catalog.DatabaseException;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;

/**
 * Refuses a call by its token: for the scope before any request is read, and for the index at the
 * first request. The services take no other index from later ones. A request that is {@link
 * Unparsed} here is checked by its handler.
 */
record AccessCheck(Access access) implements ServerInterceptor {
  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    Caller caller = Caller.current();
    try {
      caller.enter(access.grant(headers.get(Access.HEADER)), call.getMethodDescriptor());
    } catch (DatabaseException refusal) {
      return Errors.refuse(call, refusal);
    }
    return RequestCheck.ofFirst(
        call,
        next.startCall(call, headers),
        request -> {
          if (request instanceof Message message) {
            ask(message, caller);
          }
        });
  }

  /** Asks for the index in a request's field {@code index}, or in that of its {@code begin}. */
  private static void ask(Message request, Caller caller) {
    Descriptors.FieldDescriptor index = request.getDescriptorForType().findFieldByName("index");
    Descriptors.FieldDescriptor begin = request.getDescriptorForType().findFieldByName("begin");
    if (index != null) {
      caller.ask((String) request.getField(index));
    } else if (begin != null && request.hasField(begin)) {
      ask((Message) request.getField(begin), caller);
    }
  }
}
