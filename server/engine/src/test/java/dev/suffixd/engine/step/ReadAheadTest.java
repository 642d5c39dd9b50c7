package dev.suffixd.engine.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.shard.Monitor;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ReadAheadTest {
  private static final int CORES = 3;

  private final QueryResources resources =
      new QueryResources(new QueryMemory(1 << 30), new Cores(CORES), new Planner());

  /** Gives its numbers one by one, after which come those of its followers. */
  private static final class Counting implements ReadAhead.Job<Integer> {
    private final Iterator<Integer> numbers;
    private final IntConsumer work;
    private List<Counting> followers;

    Counting(List<Integer> numbers, List<Counting> followers, IntConsumer work) {
      this.numbers = numbers.iterator();
      this.followers = followers;
      this.work = work;
    }

    @Override
    public Integer next() {
      int number = numbers.next();
      work.accept(number);
      return number;
    }

    @Override
    public boolean isDone() {
      return !numbers.hasNext();
    }

    @Override
    public List<Counting> splitOff() {
      List<Counting> once = followers;
      followers = List.of();
      return once;
    }
  }

  private ReadAhead<Integer> singles(int count, IntConsumer work) {
    return new ReadAhead<>(
        resources,
        Monitor.NONE,
        IntStream.range(0, count)
            .mapToObj(i -> new Counting(List.of(i), List.of(), work))
            .iterator(),
        true);
  }

  @Test
  void resultsComeInOrderAndOnlyAFewAhead() {
    AtomicInteger started = new AtomicInteger();
    IntConsumer work = _ -> started.incrementAndGet();
    Iterator<Counting> jobs =
        IntStream.range(0, 500)
            .mapToObj(i ->
                new Counting(
                    List.of(4 * i, 4 * i + 1),
                    List.of(new Counting(List.of(4 * i + 2, 4 * i + 3), List.of(), work)),
                    work))
            .iterator();
    try (ReadAhead<Integer> results = new ReadAhead<>(resources, Monitor.NONE, jobs, true)) {
      for (int i = 0; i < 2_000; i++) {
        assertThat(results.next()).isEqualTo(i);
        assertThat(started.get()).isLessThanOrEqualTo(i + 1 + 2 * CORES + 2);
      }
      assertThat(results.next()).isNull();
    }
    assertThat(resources.memory().sorting().free()).isEqualTo(resources.memory().sorting().total());
  }

  @Test
  void everyIdleCoreWorksAtOnce() {
    Phaser together = new Phaser(CORES);
    try (ReadAhead<Integer> results = singles(CORES, _ -> together.arriveAndAwaitAdvance())) {
      assertThat(Stream.generate(results::next).limit(CORES)).containsExactly(0, 1, 2);
    }
  }

  @Test
  void busyCoresAreNotBorrowed() {
    Cores cores = resources.cores();
    IntStream.range(0, CORES).forEach(_ -> assertThat(cores.tryEnter()).isTrue());
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    try (ReadAhead<Integer> results = singles(10_000, _ -> threads.add(Thread.currentThread()))) {
      assertThat(Stream.generate(results::next).limit(10_000)).isSorted();
    } finally {
      IntStream.range(0, CORES).forEach(_ -> cores.leave());
    }
    assertThat(threads).containsExactly(Thread.currentThread());
  }

  @Test
  void aFailureComesAfterTheResultsBeforeIt() {
    try (ReadAhead<Integer> results = singles(9, number -> Objects.checkIndex(number, 5))) {
      assertThat(Stream.generate(results::next).limit(5)).containsExactly(0, 1, 2, 3, 4);
      assertThatThrownBy(results::next).hasMessageContaining("Index 5");
    }
  }
}
