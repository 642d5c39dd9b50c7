package dev.suffixd.rpc.service;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.Database;
import dev.suffixd.engine.Searcher;
import dev.suffixd.engine.StopReason;
import dev.suffixd.engine.api.match.MatchKind;
import dev.suffixd.engine.api.match.MatchOptions;
import dev.suffixd.engine.api.match.Matching;
import dev.suffixd.rpc.call.BlockingStream;
import dev.suffixd.rpc.call.Errors;
import dev.suffixd.rpc.convert.MatchResponses;
import dev.suffixd.rpc.convert.Requests;
import dev.suffixd.rpc.convert.SearchMessages;
import dev.suffixd.rpc.convert.SymbolCodec;
import dev.suffixd.v1.MatchRequest;
import dev.suffixd.v1.MatchResponse;
import dev.suffixd.v1.QueryMatches;
import dev.suffixd.v1.QueryPiece;

/** One call of {@code Match}. It answers each request before it takes the next. */
final class MatchCall {
  private static final int MAX_NAME_BYTES = 4 << 10;

  private final BlockingStream<MatchRequest, MatchResponse> call;
  private final Searcher searcher;
  private final MatchResponses responses;
  private QueryMatches.Builder query = QueryMatches.newBuilder();
  private long queries;
  private boolean inQuery;

  private MatchCall(
      BlockingStream<MatchRequest, MatchResponse> call, Searcher searcher, boolean parts) {
    this.call = call;
    this.searcher = searcher;
    this.responses =
        new MatchResponses(
            response -> {
              call.awaitRoom();
              call.send(response.setVersion(searcher.version().number()).build());
            },
            parts);
  }

  static void run(Database database, BlockingStream<MatchRequest, MatchResponse> call) {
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
      new MatchCall(call, searcher, first.getBegin().getParts()).answer(first, matching);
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
    responses.send();
    boolean more = take(first, matching);
    for (MatchRequest request; more && (request = call.receive()) != null; ) {
      if (request.hasBegin()) {
        throw Errors.invalid("begin comes a second time; make another call for other options");
      }
      more = take(request, matching);
    }
    if (more && inQuery) {
      throw Errors.invalid("the call ended inside a query; send its last piece without more");
    }
    responses.end(
        SearchMessages.summary(matching.sent(), more ? StopReason.COMPLETE : StopReason.LIMIT));
  }

  /** Returns false once a match has been left out because of the limit. */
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
      matching.append(SymbolCodec.of(searcher).read(piece.getContent()));
      inQuery = piece.getMore();
      if (!inQuery && !matching.queue(responses.of(query.setLength((int) matching.length())))) {
        return false;
      }
    }
    if (!matching.flush()) {
      return false;
    }
    responses.flush();
    return true;
  }
}
