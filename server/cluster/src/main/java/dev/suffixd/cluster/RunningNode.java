package dev.suffixd.cluster;

import com.google.common.net.HostAndPort;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.suffixd.catalog.Catalog;
import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.cluster.helix.Assignments;
import dev.suffixd.cluster.helix.ClusterView;
import dev.suffixd.cluster.helix.HelixNode;
import dev.suffixd.cluster.helix.NodeInfo;
import dev.suffixd.cluster.helix.Placement;
import dev.suffixd.cluster.helix.Readiness;
import dev.suffixd.cluster.log.ClusterLog;
import dev.suffixd.cluster.log.Follower;
import dev.suffixd.cluster.log.Founding;
import dev.suffixd.cluster.log.HeadStore;
import dev.suffixd.cluster.peer.ClusterKeys;
import dev.suffixd.cluster.peer.PeerBuilds;
import dev.suffixd.cluster.peer.PeerPort;
import dev.suffixd.cluster.peer.PeerReplicas;
import dev.suffixd.cluster.peer.Peers;
import dev.suffixd.cluster.store.DeepStore;
import dev.suffixd.cluster.store.LocalCopies;
import dev.suffixd.cluster.store.NodeStore;
import dev.suffixd.cluster.store.Roster;
import dev.suffixd.cluster.zookeeper.Credential;
import dev.suffixd.cluster.zookeeper.HelixClients;
import dev.suffixd.engine.Database;
import dev.suffixd.engine.spi.Replicas;
import dev.suffixd.rpc.Services;
import dev.suffixd.rpc.call.ClusterLink;
import dev.suffixd.shard.Monitor;
import dev.suffixd.v1.DescribeClusterResponse;
import io.grpc.Channel;
import io.grpc.ConnectivityState;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A server's part in a cluster. Its methods throw {@link DatabaseException}. */
public final class RunningNode implements ClusterLink, AutoCloseable {
  /** Longer than ZooKeeper takes to detect a lost node. */
  private static final Duration ELECTION = Duration.ofSeconds(30);

  private static final Duration LEAVING = Duration.ofSeconds(8);
  private static final Duration OFTEN = Duration.ofMillis(200);
  private static final Duration SOON = Duration.ofSeconds(2);
  private static final Duration SELDOM = Duration.ofMinutes(1);

  private final ClusterOptions options;
  private final Consumer<String> notes;

  /** In the order of closing. */
  private final Deque<Runnable> closers;

  private final String name;
  private final ClusterKeys keys;
  private final HelixClients clients;
  private final Roster roster;
  private final ClusterView view = new ClusterView();
  private final LocalCopies copies;
  private final Placement placement;
  private final Peers peers;
  private final CatalogLink link;
  private final Database database;
  private final Assignments assignments;
  private final ClusterLog log;
  private final Follower follower;
  private final Cleaner cleaner;

  private RunningNode(
      Path folder,
      ClusterOptions options,
      CatalogOptions catalogOptions,
      BiFunction<Catalog, Replicas, Database> engine,
      Deque<Runnable> closers) {
    this.options = options;
    this.notes = catalogOptions.notes();
    this.closers = closers;
    this.name = NodeName.of(folder);
    DeepStore deep = DeepStore.open(options.deepStore());
    closers.push(deep::close);
    HeadStore heads = new HeadStore(options.zookeeper(), options.name());
    closers.push(heads::close);
    byte[] keyFile = new Founding(heads, deep).keys(ClusterKeys::create, options.adopt());
    this.keys = ClusterKeys.of(keyFile);
    this.clients = new HelixClients(options.zookeeper(), new Credential(keyFile));
    this.roster = new Roster(deep);
    this.placement = new Placement(clients, heads.ownership());
    closers.push(placement::close);
    this.peers = new Peers(name, view, keys);
    closers.push(peers::close);
    this.copies = new LocalCopies(folder, deep);
    NodeStore store = new NodeStore(deep, copies, this::unplace);
    this.link =
        new CatalogLink(
            store, roster, placement, view, peers, new PeerBuilds(name, peers, store, notes));
    Catalog catalog = Catalog.onNode(folder, catalogOptions, link);
    this.assignments = new Assignments(copies, catalog.member(), notes);
    this.database =
        engine.apply(catalog, new PeerReplicas(name, copies.served(), view, peers, this::replace));
    closers.push(database::close);
    this.log = new ClusterLog(heads, deep, catalog.member(), name);
    this.follower = new Follower(log, heads, notes);
    closers.push(follower::close);
    link.attach(log, follower, assignments);
    this.cleaner = new Cleaner(catalog.member(), log, deep, store, placement, peers);
    copies.keepOnly(
        catalog.member().files().keySet().stream()
            .map(StoredFile::name)
            .collect(Collectors.toSet()));
  }

  /**
   * Opens a node's folder and reads the cluster's catalog. Other nodes know nothing of it yet.
   *
   * @param engine makes the database, which this closes
   */
  public static RunningNode open(
      Path folder,
      ClusterOptions options,
      CatalogOptions catalog,
      BiFunction<Catalog, Replicas, Database> engine) {
    Deque<Runnable> closers = new ArrayDeque<>();
    try {
      return new RunningNode(folder, options, catalog, engine, closers);
    } catch (RuntimeException e) {
      closeAll(closers);
      throw e;
    }
  }

  /** Returns the database that answers calls. */
  public Database database() {
    return database;
  }

  /**
   * Joins the other nodes, and returns once the cluster has a writer and this node serves its
   * shards.
   *
   * @param port where this node serves clients
   * @throws IOException if the port for other nodes cannot be opened
   */
  public void join(Services services, int port) throws IOException {
    PeerPort peerPort =
        new PeerPort(
            options.peerListen(),
            keys,
            database,
            follower,
            assignments::dropDeleted,
            services.forNodes(),
            notes);
    closers.push(peerPort::close);
    NodeInfo info = NodeInfo.of(name, address(port), address(peerPort.port()));
    roster.add(name, info.address());

    HelixNode helix =
        new HelixNode(
            clients, options.name(), info, assignments, view, () -> placement.admit(info));
    closers.push(helix::close);
    helix.connect();
    BackgroundTasks tasks = new BackgroundTasks(notes);
    closers.push(tasks::close);
    tasks.repeat("take part in the election", OFTEN, () -> elect(helix));
    tasks.repeat("delete garbage", SOON, asWriter(cleaner::deleteGarbage, log::compact));
    tasks.repeat(
        "clean up",
        SELDOM,
        asWriter(cleaner::place, cleaner::deleteLeftovers, () -> placement.tidy(view)));
    tasks.repeat("replace a damaged shard", SOON, assignments::repair);
    tasks.repeat("delete old copies", SELDOM, this::sweep);
    tasks.repeat("look for commits in the deep store", SOON, follower::lookIfCutOff);
    writer(Monitor.NONE);
    if (!new Readiness(name, view, copies.served()).await(cleaner.member()::files)) {
      notes.accept(
          "some shards still lack replicas, and no node is fetching them; see suffixd cluster and"
              + " the other nodes' logs");
    }
  }

  private String address(int port) {
    return HostAndPort.fromParts(options.host(), port).toString();
  }

  private void elect(HelixNode helix) {
    helix.connect();
    boolean elected = helix.isLeader();
    if (elected && !log.isWriter()) {
      log.takeOver(() -> {
        cleaner.store().abandonAll();
        // A retry of the previous writer's last commit may be answered from its receipt.
        peers.announce(log.sequence());
      });
      cleaner.place();
    } else if (!elected && log.isWriter()) {
      log.resign();
    }
  }

  private Runnable asWriter(Runnable... tasks) {
    return () -> Stream.of(tasks).filter(_ -> log.isWriter()).forEach(Runnable::run);
  }

  private void sweep() {
    copies.endLoans();
    peers.sweep();
    follower.look();
    if (follower.trouble().isEmpty()) {
      assignments.sweep();
    }
  }

  private void unplace(Collection<String> deleted) {
    if (deleted.stream().anyMatch(NodeStore::isShard)) {
      placement.remove(deleted);
    }
  }

  private void replace(ShardEntry damaged) {
    notes.accept(
        "this node's copy of " + damaged.file().name() + " is damaged, and is fetched again");
    assignments.drop(damaged.file().name());
    damaged.files().forEach(file -> copies.evict(file.name()));
  }

  @Override
  public Optional<Channel> writer(Monitor monitor) {
    long start = System.nanoTime();
    AtomicReference<Channel> remote = new AtomicReference<>();
    view.await(() -> {
      monitor.worked(0);
      link.checkCurrent();
      String writer = log.writer();
      if (!writer.equals(name) && view.live().contains(writer)) {
        peers
            .channel(writer)
            .filter(channel -> channel.getState(true) == ConnectivityState.READY)
            .ifPresent(remote::set);
      }
      if (System.nanoTime() - start > ELECTION.toNanos()) {
        throw new DatabaseException(
            Reason.CLUSTER_UNAVAILABLE,
            "this node has not reached a writer of its cluster in %d s; check that the deep store answers, and that the nodes reach each other's --peer-listen"
                .formatted(ELECTION.toSeconds()));
      }
      return remote.get() != null || log.isWriter();
    });
    return Optional.ofNullable(remote.get());
  }

  @Override
  public DescribeClusterResponse describe(List<IndexVersion> indexes) {
    return Descriptions.of(view, log.writer(), indexes)
        .setTrouble(follower.trouble().map(Throwable::getMessage).orElse(""))
        .build();
  }

  /**
   * Leaves the cluster, and closes the database. It does not wait long for a ZooKeeper or a deep
   * store that hangs, since the node's folder holds only copies.
   */
  @Override
  public void close() {
    Thread leaving =
        Thread.ofPlatform().name("suffixd-leaving").daemon().start(() -> closeAll(closers));
    Uninterruptibles.joinUninterruptibly(leaving, LEAVING);
    if (leaving.isAlive()) {
      notes.accept("the node stops without an answer from ZooKeeper or the deep store");
    }
  }

  private static void closeAll(Deque<Runnable> closers) {
    if (!closers.isEmpty()) {
      try {
        closers.pop().run();
      } finally {
        closeAll(closers);
      }
    }
  }
}
