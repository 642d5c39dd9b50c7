package dev.suffixd.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.protobuf.ByteString;
import dev.suffixd.v1.Change;
import dev.suffixd.v1.IndexGrpc;
import dev.suffixd.v1.WriteRequest;
import dev.suffixd.v1.WriteResponse;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class WriteTest {
  private final FakeIndex index = new FakeIndex();
  private FakeServer server;

  @BeforeEach
  void start() throws IOException {
    server = new FakeServer(index);
  }

  @AfterEach
  void stop() throws InterruptedException {
    server.close();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 524_287, 524_288, 524_289, 1_048_576, 9_000_000})
  void documentsOfAnySizeArriveWhole(int size) throws IOException {
    byte[] content = new byte[size];
    new Random(size).nextBytes(content);
    String text = "é😀".repeat(size / 6);
    String metadata = "{\"a\":\"" + "m".repeat(1_000_000) + "\"}";
    try (Write write = server.client.write("docs")) {
      write.put(Put.named("array").withMetadata(metadata), content);
      write.put(Put.named("stream").withMetadata(metadata), new ByteArrayInputStream(content));
      assertThat(write.add("text", text).commit().added()).isEqualTo(3);
    }
    assertThat(index.texts)
        .isEqualTo(
            Map.of(
                "array",
                ByteString.copyFrom(content),
                "stream",
                ByteString.copyFrom(content),
                "text",
                ByteString.copyFromUtf8(text)));
  }

  @Test
  void smallDocumentsTravelTogetherAndProgressIsTold() {
    List<Progress> told = new ArrayList<>();
    try (Write write = server.client.write("docs")) {
      IntStream.range(0, 100_000).forEach(i -> write.add("d" + i, "text"));
      assertThat(write.commit(told::add)).isEqualTo(new WriteResult(3, 100_000, 0, 0, 0, 0));
    }
    assertThat(index.messages.get()).isLessThan(20);
    assertThat(told).containsExactly(new Progress(1, 2), new Progress(2, 2));
  }

  @Test
  void optionsReachTheServer() {
    WriteOptions options =
        WriteOptions.DEFAULT.withCreate(IndexSettings.of(Alphabet.DNA)).withShardSize(99);
    try (Write write = server.client.write("genomes", options)) {
      write
          .put(Put.named("x").withMode(PutMode.REFRESH).withSource("/s").withOrigin("s:1"), "AC")
          .commit();
    }
    assertThat(index.begin.getIndex()).isEqualTo("genomes");
    assertThat(index.begin.getShardSize()).isEqualTo(99);
    assertThat(index.begin.getCreate().getAlphabet())
        .isEqualTo(dev.suffixd.v1.Alphabet.ALPHABET_DNA);
    assertThat(index.put.getMode()).isEqualTo(dev.suffixd.v1.PutMode.PUT_MODE_REFRESH);
    assertThat(List.of(index.put.getSource(), index.put.getOrigin())).containsExactly("/s", "s:1");
  }

  @Test
  void aRefusalStopsAnEndlessInput() {
    try (Write write = server.client.write("docs")) {
      SuffixdException e =
          catchThrowableOfType(
              SuffixdException.class, () -> write.put(Put.named("taken"), new Endless()));
      assertThat(e.reason()).isEqualTo(Reason.DOCUMENT_EXISTS);
      assertThat(e.metadata()).containsEntry("name", "taken");
    }
  }

  @Test
  void aServerThatDoesNotReadHoldsTheWriterBackUntilItsDeadline() {
    index.reading = false;
    Endless input = new Endless();
    try (Write write = server.client.withTimeout(Duration.ofSeconds(3)).write("docs")) {
      SuffixdException e =
          catchThrowableOfType(SuffixdException.class, () -> write.put(Put.named("a"), input));
      assertThat(e.code()).isEqualTo(Status.Code.DEADLINE_EXCEEDED);
    }
    assertThat(input.read).isLessThan(8 << 20);
  }

  @Test
  void closingWithoutCommitAbandons() throws InterruptedException {
    try (Write write = server.client.write("docs")) {
      write.put(Put.named("a"), new byte[5_000_000]);
    }
    index.abandoned.await();
    assertThat(index.committed).isFalse();
  }

  @Test
  void halfADocumentCannotBeCommitted() {
    InputStream broken =
        new SequenceInputStream(
            new ByteArrayInputStream(new byte[2_000_000]),
            new InputStream() {
              @Override
              public int read() throws IOException {
                throw new IOException("bad disk");
              }
            });
    try (Write write = server.client.write("docs")) {
      assertThatThrownBy(() -> write.put(Put.named("a"), broken)).hasMessage("bad disk");
      assertThatThrownBy(write::commit).isInstanceOf(IllegalStateException.class);
    }
    assertThat(index.committed).isFalse();
  }

  private static final class Endless extends InputStream {
    long read;

    @Override
    public int read() {
      read++;
      return 'a';
    }
  }

  private static final class FakeIndex extends IndexGrpc.IndexImplBase {
    final Map<String, ByteString> texts = Collections.synchronizedMap(new HashMap<>());
    final AtomicInteger messages = new AtomicInteger();
    final CountDownLatch abandoned = new CountDownLatch(1);
    volatile boolean reading = true;
    volatile boolean committed;
    volatile WriteRequest.Begin begin;
    volatile dev.suffixd.v1.Put put;

    @Override
    public StreamObserver<WriteRequest> write(StreamObserver<WriteResponse> out) {
      if (!reading) {
        ((ServerCallStreamObserver<WriteResponse>) out).disableAutoRequest();
      }
      return new StreamObserver<>() {
        @Override
        public void onNext(WriteRequest request) {
          messages.incrementAndGet();
          begin = request.hasBegin() ? request.getBegin() : begin;
          committed |= request.hasCommit();
          request.getChanges().getChangesList().forEach(change -> apply(change, out));
        }

        @Override
        public void onError(Throwable cause) {
          abandoned.countDown();
        }

        @Override
        public void onCompleted() {
          for (int done = 1; done <= 2; done++) {
            out.onNext(
                WriteResponse.newBuilder()
                    .setProgress(dev.suffixd.v1.Progress.newBuilder().setDone(done).setTotal(2))
                    .build());
          }
          out.onNext(
              WriteResponse.newBuilder()
                  .setResult(
                      dev.suffixd.v1.WriteResult.newBuilder().setVersion(3).setAdded(texts.size()))
                  .build());
          out.onCompleted();
        }
      };
    }

    private void apply(Change change, StreamObserver<WriteResponse> out) {
      put = change.hasPut() ? change.getPut() : put;
      if (change.hasPut() && put.getName().equals("taken")) {
        out.onError(
            FakeServer.error(
                Status.Code.ALREADY_EXISTS, "DOCUMENT_EXISTS", Map.of("name", "taken")));
      }
      texts.merge(
          put.getName(),
          (change.hasPut() ? put.getContent() : change.getMore()).getData(),
          ByteString::concat);
    }
  }
}
