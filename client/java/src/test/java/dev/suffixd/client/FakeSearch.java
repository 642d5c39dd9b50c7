package dev.suffixd.client;

import com.google.protobuf.ByteString;
import dev.suffixd.v1.CountRequest;
import dev.suffixd.v1.CountResponse;
import dev.suffixd.v1.Document;
import dev.suffixd.v1.ExtractRequest;
import dev.suffixd.v1.ExtractResponse;
import dev.suffixd.v1.ListDocumentsRequest;
import dev.suffixd.v1.ListDocumentsResponse;
import dev.suffixd.v1.LocateRequest;
import dev.suffixd.v1.LocateResponse;
import dev.suffixd.v1.Range;
import dev.suffixd.v1.SearchGrpc;
import dev.suffixd.v1.StopReason;
import dev.suffixd.v1.Summary;
import dev.suffixd.v1.Symbols;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A search service whose occurrence i starts at i of document i / 10, and whose documents hold
 * their own names. Every call finds a newer version, unless it names one.
 */
final class FakeSearch extends SearchGrpc.SearchImplBase {
  final List<String> indexes = new CopyOnWriteArrayList<>();
  final AtomicLong sent = new AtomicLong();
  final CountDownLatch cancelled = new CountDownLatch(1);
  final AtomicInteger cancellations = new AtomicInteger();
  final CountDownLatch blocked = new CountDownLatch(1);
  private final AtomicLong newest = new AtomicLong(7);
  volatile int total = 100;
  volatile int pageSize = 7;

  /** Whether each page of occurrences or documents comes after a message of progress. */
  volatile boolean tellsProgress;

  volatile int pagesBeforeFailure = Integer.MAX_VALUE;
  volatile RuntimeException failure = Status.UNAVAILABLE.asRuntimeException();

  @Override
  public void count(CountRequest request, StreamObserver<CountResponse> out) {
    if (request.getPatternsCount() > 100_000) {
      out.onError(FakeServer.error(Status.Code.INVALID_ARGUMENT, "LIMIT_EXCEEDED", Map.of()));
      return;
    }
    CountResponse.Builder response =
        CountResponse.newBuilder().setVersion(version(request.getIndex(), ByteString.EMPTY));
    request.getPatternsList().forEach(pattern -> response.addCounts(pattern.getData().size()));
    out.onNext(response.build());
    out.onCompleted();
  }

  @Override
  public void locate(LocateRequest request, StreamObserver<LocateResponse> out) {
    if (!request.getCursor().isEmpty()
        && !request.getCursor().toStringUtf8().endsWith(":" + request.getPatternsCount())) {
      out.onError(FakeServer.error(Status.Code.INVALID_ARGUMENT, "INVALID_CURSOR", Map.of()));
      return;
    }
    long version = version(request.getIndex(), request.getCursor());
    int from = position(request.getCursor());
    int to = (int) (request.hasLimit() ? from + Math.min(total - from, request.getLimit()) : total);
    serve(
        out,
        pages(from, to),
        page -> {
          int start = from + page * pageSize;
          if (tellsProgress) {
            out.onNext(
                LocateResponse.newBuilder()
                    .setVersion(version)
                    .setProgress(progress(start))
                    .build());
          }
          int end = Math.min(to, start + pageSize);
          LocateResponse.Builder response = LocateResponse.newBuilder().setVersion(version);
          for (int i = start; i < end; i++) {
            if (i == from || i % 10 == 0) {
              response.addDocuments(Document.newBuilder().setId(i / 10).setName("d" + i / 10));
            }
            response
                .addPatterns(0)
                .addDocumentIds(i / 10)
                .addStarts(i)
                .addLengths(3)
                .addReverse(i % 2 == 1);
            if (request.getLines()) {
              response.addLines(i + 1).addColumns(i + 2);
            }
          }
          if (page == 0) {
            response.addTotals(total);
          }
          if (end == to) {
            response.setSummary(summary(from, to));
          }
          sent.addAndGet(end - start);
          return response
              .setOldestDocument(end / 10)
              .setCursor(
                  ByteString.copyFromUtf8(version + ":" + end + ":" + request.getPatternsCount()))
              .build();
        });
  }

  @Override
  public void listDocuments(
      ListDocumentsRequest request, StreamObserver<ListDocumentsResponse> out) {
    long version = version(request.getIndex(), request.getCursor());
    int from = position(request.getCursor());
    int to = (int) (request.hasLimit() ? from + Math.min(total - from, request.getLimit()) : total);
    serve(
        out,
        pages(from, to),
        page -> {
          int end = Math.min(to, from + (page + 1) * pageSize);
          if (tellsProgress) {
            out.onNext(
                ListDocumentsResponse.newBuilder()
                    .setVersion(version)
                    .setProgress(progress(from + page * pageSize))
                    .build());
          }
          ListDocumentsResponse.Builder response =
              ListDocumentsResponse.newBuilder().setVersion(version);
          IntStream.range(from + page * pageSize, end)
              .forEach(i -> response.addDocumentsBuilder().setId(i).setName("d" + i));
          if (end == to) {
            response.setSummary(summary(from, to));
          }
          return response.setCursor(ByteString.copyFromUtf8(version + ":" + end)).build();
        });
  }

  @Override
  public void extract(ExtractRequest request, StreamObserver<ExtractResponse> out) {
    if (request.getRangesCount() > 100_000) {
      out.onError(FakeServer.error(Status.Code.INVALID_ARGUMENT, "LIMIT_EXCEEDED", Map.of()));
      return;
    }
    long version = version(request.getIndex(), ByteString.EMPTY);
    List<dev.suffixd.v1.Piece> pieces = new ArrayList<>();
    for (int r = 0; r < request.getRangesCount(); r++) {
      Range range = request.getRanges(r);
      ByteString text = range.getDocumentBytes();
      int start = (int) range.getStart();
      int last = range.hasEnd() ? (int) range.getEnd() : text.size();
      do {
        int end = Math.min(last, start + 4);
        ByteString part = text.substring(start, end);
        pieces.add(
            dev.suffixd.v1.Piece.newBuilder()
                .setRange(r)
                .setStart(start)
                .setLast(end == last)
                .setContent(
                    part.isValidUtf8()
                        ? Symbols.newBuilder().setTextBytes(part)
                        : Symbols.newBuilder().setData(part))
                .build());
        start = end;
      } while (start < last);
    }
    int pages = pages(0, pieces.size());
    serve(
        out,
        pages + 1,
        page ->
            page == pages
                ? ExtractResponse.newBuilder().setSummary(summary(0, total)).build()
                : ExtractResponse.newBuilder()
                    .setVersion(version)
                    .addAllPieces(
                        pieces.subList(
                            page * pageSize, Math.min(pieces.size(), (page + 1) * pageSize)))
                    .build());
  }

  private <R> void serve(StreamObserver<R> observer, int pages, IntFunction<R> page) {
    ServerCallStreamObserver<R> out = (ServerCallStreamObserver<R>) observer;
    AtomicInteger next = new AtomicInteger();
    out.setOnCancelHandler(() -> {
      cancellations.incrementAndGet();
      cancelled.countDown();
    });
    out.setOnReadyHandler(() -> {
      while (out.isReady() && next.get() <= pages) {
        int number = next.getAndIncrement();
        if (number == pages) {
          out.onCompleted();
        } else if (number == pagesBeforeFailure) {
          next.set(pages + 1);
          out.onError(failure);
        } else {
          out.onNext(page.apply(number));
        }
      }
      blocked.countDown();
    });
  }

  private dev.suffixd.v1.Progress progress(int done) {
    return dev.suffixd.v1.Progress.newBuilder().setDone(done).setTotal(total).build();
  }

  private int pages(int from, int to) {
    return Math.max(1, (to - from + pageSize - 1) / pageSize);
  }

  private Summary summary(int from, int to) {
    return Summary.newBuilder()
        .setSent(to - from)
        .setStopReason(to == total ? StopReason.STOP_REASON_COMPLETE : StopReason.STOP_REASON_LIMIT)
        .build();
  }

  private long version(String index, ByteString cursor) {
    indexes.add(index);
    if (!cursor.isEmpty()) {
      return Long.parseLong(cursor.toStringUtf8().split(":")[0]);
    }
    return index.contains("@") ? Long.parseLong(index.split("@")[1]) : newest.getAndIncrement();
  }

  private static int position(ByteString cursor) {
    return cursor.isEmpty() ? 0 : Integer.parseInt(cursor.toStringUtf8().split(":")[1]);
  }
}
