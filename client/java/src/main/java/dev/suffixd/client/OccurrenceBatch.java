package dev.suffixd.client;

import dev.suffixd.v1.LocateResponse;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Occurrences that arrived together: an immutable list, which also gives its columns as arrays.
 * Each such call makes a new array, whose element i belongs to occurrence i.
 */
public final class OccurrenceBatch extends AbstractList<Occurrence> implements RandomAccess {
  private final LocateResponse response;
  private final Document[] documents;
  private final int first;
  private final boolean hasContexts;

  /** Each occurrence's run, if the response has runs. */
  private final int @Nullable [] runs;

  OccurrenceBatch(LocateResponse response, Document[] documents, int first) {
    this.response = response;
    this.documents = documents;
    this.first = first;
    this.runs = response.getRunsCount() == 0 ? null : expandRuns(response);
    // This count takes a virtual call, which is too slow to make for each occurrence.
    this.hasContexts = response.getContextsCount() > 0;
  }

  private static int[] expandRuns(LocateResponse response) {
    int[] runs = new int[response.getStartsCount()];
    for (int run = 0, at = 0; run < response.getRunsCount(); at += response.getRuns(run++)) {
      Arrays.fill(runs, at, at + response.getRuns(run), run);
    }
    return runs;
  }

  private int pattern(int i) {
    return response.getPatterns(runs == null ? i : runs[i]);
  }

  private int length(int i) {
    return response.getLengths(runs == null ? i : runs[i]);
  }

  @Override
  public int size() {
    return documents.length - first;
  }

  @Override
  public Occurrence get(int index) {
    int i = first + Objects.checkIndex(index, size());
    long start = response.getStarts(i);
    boolean lines = response.getLinesCount() > 0;
    return new Occurrence(
        pattern(i),
        documents[i],
        start,
        start + length(i),
        isReverse(i) ? Strand.REVERSE : Strand.FORWARD,
        response.getMismatchesCount() > 0 ? response.getMismatches(i) : 0,
        lines ? response.getLines(i) : 0,
        lines ? response.getColumns(i) : 0,
        hasContexts ? Wire.context(response.getContexts(i)) : null);
  }

  /** Returns the patterns' places in the query, from 0. */
  public int[] patterns() {
    return column(this::pattern);
  }

  public Document[] documents() {
    return Arrays.copyOfRange(documents, first, documents.length);
  }

  public int[] starts() {
    return column(response::getStarts);
  }

  public int[] lengths() {
    return column(this::length);
  }

  /** Returns whether each is on the reverse strand. */
  public boolean[] reverse() {
    boolean[] column = new boolean[size()];
    for (int i = 0; i < column.length; i++) {
      column[i] = isReverse(first + i);
    }
    return column;
  }

  /** Returns how many symbols of each differ from its pattern. */
  public int[] mismatches() {
    return response.getMismatchesCount() > 0 ? column(response::getMismatches) : new int[size()];
  }

  /** Returns the lines, from 1; zeros unless they were asked for. */
  public int[] lines() {
    return response.getLinesCount() > 0 ? column(response::getLines) : new int[size()];
  }

  /** Returns the columns within the lines, from 1; zeros unless lines were asked for. */
  public int[] columns() {
    return response.getColumnsCount() > 0 ? column(response::getColumns) : new int[size()];
  }

  long documentId(int index) {
    return documents[first + index].id();
  }

  int start(int index) {
    return response.getStarts(first + index);
  }

  OccurrenceBatch from(int index) {
    return index == 0 ? this : new OccurrenceBatch(response, documents, first + index);
  }

  private boolean isReverse(int i) {
    return response.getReverseCount() > 0 && response.getReverse(i);
  }

  private int[] column(IntUnaryOperator element) {
    int[] column = new int[size()];
    for (int i = 0; i < column.length; i++) {
      column[i] = element.applyAsInt(first + i);
    }
    return column;
  }

  /** Gathers occurrences from the batches of several calls. */
  static final class Builder {
    private final LocateResponse.Builder columns = LocateResponse.newBuilder();
    private final List<Document> documents = new ArrayList<>();

    /**
     * Adds one occurrence of a call whose patterns have their places from {@code firstPattern} on.
     */
    void add(OccurrenceBatch batch, int index, int firstPattern) {
      LocateResponse from = batch.response;
      int i = batch.first + index;
      documents.add(batch.documents[i]);
      columns
          .addPatterns(firstPattern + batch.pattern(i))
          .addStarts(from.getStarts(i))
          .addLengths(batch.length(i))
          .addReverse(batch.isReverse(i))
          .addMismatches(from.getMismatchesCount() > 0 ? from.getMismatches(i) : 0);
      if (from.getLinesCount() > 0) {
        columns.addLines(from.getLines(i)).addColumns(from.getColumns(i));
      }
      if (from.getContextsCount() > 0) {
        columns.addContexts(from.getContexts(i));
      }
    }

    OccurrenceBatch build() {
      return new OccurrenceBatch(columns.build(), documents.toArray(new Document[0]), 0);
    }
  }
}
