package dev.suffixd.engine.array;

import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.engine.Filter;
import dev.suffixd.engine.scope.DocumentFilter;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.engine.text.VersionPositions;
import dev.suffixd.engine.text.VersionText;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Delimiters;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardSize;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.esa.EnhancedSuffixArray;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;
import java.util.UUID;

/** The documents in one call's scope, as a view has them. */
public final class ScopeText {
  private static final int CHUNK = 1 << 18;

  /**
   * The key that identifies an array. With delimiters, the array has only the suffixes of words.
   */
  record Key(UUID index, List<ShardEntry> shards, Filter filter, View view, Delimiters words) {}

  private final Key key;
  private final Alphabet alphabet;
  private final StepRunner steps;
  private long documents;
  private long symbols;

  /** Measures the scope, for an array of all its suffixes. */
  public ScopeText(Snapshot snapshot, Filter filter, View view, StepRunner steps) {
    this(snapshot, filter, view, Delimiters.NONE, steps);
  }

  private ScopeText(
      Snapshot snapshot, Filter filter, View view, Delimiters words, StepRunner steps) {
    DocumentFilter.check(filter);
    this.key = new Key(snapshot.index().id(), snapshot.version().shards(), filter, view, words);
    this.alphabet = snapshot.index().settings().alphabet();
    this.steps = steps;
    steps.runAll(
        new MeasureStep(filter),
        (size, _) -> {
          documents += size.documents() * view.copies();
          symbols += size.symbols() * view.copies();
        });
  }

  private record MeasureStep(Filter filter) implements Step<ShardSize> {
    @Override
    public ShardSize run(StepContext context) {
      DocumentSet scope = context.scope(filter).documents();
      return new ShardSize(scope.size(), scope.symbols(), 0);
    }
  }

  /** Measures the scope, for an array of the suffixes that the index's tree has. */
  public static ScopeText ofTree(Snapshot snapshot, Filter filter, StepRunner steps) {
    Delimiters words = snapshot.index().settings().format().delimiters();
    return new ScopeText(snapshot, filter, View.PLAIN, words, steps);
  }

  Key key() {
    return key;
  }

  /** Returns the array's documents. */
  public long documents() {
    return documents;
  }

  /** Returns their symbols. */
  public long symbols() {
    return symbols;
  }

  /** Returns the most bytes at any time, if {@code extra} are used beside the finished array. */
  long peakBytes(long extra) {
    return Long.BYTES * documents
        + Math.max(
            EnhancedSuffixArray.peakBytes(alphabet, documents, symbols),
            EnhancedSuffixArray.bytes(alphabet, documents, symbols) + extra);
  }

  ScopeArray build(ScratchAllocator allocator, Monitor monitor) {
    Arena arena = allocator.arena();
    try {
      MemorySegment places = arena.allocate(ValueLayout.JAVA_LONG, documents / key.view().copies());
      EnhancedSuffixArray.Builder builder =
          EnhancedSuffixArray.builder(
              alphabet, documents, symbols, arena, allocator::arena, monitor);
      if (key.view() != View.PLAIN) {
        builder.cutAt(key.view()::equalsNothing);
      }
      Copy copy = new Copy(builder, places, monitor);
      for (; copy.shard < steps.shards(); copy.shard++) {
        new ShardText(key.shards().get(copy.shard).file(), alphabet, copy)
            .read(steps, copy.shard, key.filter());
      }
      EnhancedSuffixArray array =
          key.words().equals(Delimiters.NONE) ? builder.build() : builder.buildWords(key.words());
      return new ScopeArray(array, places, arena, key.view());
    } catch (RuntimeException | Error e) {
      arena.close();
      throw e;
    }
  }

  /** Gives the builder each document in the view's strands, and notes where it starts. */
  private final class Copy implements ShardText.Sink {
    private final EnhancedSuffixArray.Builder builder;
    private final MemorySegment places;
    private final Monitor monitor;
    private final boolean forward = key.view() != View.REVERSE;
    private long copied;
    int shard;

    Copy(EnhancedSuffixArray.Builder builder, MemorySegment places, Monitor monitor) {
      this.builder = builder;
      this.places = places;
      this.monitor = monitor;
    }

    @Override
    public void append(byte[] symbols) {
      if (forward) {
        builder.append(symbols);
      }
      monitor.worked(symbols.length / alphabet.width());
    }

    @Override
    public void end(int start, int end, byte[] last) {
      places.setAtIndex(ValueLayout.JAVA_LONG, copied++, VersionPositions.of(shard, start));
      if (forward) {
        builder.terminate();
      }
      if (key.view().isReverse(1)) {
        builder.append(Alphabet.reverseComplement(last));
        VersionText text = new VersionText(steps, alphabet);
        for (int to = end - last.length, length; to > start; to -= length) {
          length = Math.min(CHUNK, to - start);
          builder.append(
              Alphabet.reverseComplement(
                  text.read(VersionPositions.of(shard, to - length), length)));
          monitor.worked(length);
        }
        builder.terminate();
      }
    }
  }
}
