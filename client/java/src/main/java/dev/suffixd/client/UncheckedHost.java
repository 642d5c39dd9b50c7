package dev.suffixd.client;

import static java.util.Objects.requireNonNull;

import io.grpc.EquivalentAddressGroup;
import io.grpc.NameResolver;
import io.grpc.Status;
import io.grpc.StatusOr;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Resolves a host name without checking its syntax. gRPC's own resolver refuses the names that
 * {@link URI} does, such as a container's {@code db_1}.
 */
final class UncheckedHost extends NameResolver {
  private final String host;
  private final int port;
  private final Args args;
  private @Nullable Listener2 listener;

  private UncheckedHost(String host, int port, Args args) {
    this.host = host;
    this.port = port;
    this.args = args;
  }

  /** Returns the builder of a channel to a host. */
  @SuppressWarnings("deprecation") // The alternative is a registry that the whole program shares.
  static NettyChannelBuilder channel(String host, int port) {
    return NettyChannelBuilder.forTarget("dns:///" + host)
        .nameResolverFactory(
            new Factory() {
              @Override
              public NameResolver newNameResolver(URI target, Args args) {
                return new UncheckedHost(host, port, args);
              }

              @Override
              public String getDefaultScheme() {
                return "dns";
              }
            });
  }

  @Override
  public String getServiceAuthority() {
    return host + ":" + port;
  }

  @Override
  public void start(Listener2 listener) {
    this.listener = listener;
    refresh();
  }

  @Override
  public void refresh() {
    Listener2 channel = requireNonNull(listener);
    requireNonNull(args.getOffloadExecutor())
        .execute(() -> {
          ResolutionResult result =
              ResolutionResult.newBuilder().setAddressesOrError(lookUp()).build();
          args.getSynchronizationContext().execute(() -> channel.onResult2(result));
        });
  }

  private StatusOr<List<EquivalentAddressGroup>> lookUp() {
    try {
      return StatusOr.fromValue(
          Arrays.stream(InetAddress.getAllByName(host))
              .map(address -> new EquivalentAddressGroup(new InetSocketAddress(address, port)))
              .toList());
    } catch (UnknownHostException e) {
      return StatusOr.fromStatus(
          Status.UNAVAILABLE.withDescription("Unable to resolve host " + host).withCause(e));
    }
  }

  @Override
  public void shutdown() {}
}
