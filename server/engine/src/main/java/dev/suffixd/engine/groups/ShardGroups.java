package dev.suffixd.engine.groups;

import dev.suffixd.engine.api.search.Group;
import dev.suffixd.engine.api.search.Presence;
import dev.suffixd.engine.documents.CheckedListing;
import dev.suffixd.engine.exact.HitFinder;
import dev.suffixd.engine.exact.Matched;
import dev.suffixd.engine.exact.Needles;
import dev.suffixd.engine.exact.Scan;
import dev.suffixd.engine.exact.Slices;
import dev.suffixd.engine.inexact.InexactHits;
import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.MemoryReservation;
import dev.suffixd.engine.step.StepCache;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.text.DocumentSpan;
import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.documents.Metadata;
import dev.suffixd.shard.documents.MetadataIndex;
import dev.suffixd.shard.documents.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/** The groups of one shard's documents in scope, with the occurrences of a listing's patterns. */
final class ShardGroups implements StepCache.Kept {
  private static final int NO_VALUE = -1;
  private static final long GROUP_BYTES = 128;
  private static final long COUNT_BYTES = 64;

  /** A group, and one of its documents, whose metadata spells its value. */
  private static final class Tally {
    final int term;
    final int example;
    final Map<Integer, long[]> counts = new HashMap<>(2);
    long documents;

    Tally(int term, int example) {
      this.term = term;
      this.example = example;
    }
  }

  private final StepContext context;
  private final String by;
  private final CheckedListing wanted;
  private final DocumentTable table;
  private final MemoryReservation memory;
  private final IntFunction<int[]> terms;
  private final Map<Integer, Tally> byTerm = new HashMap<>();
  private final List<Tally> tallies = new ArrayList<>();
  private final BitSet counted = new BitSet();
  private DocumentSpan latest = DocumentSpan.NONE;
  private Tally[] latestTallies = {};

  ShardGroups(StepContext context, CheckedListing wanted, String by) {
    this.context = context;
    this.by = by;
    this.wanted = wanted;
    this.table = context.documents();
    this.memory = new MemoryReservation(context.memory().sorting());
    this.terms = terms(table, by);
    try {
      count(context.scope(wanted.filter()));
    } catch (RuntimeException e) {
      release();
      throw e;
    }
  }

  /** A name is its document's own, so the ordinal serves as its term. */
  private static IntFunction<int[]> terms(DocumentTable table, String by) {
    if (by.equals(Metadata.NAME)) {
      return document -> new int[] {document};
    }
    MetadataIndex index = table.metadataIndex();
    int key = index.find(by);
    Terms.Range values = new Terms.Range(new byte[] {1}, Terms.PRESENT.to());
    MetadataIndex.Span span =
        key < 0 ? new MetadataIndex.Span(0, 0) : index.narrow(index.terms(key), values);
    return document -> {
      int[] found = index.termsOf(document, span);
      return found.length > 0 ? found : new int[] {NO_VALUE};
    };
  }

  private void count(Scope scope) {
    DocumentSet documents = scope.documents();
    Needles needles = wanted.needles();
    if (wanted.presences().stream().allMatch(Presence.NONE::equals)) {
      BatchedMonitor progress = new BatchedMonitor(context.monitor());
      for (int document = documents.next(0);
          document >= 0;
          document = documents.next(document + 1)) {
        countDocument(document, talliesOf(document));
        progress.add(1);
      }
    }
    if (needles == null || documents.size() == 0) {
      return;
    }
    if (!needles.options().isExact()) {
      countInOrder(new InexactHits(context, scope, needles), needles);
      return;
    }
    Matched matched = Matched.find(context, scope, needles);
    Scan scan = new Scan(context, documents, matched);
    if (context.planner().scans(matched.locateNanos(), scan.nanos(Long.MAX_VALUE))) {
      countInOrder(scan, needles);
    } else {
      countByPattern(matched, needles);
    }
  }

  /** The hits come document by document. */
  private void countInOrder(HitFinder finder, Needles needles) {
    int[] lastDocuments = new int[needles.patternCount()];
    Arrays.fill(lastDocuments, -1);
    try {
      Slices.forEach(
          context,
          finder,
          (needle, position) -> {
            int pattern = needles.pattern(needle);
            int document = moveTo(position);
            add(pattern, lastDocuments[pattern] != document);
            lastDocuments[pattern] = document;
          });
    } finally {
      finder.release();
    }
  }

  /** The hits come pattern by pattern. */
  private void countByPattern(Matched matched, Needles needles) {
    Set<Integer> holders = new HashSet<>();
    BitSet seen = new BitSet();
    int[] current = {-1};
    matched.forEach((needle, position) -> {
      if (needles.pattern(needle) != current[0]) {
        current[0] = needles.pattern(needle);
        forget(seen, holders);
      }
      int document = moveTo(position);
      boolean isNew = !seen.get(document);
      seen.set(document);
      if (holders.size() <= table.count() / Long.SIZE / Long.SIZE) {
        holders.add(document);
      }
      add(current[0], isNew);
    });
  }

  /**
   * Clears a few documents one by one, so that many rare patterns do not each clear the whole set.
   */
  private void forget(BitSet seen, Set<Integer> few) {
    if (few.size() > table.count() / Long.SIZE / Long.SIZE) {
      seen.clear();
    }
    few.forEach(seen::clear);
    few.clear();
  }

  private int moveTo(int position) {
    if (!latest.holds(position)) {
      int document = table.at(position);
      latest = new DocumentSpan(document, 0, position, table.end(document));
      latestTallies = talliesOf(document);
    }
    return latest.ordinal();
  }

  private void add(int pattern, boolean inNewDocument) {
    if (wanted.presences().get(pattern) != Presence.NONE) {
      countDocument(latest.ordinal(), latestTallies);
    }
    for (Tally tally : latestTallies) {
      long[] counts =
          tally.counts.computeIfAbsent(
              pattern,
              _ -> {
                GroupTotals.reserve(memory, COUNT_BYTES);
                return new long[2];
              });
      counts[0]++;
      counts[1] += inNewDocument ? 1 : 0;
    }
  }

  private void countDocument(int document, Tally[] groups) {
    if (!counted.get(document)) {
      counted.set(document);
      for (Tally tally : groups) {
        tally.documents++;
      }
    }
  }

  private Tally[] talliesOf(int document) {
    int[] own = terms.apply(document);
    Tally[] groups = new Tally[own.length];
    for (int i = 0; i < own.length; i++) {
      groups[i] =
          byTerm.computeIfAbsent(
              own[i],
              term -> {
                GroupTotals.reserve(memory, GROUP_BYTES);
                tallies.add(new Tally(term, document));
                return tallies.getLast();
              });
    }
    return groups;
  }

  int size() {
    return tallies.size();
  }

  /** Returns a group. Two may have the same value, as the number 5 and the string "5" do. */
  Group get(int index, Labeller labels) {
    Tally tally = tallies.get(index);
    String value =
        tally.term == NO_VALUE
            ? null
            : by.equals(Metadata.NAME)
                ? table.name(tally.example)
                : labels.value(tally.example, by, tally.term);
    return new Group(
        value,
        tally.documents,
        tally.counts.entrySet().stream()
            .map(each -> new Group.Count(each.getKey(), each.getValue()[0], each.getValue()[1]))
            .toList());
  }

  @Override
  public void release() {
    memory.clear();
  }
}
