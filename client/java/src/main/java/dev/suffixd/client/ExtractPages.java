package dev.suffixd.client;

import com.google.protobuf.ByteString;
import dev.suffixd.v1.ExtractRequest;
import dev.suffixd.v1.ExtractResponse;
import dev.suffixd.v1.SearchGrpc;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/**
 * The pieces of any number of ranges. Each call asks for as many as fit in a request, from the
 * first symbol that has not arrived, in the version that the first call read.
 */
final class ExtractPages implements Pages<Piece> {
  private final ResumingCall<ExtractRequest, ExtractResponse> call;
  private final List<Range> ranges;
  private String index;
  private boolean pinned;
  private int firstOfCall;
  private int range;

  /** Where the current range goes on, if a piece of it has arrived. */
  private OptionalLong position = OptionalLong.empty();

  ExtractPages(Connection connection, String index, List<Range> ranges) {
    this.call = new ResumingCall<>(connection, SearchGrpc.getExtractMethod());
    this.index = index;
    this.ranges = List.copyOf(ranges);
  }

  @Override
  public Page<Piece> next() {
    ExtractResponse response = call.next(this::request);
    if (!pinned) {
      index = Wire.pinned(index, response.getVersion());
      pinned = true;
    }
    List<Piece> pieces = new ArrayList<>();
    for (dev.suffixd.v1.Piece sent : response.getPiecesList()) {
      Piece piece =
          new Piece(
              firstOfCall + sent.getRange(),
              sent.getStart(),
              Symbols.of(sent.getContent()),
              sent.getLast());
      pieces.add(piece);
      range = piece.last() ? piece.range() + 1 : piece.range();
      position =
          piece.last()
              ? OptionalLong.empty()
              : OptionalLong.of(piece.start() + piece.content().length());
      call.progressed();
    }
    boolean done = range == ranges.size();
    if (response.hasSummary() && !done && range == firstOfCall) {
      throw Failures.protocol("it ended an extract without its ranges");
    }
    if (done || response.hasSummary()) {
      call.finish();
    }
    return new Page<>(
        response.getVersion(), pieces, ByteString.EMPTY, done ? StopReason.COMPLETE : null);
  }

  @Override
  public void close() {
    call.close();
  }

  private ExtractRequest request() {
    firstOfCall = range;
    // A char takes at most three bytes.
    int end = Wire.endOfRequest(ranges, range, each -> 3 * each.document().length());
    ExtractRequest.Builder request = ExtractRequest.newBuilder().setIndex(index);
    for (int i = range; i < end; i++) {
      Range wanted = ranges.get(i);
      dev.suffixd.v1.Range.Builder sent = request.addRangesBuilder().setDocument(wanted.document());
      sent.setStart(i == range ? position.orElse(wanted.start()) : wanted.start());
      wanted.end().ifPresent(sent::setEnd);
    }
    return request.build();
  }
}
