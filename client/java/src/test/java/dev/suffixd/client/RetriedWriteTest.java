package dev.suffixd.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.v1.IndexGrpc;
import dev.suffixd.v1.WriteRequest;
import dev.suffixd.v1.WriteResponse;
import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class RetriedWriteTest {
  private final BreakingIndex index = new BreakingIndex();
  private FakeServer server;
  private SuffixdClient client;

  @BeforeEach
  void start() throws IOException {
    server = new FakeServer(index);
    client = server.client;
  }

  @AfterEach
  void stop() throws InterruptedException {
    server.close();
  }

  @Test
  void aBrokenWriteIsMadeAgainUnderOneRequestId() {
    index.breaks.set(2);
    assertThat(client.write("docs", write -> write.add("a", "x").add("b", "y")).added())
        .isEqualTo(2);
    client.write("docs", write -> write.add("c", "z"));
    client.write("docs", WriteOptions.DEFAULT.withRequestId("mine"), write -> write.add("d", "z"));
    assertThat(index.ids).hasSize(5).doesNotContain("").endsWith("mine");
    assertThat(index.ids.subList(0, 3))
        .containsOnly(index.ids.get(0))
        .doesNotContain(index.ids.get(3));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 1_000_000})
  void theRestOfAnIteratorIsNotCommitted(int documents) {
    index.breaks.set(1);
    Iterator<Integer> once = IntStream.range(0, documents).iterator();
    assertThatThrownBy(() ->
            client.write("docs", write -> once.forEachRemaining(i -> write.add("d" + i, "text"))))
        .hasMessageContaining("open its input anew")
        .hasCauseInstanceOf(SuffixdException.Unreachable.class);
    assertThat(index.commits).hasValue(0);
  }

  @Test
  void theRestOfAStreamIsNotCommittedThoughItLooksLikeItsStart() {
    index.breaks.set(1);
    InputStream once = new ByteArrayInputStream(new byte[40 << 20]);
    assertThatThrownBy(() -> client.write("docs", write -> write.put(Put.named("a"), once)))
        .hasMessageContaining("open its input anew");
    assertThat(index.commits).hasValue(0);
  }

  @Test
  void aRefusalIsNotRetried() {
    index.breaks.set(1);
    index.failure = FakeServer.error(Status.Code.ABORTED, "VERSION_CONFLICT", Map.of());
    assertThatThrownBy(() -> client.write("docs", write -> write.add("a", "x")))
        .isInstanceOf(SuffixdException.VersionConflict.class);
    assertThat(index.ids).hasSize(1);
  }

  @Test
  void aBreakOfAnotherCallInTheBodyIsNotRetried() {
    SuffixdException other = Failures.silent("elsewhere", Duration.ZERO);
    AtomicInteger runs = new AtomicInteger();
    WriteBody<RuntimeException> body =
        write -> {
          runs.incrementAndGet();
          throw other;
        };
    assertThatThrownBy(() -> client.write("docs", body)).isSameAs(other);
    assertThat(runs).hasValue(1);
  }

  @Test
  void retriesEndWithTheResumeTimeoutOrTheDeadline() {
    index.breaks.set(Integer.MAX_VALUE);
    WriteBody<RuntimeException> body = write -> write.add("a", "x");
    assertThatThrownBy(() -> client.withResumeTimeout(Duration.ZERO).write("docs", body))
        .isInstanceOfSatisfying(
            SuffixdException.Unreachable.class,
            e -> assertThat(index.ids).containsExactly(e.metadata().get("request_id")));
    assertThatThrownBy(() -> client.withTimeout(Duration.ofMillis(300)).write("docs", body))
        .isInstanceOfSatisfying(
            SuffixdException.TimedOut.class,
            e -> assertThat(e.metadata()).containsKey("request_id"));
  }

  @Test
  void aBodyCannotCommit() {
    assertThatThrownBy(() -> client.write("docs", write -> write.add("a", "x").commit()))
        .hasMessageContaining("must not commit");
    assertThat(index.commits).hasValue(0);
  }

  /** Fails some calls at their first changes, and counts the puts of the others. */
  private static final class BreakingIndex extends IndexGrpc.IndexImplBase {
    final List<String> ids = new CopyOnWriteArrayList<>();
    final AtomicInteger breaks = new AtomicInteger();
    final AtomicInteger commits = new AtomicInteger();
    volatile RuntimeException failure = Status.UNAVAILABLE.asRuntimeException();

    @Override
    public StreamObserver<WriteRequest> write(StreamObserver<WriteResponse> out) {
      boolean broken = breaks.getAndDecrement() > 0;
      return new StreamObserver<>() {
        private int changes;

        @Override
        public void onNext(WriteRequest request) {
          if (request.hasBegin()) {
            ids.add(request.getBegin().getRequestId());
          } else if (broken && changes == 0) {
            out.onError(failure);
          } else if (!broken && request.hasCommit()) {
            commits.incrementAndGet();
            out.onNext(
                WriteResponse.newBuilder()
                    .setResult(dev.suffixd.v1.WriteResult.newBuilder().setAdded(changes))
                    .build());
            out.onCompleted();
          }
          changes += request.getChanges().getChangesCount();
        }

        @Override
        public void onError(Throwable cause) {}

        @Override
        public void onCompleted() {}
      };
    }
  }
}
