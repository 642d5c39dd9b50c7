package dev.suffixd.engine.step;

import dev.suffixd.catalog.spi.LiveShard;
import dev.suffixd.engine.Filter;
import dev.suffixd.engine.scope.Scope;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.index.Ranges;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.index.TextIndex;
import dev.suffixd.shard.index.TextReader;
import java.util.function.IntConsumer;

/**
 * What a step works with.
 *
 * @param reached receives the position that a long search has reached, from any thread
 */
public record StepContext(
    LiveShard live,
    QueryResources resources,
    StepCache cache,
    Monitor monitor,
    IntConsumer reached) {
  /** Returns the same with a cache of its own, for work that runs beside this. */
  public StepContext copy() {
    return new StepContext(live, resources, new StepCache(), monitor, reached);
  }

  /** Returns the memory that all queries share. */
  public QueryMemory memory() {
    return resources.memory();
  }

  /** Returns the planner. */
  public Planner planner() {
    return resources.planner();
  }

  /** Returns all the shard's documents, live or not. */
  public DocumentTable documents() {
    return live.shard().documents();
  }

  /** Returns the shard's index. */
  public TextIndex text() {
    return live.shard().text();
  }

  /** Returns the same, of a layout that has a suffix array. */
  public SuffixArray suffixArray() {
    return live.shard().suffixArray();
  }

  /** Extracts text. It is cheap to read again what the step has read last. */
  public byte[] read(Ranges ranges) {
    return cache.reader(text()).extract(ranges);
  }

  /** The same by {@link TextReader#extractBriefly}. */
  public byte[] readBriefly(Ranges ranges) {
    return cache.reader(text()).extractBriefly(ranges);
  }

  /** Returns the live documents that pass a filter. */
  public Scope scope(Filter filter) {
    return memory().scope(live, filter, monitor);
  }
}
