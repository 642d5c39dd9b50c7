package dev.suffixd.engine.array;

import dev.suffixd.catalog.ShardEntry;
import dev.suffixd.catalog.Snapshot;
import dev.suffixd.engine.Filter;
import dev.suffixd.engine.scope.DocumentFilter;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.engine.text.Places;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Delimiters;
import dev.suffixd.shard.DocumentInfo;
import dev.suffixd.shard.DocumentReader;
import dev.suffixd.shard.DocumentSet;
import dev.suffixd.shard.EnhancedSuffixArray;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.Ranges;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;
import java.util.UUID;

/** The documents in one call's scope, as a view has them. */
public final class ScopeText {
  private static final int CHUNK = 1 << 18;

  /** What tells one array from another. With delimiters, it has only the suffixes of words. */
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
    for (int shard = 0; shard < steps.shards(); shard++) {
      DocumentSet scope = steps.run(shard, context -> context.scope(filter).documents());
      documents += (long) scope.size() * view.copies();
      symbols += scope.symbols() * view.copies();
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

  ScopeArray build(Room room, Monitor monitor) {
    Arena arena = room.arena();
    try {
      MemorySegment places = arena.allocate(ValueLayout.JAVA_LONG, documents / key.view().copies());
      EnhancedSuffixArray.Builder builder =
          EnhancedSuffixArray.builder(alphabet, documents, symbols, arena, room::arena, monitor);
      if (key.view() != View.PLAIN) {
        builder.cutAt(key.view()::equalsNothing);
      }
      long copied = 0;
      for (int shard = 0; shard < steps.shards(); shard++) {
        MemorySegment rest = places.asSlice(copied * Long.BYTES);
        long origin = Places.of(shard, 0);
        copied +=
            steps.<Integer>run(shard, context -> copy(context, origin, builder, rest, monitor));
      }
      EnhancedSuffixArray array =
          key.words().equals(Delimiters.NONE) ? builder.build() : builder.buildWords(key.words());
      return new ScopeArray(array, places, arena, key.view());
    } catch (RuntimeException | Error e) {
      arena.close();
      throw e;
    }
  }

  private int copy(
      StepContext context,
      long origin,
      EnhancedSuffixArray.Builder builder,
      MemorySegment places,
      Monitor monitor) {
    DocumentSet scope = context.scope(key.filter()).documents();
    for (int document = scope.next(0), i = 0; document >= 0; document = scope.next(document + 1)) {
      places.setAtIndex(ValueLayout.JAVA_LONG, i++, origin + context.documents().start(document));
    }
    try {
      DocumentReader.copy(
          context.live().shard(),
          scope,
          (document, text) -> add(document, text, context, builder, monitor));
    } catch (IOException e) {
      throw new UncheckedIOException("a shard's text comes from memory", e);
    }
    return scope.size();
  }

  private void add(
      DocumentInfo document,
      InputStream text,
      StepContext context,
      EnhancedSuffixArray.Builder builder,
      Monitor monitor)
      throws IOException {
    boolean forward = key.view() != View.REVERSE;
    byte[] last = {};
    for (int left = document.length(); left > 0; left -= CHUNK) {
      last = text.readNBytes(Math.min(left, CHUNK) * alphabet.width());
      if (forward) {
        builder.append(last);
      }
      monitor.worked(Math.min(left, CHUNK));
    }
    if (forward) {
      builder.terminate();
    }
    if (key.view().isReverse(1)) {
      builder.append(Alphabet.reverseComplement(last));
      int ordinal = document.length() > CHUNK ? context.documents().before(document.id()) : 0;
      int start = context.documents().start(ordinal);
      for (int end = document.length() - last.length; end > 0; end -= CHUNK) {
        builder.append(
            Alphabet.reverseComplement(
                context
                    .text()
                    .extract(new Ranges().add(ordinal, start + end - CHUNK, start + end))));
        monitor.worked(CHUNK);
      }
      builder.terminate();
    }
  }
}
