package dev.suffixd.engine;

import dev.suffixd.catalog.Catalog;
import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.IndexRef;
import dev.suffixd.engine.array.ScopeArrays;
import dev.suffixd.engine.cursor.Seals;
import dev.suffixd.engine.step.QueryMemory;
import java.nio.file.Path;
import java.util.List;

/**
 * A data folder that can be changed and searched. Safe to share between threads. Its methods, and
 * those of what it returns, throw {@link DatabaseException}.
 */
public final class Database implements AutoCloseable {
  private final Catalog catalog;
  private final QueryMemory memory;

  private final ScopeArrays arrays;

  private Database(Catalog catalog, long queryMemory) {
    this.catalog = catalog;
    this.memory = new QueryMemory(queryMemory / 2);
    this.arrays = new ScopeArrays(queryMemory / 2, catalog::scratchFile);
    catalog.onErase(index -> arrays.forget(index.id()));
  }

  /** Opens a data folder for reading and writing, with the default budgets. */
  public static Database open(Path folder) {
    return open(folder, CatalogOptions.defaults(), 0);
  }

  /**
   * Opens a data folder.
   *
   * @param queryMemory the bytes that all queries share for masks, sorting and suffix arrays; 0 for
   *     half the heap
   */
  public static Database open(Path folder, CatalogOptions options, long queryMemory) {
    long bytes = queryMemory > 0 ? queryMemory : Runtime.getRuntime().maxMemory() / 2;
    return new Database(Catalog.open(folder, options), bytes);
  }

  /** Returns what makes, changes and lists indexes. */
  public Catalog catalog() {
    return catalog;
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
          new Seals(catalog.index(named.name()).index(), Seals.Kind.CURSOR)
              .select(named, window.cursor());
    }
    if (!handles.isEmpty()) {
      named =
          new Seals(catalog.index(named.name()).index(), Seals.Kind.HANDLE)
              .select(named, handles.getFirst());
    }
    return new Searcher(catalog.snapshot(named), memory, arrays);
  }

  @Override
  public void close() {
    try (catalog) {
      arrays.close();
    }
  }
}
