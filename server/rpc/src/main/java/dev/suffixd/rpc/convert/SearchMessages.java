package dev.suffixd.rpc.convert;

import com.google.protobuf.ByteString;
import dev.suffixd.engine.Document;
import dev.suffixd.engine.OccurrenceColumns;
import dev.suffixd.engine.Page;
import dev.suffixd.engine.StopReason;
import dev.suffixd.engine.api.search.Context;
import dev.suffixd.engine.api.search.NextSymbol;
import dev.suffixd.engine.api.search.NextSymbols;
import dev.suffixd.engine.api.search.Piece;
import dev.suffixd.v1.ExtractResponse;
import dev.suffixd.v1.ListDocumentsResponse;
import dev.suffixd.v1.LocateResponse;
import dev.suffixd.v1.NextSymbolsResponse;
import dev.suffixd.v1.Summary;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Writes the engine's results as messages. */
public final class SearchMessages {
  private static final int SAMPLED_RUNS = 16;

  private SearchMessages() {}

  public static Summary summary(long sent, StopReason end) {
    return Summary.newBuilder()
        .setSent(sent)
        .setStopReason(
            switch (end) {
              case COMPLETE -> dev.suffixd.v1.StopReason.STOP_REASON_COMPLETE;
              case LIMIT -> dev.suffixd.v1.StopReason.STOP_REASON_LIMIT;
            })
        .build();
  }

  public static Optional<Summary> summary(Page<?> page) {
    return Optional.ofNullable(page.end()).map(end -> summary(page.sent(), end));
  }

  public static dev.suffixd.v1.Document document(Document document) {
    return dev.suffixd.v1.Document.newBuilder()
        .setId(document.id())
        .setName(document.name())
        .setLength(document.length())
        .setSource(document.source())
        .setMetadata(document.metadata())
        .setCount(document.count())
        .build();
  }

  /** With {@code runs}, it may send once what neighbouring occurrences have in common. */
  public static LocateResponse.Builder occurrences(
      Page<OccurrenceColumns> page, SymbolCodec codec, boolean runs) {
    boolean strands = codec.alphabet() == dev.suffixd.shard.Alphabet.DNA;
    OccurrenceColumns columns = page.results();
    LocateResponse.Builder response =
        LocateResponse.newBuilder()
            .setOldestDocument(columns.oldestDocument())
            .setCursor(ByteString.copyFrom(page.cursor()));
    columns.documents().forEach(document -> response.addDocuments(document(document)));
    addRuns(columns, runs && hasLongRuns(columns), response);
    for (int start : columns.starts()) {
      response.addStarts(start);
    }
    for (int i = 0; strands && i < columns.size(); i++) {
      response.addReverse(columns.reverse()[i]);
    }
    Arrays.stream(columns.mismatches()).forEach(response::addMismatches);
    Arrays.stream(columns.lines()).forEach(response::addLines);
    Arrays.stream(columns.columns()).forEach(response::addColumns);
    for (Context context : columns.contexts()) {
      response.addContexts(
          dev.suffixd.v1.Context.newBuilder()
              .setContent(codec.write(context.symbols()))
              .setStart(context.start())
              .setClippedBefore(context.clippedBefore())
              .setClippedAfter(context.clippedAfter()));
    }
    summary(page).ifPresent(response::setSummary);
    return response;
  }

  /** Judges by the start of the page. */
  private static boolean hasLongRuns(OccurrenceColumns columns) {
    int end = 0;
    for (int run = 0; run < SAMPLED_RUNS && end < columns.size(); run++) {
      end = runEnd(columns, end);
    }
    return end > 2 * SAMPLED_RUNS;
  }

  private static int runEnd(OccurrenceColumns columns, int first) {
    long[] ids = columns.documentIds();
    int[] patterns = columns.patterns();
    int[] lengths = columns.lengths();
    int end = first + 1;
    while (end < ids.length
        && ids[end] == ids[first]
        && patterns[end] == patterns[first]
        && lengths[end] == lengths[first]) {
      end++;
    }
    return end;
  }

  private static void addRuns(
      OccurrenceColumns columns, boolean joined, LocateResponse.Builder response) {
    for (int first = 0, end; first < columns.size(); first = end) {
      end = joined ? runEnd(columns, first) : first + 1;
      response
          .addPatterns(columns.patterns()[first])
          .addDocumentIds(columns.documentIds()[first])
          .addLengths(columns.lengths()[first]);
      if (joined) {
        response.addRuns(end - first);
      }
    }
  }

  public static ListDocumentsResponse documents(Page<List<Document>> page, long version) {
    ListDocumentsResponse.Builder response =
        ListDocumentsResponse.newBuilder()
            .setVersion(version)
            .setCursor(ByteString.copyFrom(page.cursor()));
    page.results().forEach(document -> response.addDocuments(document(document)));
    summary(page).ifPresent(response::setSummary);
    return response.build();
  }

  public static ExtractResponse pieces(Page<List<Piece>> page, long version, SymbolCodec codec) {
    ExtractResponse.Builder response = ExtractResponse.newBuilder().setVersion(version);
    for (Piece piece : page.results()) {
      response.addPieces(
          dev.suffixd.v1.Piece.newBuilder()
              .setRange(piece.range())
              .setStart(piece.start())
              .setContent(codec.write(piece.symbols()))
              .setLast(piece.last()));
    }
    summary(page).ifPresent(response::setSummary);
    return response.build();
  }

  public static NextSymbolsResponse nextSymbols(NextSymbols next, long version) {
    NextSymbolsResponse.Builder response =
        NextSymbolsResponse.newBuilder()
            .setVersion(version)
            .setTotal(next.total())
            .setSuffixLength(next.suffixLength())
            .setDistinct(next.distinct())
            .setMore(next.more());
    for (NextSymbol entry : next.symbols()) {
      dev.suffixd.v1.NextSymbol.Builder sent =
          dev.suffixd.v1.NextSymbol.newBuilder().setCount(entry.count());
      response.addSymbols(
          entry.symbol() == NextSymbol.END ? sent : sent.setSymbol((int) entry.symbol()));
    }
    return response.build();
  }
}
