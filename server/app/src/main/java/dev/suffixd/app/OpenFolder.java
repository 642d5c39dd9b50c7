package dev.suffixd.app;

import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.FolderBusyException;
import dev.suffixd.catalog.RetentionChange;
import dev.suffixd.engine.Database;
import dev.suffixd.rpc.Services;
import dev.suffixd.rpc.call.ClusterLink;
import io.grpc.ManagedChannel;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An open data folder with its services, which this process can call with no port. */
final class OpenFolder implements AutoCloseable {
  /** What a process does with the folder. */
  enum Role {
    READER,
    WRITER,
    SERVER
  }

  private final Database database;
  private final @Nullable Joining cluster;
  private final Services services;
  private final io.grpc.Server server;
  private final ManagedChannel channel;

  private OpenFolder(Database database, @Nullable Joining cluster, Settings settings, Role role)
      throws IOException {
    Limits limits = settings.limits();
    if (role != Role.SERVER) {
      // This process is the only client, so a command that waits for its pipe may stall without
      // harm.
      limits = limits.withCalls(limits.calls(), Limits.LONGEST_STALL, limits.analyses());
    }
    // A command prints the error that it gets, so only a server also notes it.
    Consumer<String> faults = role == Role.SERVER ? settings.notes() : _ -> {};
    String name = InProcessServerBuilder.generateName();
    this.database = database;
    this.cluster = cluster;
    this.services =
        cluster != null
            ? cluster.services(settings)
            : new Services(database, ClusterLink.NONE, limits.onCalls(), settings.notes(), faults);
    this.server =
        InProcessServerBuilder.forName(name).addServices(services.definitions()).build().start();
    this.channel = InProcessChannelBuilder.forName(name).build();
  }

  /**
   * Opens the folder.
   *
   * @throws FolderBusyException if it is to be writable and another writer has it
   */
  static OpenFolder open(Settings settings, Role role) {
    return open(settings, role, _ -> null);
  }

  /** The same, in the cluster that {@code joining} opens, if any. */
  static OpenFolder open(
      Settings settings, Role role, Function<CatalogOptions, @Nullable Joining> joining) {
    CatalogOptions defaults = CatalogOptions.defaults();
    int threads = settings.buildThreads() > 0 ? settings.buildThreads() : defaults.buildThreads();
    CatalogOptions options =
        defaults
            .withWritable(role != Role.READER)
            .withBackground(role == Role.SERVER)
            .withRetentionChange(
                new RetentionChange(settings.keepWrites(), settings.keepFor(), false))
            .withScrubEvery(settings.scrubEvery())
            .withBuilds(settings.buildMemory(), threads)
            .withLimits(settings.limits().onDocuments())
            .withNotes(settings.notes());
    Joining cluster;
    Database database;
    try {
      cluster = joining.apply(options);
      database =
          cluster != null
              ? cluster.database()
              : Database.open(
                  settings.data(), options, settings.queryMemory(), settings.limits().onQueries());
    } catch (DatabaseException e) {
      throw new StartException(String.valueOf(e.getMessage()), e);
    }
    try {
      return new OpenFolder(database, cluster, settings, role);
    } catch (IOException e) {
      close(database, cluster);
      throw new StartException("cannot start the services: " + e.getMessage(), e);
    }
  }

  /**
   * Waits to become the folder's writer. If a server opens the folder first, calls {@code served}
   * instead.
   */
  static <T> T whenWritable(
      Settings settings, Supplier<T> open, Function<ServerAddress, T> served) {
    for (boolean first = true; ; first = false) {
      Optional<ServerAddress> server = AddressFile.read(settings.data());
      if (server.isPresent()) {
        return served.apply(server.get());
      }
      try {
        return open.get();
      } catch (FolderBusyException e) {
        if (first) {
          settings
              .notes()
              .accept("Waiting for another suffixd that is writing to " + settings.data());
        }
        pause(e);
      }
    }
  }

  private static void pause(FolderBusyException busy) {
    try {
      Thread.sleep(Duration.ofMillis(50));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new StartException(String.valueOf(busy.getMessage()), e);
    }
  }

  /** Joins the cluster, if there is one, as the node that serves clients on a port. */
  void join(int port) {
    if (cluster != null) {
      cluster.join(services, channel, port);
    }
  }

  Database database() {
    return database;
  }

  Services services() {
    return services;
  }

  ManagedChannel channel() {
    return channel;
  }

  @Override
  public void close() {
    services.close();
    channel.shutdownNow();
    server.shutdownNow();
    close(database, cluster);
  }

  private static void close(Database database, @Nullable Joining cluster) {
    if (cluster != null) {
      cluster.close();
      return;
    }
    try (database) {
      database.catalog().tidy();
    }
  }
}
