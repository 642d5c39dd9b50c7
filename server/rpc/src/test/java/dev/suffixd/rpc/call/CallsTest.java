package dev.suffixd.rpc.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.grpc.Context;
import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class CallsTest {
  private final Calls calls =
      new Calls(new CallLimits(1, Duration.ofMinutes(1), 1024), _ -> {}, _ -> {});

  private CompletableFuture<Status.Code> call(Context context, Supplier<String> work) {
    CompletableFuture<Status.Code> ended = new CompletableFuture<>();
    StreamObserver<String> client =
        new StreamObserver<>() {
          @Override
          public void onNext(String response) {}

          @Override
          public void onError(Throwable failure) {
            ended.complete(Status.fromThrowable(failure).getCode());
          }

          @Override
          public void onCompleted() {
            ended.complete(Status.Code.OK);
          }
        };
    context.run(() -> calls.unaryOnOwnThread(client, _ -> work.get()));
    return ended;
  }

  private Status.Code quickCall() {
    return call(Context.ROOT, () -> "done").join();
  }

  @Test
  void aCancelledCallGivesBackItsSlotThoughItIsStuckAndThreadsStayBounded() {
    CompletableFuture<String> stuck = new CompletableFuture<>();
    try (Context.CancellableContext first = Context.ROOT.withCancellation();
        Context.CancellableContext second = Context.ROOT.withCancellation()) {
      call(first, stuck::join);
      assertThat(quickCall()).isEqualTo(Status.Code.RESOURCE_EXHAUSTED);

      first.cancel(null);
      assertThat(quickCall()).isEqualTo(Status.Code.OK);

      call(second, stuck::join);
      second.cancel(null);
      assertThat(quickCall()).isEqualTo(Status.Code.RESOURCE_EXHAUSTED);
    }
    stuck.complete("late");
    await().until(() -> calls.running() == 0);
    assertThat(quickCall()).isEqualTo(Status.Code.OK);
  }
}
