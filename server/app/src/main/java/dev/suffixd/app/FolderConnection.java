package dev.suffixd.app;

import dev.suffixd.client.OwnChannel;
import dev.suffixd.rpc.access.Access;
import dev.suffixd.rpc.check.ServerIdCheck;
import io.grpc.Channel;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.stub.MetadataUtils;
import java.net.InetSocketAddress;

/**
 * A channel to the indexes of a data folder: through the server that runs on it if one does, else
 * in this process. Its methods throw {@link StartException}.
 */
public final class FolderConnection implements AutoCloseable {
  private final ManagedChannel channel;
  private final Runnable close;

  private FolderConnection(ManagedChannel channel, Runnable close) {
    this.channel = channel;
    this.close = close;
  }

  /** Connects for reading. Any number of readers can run beside each other and a writer. */
  public static FolderConnection forReading(Settings settings) {
    return AddressFile.read(settings.data())
        .map(FolderConnection::to)
        .orElseGet(() -> in(OpenFolder.open(settings, OpenFolder.Role.READER)));
  }

  /**
   * Connects for writing, once no other process is the folder's writer. With no server, closing
   * merges and prunes the indexes that were changed.
   */
  public static FolderConnection forWriting(Settings settings) {
    return OpenFolder.whenWritable(
        settings,
        () -> in(OpenFolder.open(settings, OpenFolder.Role.WRITER)),
        FolderConnection::to);
  }

  private static FolderConnection in(OpenFolder node) {
    return new FolderConnection(node.channel(), node::close);
  }

  private static FolderConnection to(ServerAddress server) {
    Metadata headers = new Metadata();
    headers.put(ServerIdCheck.HEADER, server.id());
    headers.put(Access.HEADER, "Bearer " + server.id());
    OwnChannel own =
        OwnChannel.build(
            NettyChannelBuilder.forAddress(new InetSocketAddress(server.host(), server.port()))
                .usePlaintext()
                .intercept(MetadataUtils.newAttachHeadersInterceptor(headers)));
    return new FolderConnection(own.channel(), own::close);
  }

  /** Returns the channel, for the SDK. */
  public Channel channel() {
    return channel;
  }

  @Override
  public void close() {
    close.run();
  }
}
