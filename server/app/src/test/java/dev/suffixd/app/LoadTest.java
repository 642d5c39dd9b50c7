package dev.suffixd.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.client.SuffixdClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Two hundred clients on a server process for a minute, or for {@code -Dload.seconds}. What the
 * server holds is measured at rest, after a short load that has loaded its classes, and again at
 * the end.
 */
@Tag("slow")
@Tag("load")
@Timeout(value = 30, unit = TimeUnit.MINUTES)
class LoadTest {
  private static final int CLIENTS = 200;
  private static final Duration WARM_UP = Duration.ofSeconds(30);
  private static final Duration LOAD = Duration.ofSeconds(Long.getLong("load.seconds", 60));

  /** Idle threads end after a minute. */
  private static final Duration REST = Duration.ofSeconds(75);

  @TempDir Path folder;

  /** What a server holds. The last two are what is under its data folder, or was. */
  private record Held(
      long heap,
      long threads,
      List<String> threadNames,
      long openFiles,
      long mappings,
      List<String> dataFiles,
      long dataMappings) {
    /** Leaves out the upkeep's threads, which are there for ten seconds of every minute. */
    long lastingThreads() {
      return threads - threadNames.stream().filter("suffixd-upkeep"::equals).count();
    }

    /** Leaves out RocksDB's tables, which come with each flush and go with each compaction. */
    long ownFiles() {
      return dataFiles.stream().filter(file -> !file.endsWith(".sst")).count();
    }
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, disabledReason = "it reads /proc")
  void everyAnswerIsRightAndAllIsGivenBack() throws Exception {
    try (ServerProcess server =
        new ServerProcess(folder, "127.0.0.1:0", "768m", LoadClient.STALL)) {
      LoadClient.Corpus corpus = LoadClient.Corpus.write(server.address);
      load(server, corpus, WARM_UP);
      Held before = held(server);
      Map<String, LongAdder> done = load(server, corpus, LOAD);
      Held after = held(server);
      System.out.printf("%s%nbefore: %s%nafter:  %s%n", done, before, after);

      assertThat(done.keySet()).containsExactlyInAnyOrderElementsOf(LoadClient.KINDS);
      assertThat(after.heap()).isLessThan(before.heap() + before.heap() / 10 + (2 << 20));
      assertThat(after.lastingThreads())
          .as("%s", after.threadNames())
          .isLessThanOrEqualTo(before.lastingThreads() + 2);
      assertThat(after.openFiles() - after.dataFiles().size())
          .isLessThanOrEqualTo(before.openFiles() - before.dataFiles().size());
      // The one shard that is left gets a descriptor once it has been searched often.
      assertThat(after.ownFiles()).isLessThanOrEqualTo(before.ownFiles() + 1);
      assertThat(after.dataFiles()).noneMatch(file -> file.endsWith("(deleted)"));
      assertThat(after.dataMappings()).isEqualTo(before.dataMappings());
      // The others are the JVM's and malloc's, which split and join.
      assertThat(after.mappings()).isLessThan(before.mappings() + before.mappings() / 5);
    }
  }

  private static Map<String, LongAdder> load(
      ServerProcess server, LoadClient.Corpus corpus, Duration time) throws Exception {
    Map<String, LongAdder> done = new ConcurrentSkipListMap<>();
    long end = System.nanoTime() + time.toNanos();
    try (SuffixdClient admin = SuffixdClient.connect(server.address)) {
      admin.createIndex(LoadClient.CHANGING);
      try (ExecutorService threads = Executors.newCachedThreadPool()) {
        List<Future<Void>> clients = new ArrayList<>();
        for (int i = 0; i < CLIENTS; i++) {
          clients.add(threads.submit(new LoadClient(i, server, corpus, end, done)));
        }
        for (Future<Void> client : clients) {
          client.get();
        }
      }
      admin.deleteIndex(LoadClient.CHANGING);
    }
    return done;
  }

  private Held held(ServerProcess server) throws Exception {
    Thread.sleep(REST);
    long heap = server.liveHeap();
    Path process = Path.of("/proc", Long.toString(server.pid()));
    List<String> maps = Files.readAllLines(process.resolve("maps"));
    List<String> files = new ArrayList<>();
    try (Stream<Path> open = Files.list(process.resolve("fd"))) {
      for (Path descriptor : open.toList()) {
        files.add(Files.readSymbolicLink(descriptor).toString());
      }
    }
    List<String> threadNames = new ArrayList<>();
    try (Stream<Path> tasks = Files.list(process.resolve("task"))) {
      for (Path task : tasks.toList()) {
        threadNames.add(Files.readString(task.resolve("comm")).strip());
      }
    }
    String data = folder.toRealPath().toString();
    try (Web web = new Web(server.url)) {
      assertEquals(0, web.metric("suffixd_calls_running"));
      return new Held(
          heap,
          (long) web.metric("suffixd_threads"),
          threadNames,
          files.size(),
          maps.size(),
          files.stream().filter(file -> file.contains(data)).toList(),
          maps.stream().filter(line -> line.contains(data)).count());
    }
  }
}
