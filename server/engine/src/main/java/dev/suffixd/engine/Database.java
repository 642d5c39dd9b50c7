package dev.suffixd.engine;

import com.sun.management.OperatingSystemMXBean;
import dev.suffixd.catalog.Catalog;
import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.IndexRef;
import dev.suffixd.catalog.Write;
import dev.suffixd.engine.array.ScopeArrays;
import dev.suffixd.engine.array.ScratchAllocator;
import dev.suffixd.engine.cursor.Signatures;
import dev.suffixd.engine.remote.HostedSteps;
import dev.suffixd.engine.remote.Runners;
import dev.suffixd.engine.removal.FilterPicker;
import dev.suffixd.engine.spi.Replicas;
import dev.suffixd.engine.spi.StepHost;
import dev.suffixd.engine.step.Cores;
import dev.suffixd.engine.step.Planner;
import dev.suffixd.engine.step.QueryMemory;
import dev.suffixd.engine.step.QueryResources;
import dev.suffixd.succinct.Internal;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A data folder that can be changed and searched. Safe to share between threads. Its methods, and
 * those of what it returns, throw {@link DatabaseException}.
 */
public final class Database implements AutoCloseable {
  private final Catalog catalog;
  private final Runners runners;

  private final ScopeArrays arrays;
  private final QueryLimits limits;
  private final Semaphore analyzing;

  private Database(
      Catalog catalog, long queryMemory, QueryLimits limits, @Nullable Replicas replicas) {
    this(catalog, queryMemory, limits, replicas, QueryResources::of);
  }

  /** Takes the maker of the queries' resources, which is given their share of the memory. */
  Database(
      Catalog catalog,
      long queryMemory,
      QueryLimits limits,
      @Nullable Replicas replicas,
      LongFunction<QueryResources> resources) {
    this.catalog = catalog;
    this.limits = limits;
    this.analyzing = new Semaphore(limits.analyses(), true);
    this.runners =
        new Runners(
            resources.apply((queryMemory > 0 ? queryMemory : Runtime.getRuntime().maxMemory()) / 2),
            replicas);
    LongSupplier outsideHeap =
        () ->
            (queryMemory > 0
                    ? queryMemory
                    : ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class)
                        .getTotalMemorySize())
                / 2;
    this.arrays = new ScopeArrays(new ScratchAllocator(outsideHeap, catalog::scratchFile));
    catalog.onErase(index -> arrays.forget(index.id()));
  }

  /** Opens a data folder for reading and writing, with the default budgets. */
  public static Database open(Path folder) {
    return open(folder, CatalogOptions.defaults(), 0);
  }

  /**
   * Opens a data folder.
   *
   * @param queryMemory the bytes that all queries share: half for masks and sorting, half for the
   *     arrays of walks and analyses. With 0, the first part is half the heap, and the second is
   *     half the machine's memory.
   */
  public static Database open(Path folder, CatalogOptions options, long queryMemory) {
    return open(folder, options, queryMemory, QueryLimits.DEFAULT);
  }

  /** Opens a data folder, with the given limits on queries. */
  public static Database open(
      Path folder, CatalogOptions options, long queryMemory, QueryLimits limits) {
    return new Database(Catalog.open(folder, options), queryMemory, limits, null);
  }

  /** Opens a database whose queries borrow no idle cores. */
  @Internal
  public static Database openOnOneCore(Path folder, CatalogOptions options) {
    return new Database(
        Catalog.open(folder, options),
        0,
        QueryLimits.DEFAULT,
        null,
        memory -> new QueryResources(new QueryMemory(memory), new Cores(1), new Planner()));
  }

  /** Searches the catalog of a cluster's node. Closing the database closes the catalog. */
  @Internal
  public static Database onNode(
      Catalog catalog, Replicas replicas, long queryMemory, QueryLimits limits) {
    return new Database(catalog, queryMemory, limits, replicas);
  }

  /** On a cluster's node, returns the object that runs the steps of one call from another node. */
  @Internal
  public StepHost hostSteps() {
    return new HostedSteps(
        catalog.member()::hold, Objects.requireNonNull(runners.replicas()), runners.resources());
  }

  /** Returns the catalog, which creates, changes and lists indexes. */
  public Catalog catalog() {
    return catalog;
  }

  /**
   * Makes a write also delete the documents that pass a filter when it commits, except those that
   * it names.
   */
  public void deleteWhere(Write write, Filter filter) {
    write.sweep(new FilterPicker(filter, runners));
  }

  /** Returns the limits on queries. */
  public QueryLimits limits() {
    return limits;
  }

  /** Holds the version that {@code docs} or {@code docs@7} names. */
  public Searcher searcher(String index) {
    return searcher(index, Window.ALL);
  }

  /** Holds the version that a window's cursor selects, or with no cursor the named one. */
  public Searcher searcher(String index, Window window) {
    return searcher(index, window, List.of());
  }

  /** Holds the version that a cursor and nodes' handles select, or with neither the named one. */
  public Searcher searcher(String index, Window window, List<byte[]> handles) {
    IndexRef named = IndexRef.parse(index);
    if (window.cursor().length > 0) {
      named =
          new Signatures(catalog.known(named.name()).index(), Signatures.Kind.CURSOR)
              .select(named, window.cursor());
    }
    if (!handles.isEmpty()) {
      named =
          new Signatures(catalog.known(named.name()).index(), Signatures.Kind.HANDLE)
              .select(named, handles.getFirst());
    }
    return new Searcher(catalog.snapshot(named), runners, arrays, analyzing, limits);
  }

  @Override
  public void close() {
    try (catalog) {
      arrays.close();
    }
  }
}
