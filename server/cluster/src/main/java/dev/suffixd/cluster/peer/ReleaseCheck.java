package dev.suffixd.cluster.peer;

import com.google.protobuf.Message;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.cluster.helix.Release;
import dev.suffixd.cluster.wire.PeerGrpc;
import dev.suffixd.rpc.call.Errors;
import dev.suffixd.rpc.call.SharedCall;
import io.grpc.ClientInterceptor;
import io.grpc.ForwardingServerCallListener.SimpleForwardingServerCallListener;
import io.grpc.HandlerRegistry;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.ServerMethodDefinition;
import io.grpc.stub.MetadataUtils;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Refuses the calls of other nodes that this release could misread: those of a release with no
 * protocol in common, and those with an unknown method or field. That includes the changes that are
 * forwarded to the writer.
 */
final class ReleaseCheck extends HandlerRegistry implements ServerInterceptor {
  private static final Metadata.Key<String> HEADER =
      Metadata.Key.of("suffixd-release", Metadata.ASCII_STRING_MARSHALLER);

  /** Returns what names the caller's release in each call. */
  static ClientInterceptor announce(Release release) {
    Metadata headers = new Metadata();
    headers.put(HEADER, release.encode());
    return MetadataUtils.newAttachHeadersInterceptor(headers);
  }

  /** Returns the error for something that a node's release does not know. */
  static DatabaseException unknown(String node, String what) {
    return new DatabaseException(
        Reason.FORMAT_TOO_NEW,
        "%s runs a release that does not know %s; upgrade all nodes to the same release"
            .formatted(node, what));
  }

  /** Names a field, at any depth of a message, that this release does not know. */
  static Optional<String> unknownField(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().flatMap(each -> unknownField(each).stream()).findFirst();
    }
    if (!(value instanceof Message message)) {
      return Optional.empty();
    }
    return message.getUnknownFields().asMap().keySet().stream()
        .findFirst()
        .map(number -> "field " + number + " of " + message.getDescriptorForType().getName())
        .or(() -> unknownField(List.copyOf(message.getAllFields().values())));
  }

  /** Answers a method that no service of this node has. */
  @Override
  public ServerMethodDefinition<?, ?> lookupMethod(String name, @Nullable String authority) {
    return ServerMethodDefinition.create(
        PeerGrpc.getStepsMethod().toBuilder().setFullMethodName(name).build(),
        (call, _) -> Errors.refuse(call, unknown("another node", "the call " + name)));
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    Release caller = Release.decode(headers.get(HEADER));
    Optional<DatabaseException> refusal = Release.CURRENT.refusal("a node", caller);
    if (refusal.isPresent()) {
      return Errors.refuse(call, refusal.get());
    }
    String method = call.getMethodDescriptor().getFullMethodName();
    if (method.equals(PeerGrpc.getBuildMethod().getFullMethodName())
        && !caller.equals(Release.CURRENT)) {
      return Errors.refuse(call, unknown("another node", "the builds of release " + caller));
    }
    ServerCall<Q, R> shared = new SharedCall<>(call);
    return new Checked<>(shared, next.startCall(shared, headers));
  }

  /** Ends a call at its first message with an unknown field. The service sees a cancellation. */
  private static final class Checked<Q> extends SimpleForwardingServerCallListener<Q> {
    private final ServerCall<Q, ?> call;
    private boolean refused;

    Checked(ServerCall<Q, ?> call, ServerCall.Listener<Q> service) {
      super(service);
      this.call = call;
    }

    @Override
    public void onMessage(Q message) {
      if (refused) {
        return;
      }
      Optional<String> field = unknownField(message);
      if (field.isEmpty()) {
        super.onMessage(message);
        return;
      }
      refused = true;
      Errors.end(call, unknown("another node", field.get()));
      super.onCancel();
    }

    @Override
    public void onHalfClose() {
      if (!refused) {
        super.onHalfClose();
      }
    }

    @Override
    public void onCancel() {
      if (!refused) {
        super.onCancel();
      }
    }

    @Override
    public void onComplete() {
      if (!refused) {
        super.onComplete();
      }
    }
  }
}
