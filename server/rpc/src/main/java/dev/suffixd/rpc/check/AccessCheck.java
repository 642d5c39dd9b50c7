package dev.suffixd.rpc.check;

import com.google.protobuf.Descriptors;
import com.google.protobuf.Message;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.rpc.access.Access;
import dev.suffixd.rpc.access.Caller;
import dev.suffixd.rpc.access.GrpcPeer;
import dev.suffixd.rpc.access.PeerUser;
import dev.suffixd.rpc.call.Errors;
import dev.suffixd.rpc.call.SharedCall;
import dev.suffixd.rpc.call.Unparsed;
import dev.suffixd.rpc.http.JsonCall;
import io.grpc.ForwardingServerCall;
import io.grpc.Grpc;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import java.net.InetSocketAddress;

/**
 * Checks a call's user or token. The scope is checked before any request is read, and the index at
 * the first request. The services never take another index from a later request. A request that is
 * {@link Unparsed} here is checked by its handler.
 *
 * <p>A stream's token is checked again at each message, so that revoking it ends the stream.
 */
public record AccessCheck(Access access) implements ServerInterceptor {
  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    Caller caller = Caller.current();
    MethodDescriptor<Q, R> method = call.getMethodDescriptor();
    String header = headers.get(Access.HEADER);
    PeerUser user = user(call, headers);
    Runnable check = () -> caller.enter(access.grant(header, user), method);
    try {
      check.run();
    } catch (DatabaseException refusal) {
      return Errors.refuse(call, refusal);
    }
    if (!access.isRevocable() || method.getType() == MethodDescriptor.MethodType.UNARY) {
      return start(call, headers, next, caller);
    }
    SharedCall<Q, R> stream = new SharedCall<>(call);
    return RequestCheck.ofEach(
        stream, start(checkingEach(stream, check), headers, next, caller), _ -> check.run());
  }

  /** The user header is trusted only on calls with no socket, which only the HTTP port makes. */
  private static PeerUser user(ServerCall<?, ?> call, Metadata headers) {
    if (call.getAttributes().get(Grpc.TRANSPORT_ATTR_REMOTE_ADDR) instanceof InetSocketAddress) {
      return GrpcPeer.user(call);
    }
    String told = headers.get(JsonCall.USER);
    return told == null ? PeerUser.UNKNOWN : PeerUser.valueOf(told);
  }

  private static <Q, R> ServerCall.Listener<Q> start(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next, Caller caller) {
    return RequestCheck.ofFirst(
        call,
        next.startCall(call, headers),
        request -> {
          if (request instanceof Message message) {
            ask(message, caller);
          }
        });
  }

  private static <Q, R> ServerCall<Q, R> checkingEach(SharedCall<Q, R> stream, Runnable check) {
    return new ForwardingServerCall.SimpleForwardingServerCall<>(stream) {
      @Override
      public void sendMessage(R response) {
        try {
          check.run();
        } catch (DatabaseException refusal) {
          Errors.end(stream, refusal);
          return;
        }
        super.sendMessage(response);
      }
    };
  }

  /**
   * Checks access to the index in the request's field {@code index}, or else in {@code
   * begin.index}.
   */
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
