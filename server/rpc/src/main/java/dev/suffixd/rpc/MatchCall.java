package dev.suffixd.rpc;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.Database;
import dev.suffixd.engine.Document;
import dev.suffixd.engine.Match;
import dev.suffixd.engine.MatchKind;
import dev.suffixd.engine.MatchOptions;
import dev.suffixd.engine.Matching;
import dev.suffixd.engine.Page;
import dev.suffixd.engine.Searcher;
import dev.suffixd.engine.StopReason;
import dev.suffixd.v1.MatchOccurrence;
import dev.suffixd.v1.MatchRequest;
import dev.suffixd.v1.MatchResponse;
import dev.suffixd.v1.QueryMatches;
import dev.suffixd.v1.QueryPiece;
import java.util.HashMap;
import java.util.Map;

/** One call of {@code Match}. It answers each request before it takes the next. */
final class MatchCall {
  private static final int MAX_NAME_BYTES = 4 << 10;
  private static final int BYTES_AROUND_ITEM = 24;

  private final Exchange<MatchRequest, MatchResponse> call;
  private final Searcher searcher;
  private final MatchResponse.Builder response = MatchResponse.newBuilder();

  /** The place in the response of each of its documents, by id. */
  private final Map<Long, Integer> places = new HashMap<>();

  private QueryMatches.Builder query = QueryMatches.newBuilder();
  private long queries;
  private long bytes;
  private boolean inQuery;

  private MatchCall(Exchange<MatchRequest, MatchResponse> call, Searcher searcher) {
    this.call = call;
    this.searcher = searcher;
  }

  static void run(Database database, Exchange<MatchRequest, MatchResponse> call) {
    MatchRequest first = call.receive();
    if (first == null || !first.hasBegin()) {
      throw Errors.invalid(
          "the call does not start with begin; send that first, with the index's name");
    }
    try (Searcher searcher = database.searcher(first.getBegin().getIndex());
        Matching matching =
            searcher.match(
                options(first.getBegin()),
                call.progress(progress ->
                    MatchResponse.newBuilder()
                        .setVersion(searcher.version().number())
                        .setProgress(progress)
                        .build()))) {
      new MatchCall(call, searcher).answer(first, matching);
    }
  }

  private static MatchOptions options(MatchRequest.Begin begin) {
    MatchKind kind =
        switch (begin.getKind()) {
          case MATCH_KIND_SPANS, MATCH_KIND_UNSPECIFIED -> MatchKind.SPANS;
          case MATCH_KIND_STATISTICS -> MatchKind.STATISTICS;
          case MATCH_KIND_MEM -> MatchKind.MEM;
          case MATCH_KIND_MUM -> MatchKind.MUM;
          case MATCH_KIND_MUM_REFERENCE -> MatchKind.MUM_REFERENCE;
          case UNRECOGNIZED -> throw Requests.unknown("kind of match");
        };
    return new MatchOptions(
        kind,
        begin.hasMinLength()
            ? Integer.toUnsignedLong(begin.getMinLength())
            : MatchOptions.usualMinLength(kind),
        Integer.toUnsignedLong(begin.getOccurrences()),
        begin.getMetadata(),
        Requests.filter(begin.getFilter()),
        Requests.strand(begin.getStrand()),
        begin.hasLimit() ? Requests.amount(begin.getLimit()) : Long.MAX_VALUE);
  }

  private void answer(MatchRequest first, Matching matching) {
    flush();
    boolean more = take(first, matching);
    for (MatchRequest request; more && (request = call.receive()) != null; ) {
      if (request.hasBegin()) {
        throw Errors.invalid("begin comes a second time; make another call for other options");
      }
      more = take(request, matching);
    }
    if (inQuery) {
      throw Errors.invalid("the call ended inside a query; send its last piece without more");
    }
    response.setSummary(
        SearchMessages.summary(matching.sent(), more ? StopReason.COMPLETE : StopReason.LIMIT));
    flush();
  }

  /** Returns false once the limit has held a match back. */
  private boolean take(MatchRequest request, Matching matching) {
    for (QueryPiece piece : request.getPiecesList()) {
      if (!inQuery) {
        if (piece.getNameBytes().size() > MAX_NAME_BYTES) {
          throw new DatabaseException(
              Reason.LIMIT_EXCEEDED,
              "the name of query " + (queries + 1) + " is longer than 4 KiB; shorten it");
        }
        query = QueryMatches.newBuilder().setNumber(queries++).setName(piece.getName());
      }
      matching.append(Forms.of(searcher).read(piece.getContent()));
      inQuery = piece.getMore();
      if (!inQuery && !finish(matching)) {
        return false;
      }
    }
    if (bytes > 0) {
      flush();
    }
    return true;
  }

  private boolean finish(Matching matching) {
    query.setLength((int) matching.length());
    boolean more = matching.finish(this::add);
    endPart();
    if (bytes >= Page.BYTES) {
      flush();
    }
    return more;
  }

  private void add(Match match) {
    dev.suffixd.v1.Match.Builder message =
        dev.suffixd.v1.Match.newBuilder()
            .setQueryStart(match.start())
            .setQueryEnd(match.end())
            .setReverse(match.reverse())
            .setCount(match.count());
    for (Match.At at : match.occurrences()) {
      message.addOccurrences(
          MatchOccurrence.newBuilder().setDocument(place(at.document())).setStart(at.start()));
    }
    query.addMatches(message);
    bytes += BYTES_AROUND_ITEM * (1L + match.occurrences().size());
    if (bytes >= Page.BYTES) {
      endPart();
      flush();
    }
  }

  private int place(Document document) {
    return places.computeIfAbsent(
        document.id(),
        _ -> {
          dev.suffixd.v1.Document message = SearchMessages.document(document);
          bytes += message.getSerializedSize();
          return response.addDocuments(message).getDocumentsCount() - 1;
        });
  }

  private void endPart() {
    bytes += BYTES_AROUND_ITEM + query.getNameBytes().size();
    response.addQueries(query.build());
    query.clearMatches();
  }

  private void flush() {
    call.awaitRoom();
    call.send(response.setVersion(searcher.version().number()).build());
    response.clear();
    places.clear();
    bytes = 0;
  }
}
