package dev.suffixd.engine;

import static dev.suffixd.testing.Texts.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.suffixd.catalog.Catalog;
import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.IndexRef;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Put;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.Retention;
import dev.suffixd.catalog.Sweep;
import dev.suffixd.catalog.Version;
import dev.suffixd.catalog.WantedSettings;
import dev.suffixd.catalog.Write;
import dev.suffixd.catalog.WriteOptions;
import dev.suffixd.catalog.WriteResult;
import dev.suffixd.catalog.report.Purged;
import dev.suffixd.engine.VersionModel.Doc;
import dev.suffixd.shard.Monitor;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random changes of every kind, beside readers, against {@link VersionModel}. */
class ChangesModelTest {
  private static final Retention EVERYTHING = new Retention(0, Duration.ofDays(10_000));
  private static final List<byte[]> PATTERNS =
      Stream.of("aa", "abc", "cb", "bbab", "d").map(Texts::utf8).toList();

  @TempDir Path folder;
  private final VersionModel model = new VersionModel();
  private final Map<String, Long> tags = new TreeMap<>();
  private final ReadWriteLock restarts = new ReentrantReadWriteLock(true);
  private final AtomicLong seconds = new AtomicLong(1_000_000_000);
  private final AtomicLong reads = new AtomicLong();
  private final List<String> notes = new CopyOnWriteArrayList<>();

  /** The model knows every version up to this one. */
  private volatile long known;

  private volatile boolean finished;
  private SplittableRandom random;
  private Texts texts;
  private boolean background;
  private Database database;
  private Catalog catalog;
  private int fresh;

  private void start(long seed, boolean background) {
    this.random = new SplittableRandom(seed);
    this.texts = new Texts(random, utf8("abc"));
    this.background = background;
    open();
    catalog.create("docs", WantedSettings.ANY.orDefaults(), Monitor.NONE);
  }

  private void open() {
    CatalogOptions options =
        CatalogOptions.defaults()
            .withBuilds(64 << 20, 1)
            .withBackground(background)
            .withRetention(EVERYTHING)
            .withClock(() -> Instant.ofEpochSecond(seconds.get()))
            .withNotes(notes::add);
    database = Database.open(folder, options, 0);
    catalog = database.catalog();
  }

  @AfterEach
  void close() {
    database.close();
    assertThat(notes).isEmpty();
  }

  @Seeded(4)
  void everyKeptVersionEqualsTheModel(long seed) throws Exception {
    start(seed, seed % 2 == 1);
    try (ExecutorService threads = Executors.newFixedThreadPool(2)) {
      List<Future<?>> readers =
          List.of(threads.submit(() -> read(seed)), threads.submit(() -> read(~seed)));
      try {
        for (int step = 0; step < 70; step++) {
          step();
          known = newest().number();
          check(known);
          if (step % 10 == 9) {
            checkAll();
          }
        }
      } finally {
        finished = true;
      }
      for (Future<?> reader : readers) {
        reader.get();
      }
    }
    assertThat(reads.get()).isPositive();
  }

  @Test
  void backgroundMergesKeepTheDocuments() {
    start(0, true);
    addShards(8);
    while (newest().cause() != Version.Cause.MERGE && notes.isEmpty()) {
      LockSupport.parkNanos(1_000_000);
    }
    assertThat(newest().shards()).hasSize(1);
    checkAll();
  }

  @Test
  void deleteDuringMergeIsAppliedToItsShard() {
    start(0, false);
    addShards(3);
    assertEquals(1, mergeWhile(() -> delete(List.of("new2"))));
    assertEquals(Version.Cause.MERGE, newest().cause());
    assertThat(newest().shards())
        .singleElement()
        .matches(shard -> shard.size().documents() == 6 && shard.documents() == 5);
    checkAll();
  }

  @Seeded(3)
  void mergeOutlivesAnInputThatIsDeletedWhole(long seed) {
    start(seed, false);
    addShards(3);
    long input = Math.floorMod(seed, 3);
    assertEquals(1, mergeWhile(() -> delete(List.of("new" + 2 * input, "new" + (2 * input + 1)))));
    assertThat(newest().shards())
        .singleElement()
        .matches(shard -> shard.size().documents() == 6 && shard.documents() == 4);
    checkAll();
  }

  @Test
  void restoreDuringMergeBringsBackWhatTheMergeLeftOut() {
    start(0, false);
    addShards(3);
    delete(List.of("new2"));
    assertEquals(1, mergeWhile(() -> restore(3)));
    assertEquals(Version.Cause.MERGE, newest().cause());
    assertThat(newest().shards()).singleElement().matches(shard -> shard.documents() == 6);
    checkAll();
  }

  @Test
  void restoreDuringMergeTakesItsInputsAway() {
    start(0, false);
    addShards(2);
    catalog.merge("docs", 0, Progress.NONE);
    addShards(2);
    assertEquals(1, mergeWhile(() -> restore(1)));
    assertEquals(Version.Cause.RESTORE, newest().cause());
    checkAll();
  }

  private void step() {
    seconds.addAndGet(random.nextInt(600));
    switch (random.nextInt(24)) {
      case 0, 1 -> deleteSome();
      case 2 -> sweep();
      case 3 -> tag();
      case 4 -> catalog.merge("docs", random.nextBoolean() ? 0 : 150, Progress.NONE);
      case 5 -> mergeWhile(this::deleteSome);
      case 6 -> mergeWhile(() -> restore(any(kept())));
      case 7 -> restore(any(kept()));
      case 8 -> prune();
      case 9 -> purge();
      case 10 -> restart();
      case 11, 12 -> catalog.tidy();
      case 13 -> addShards(8);
      default -> write(someDocs(), List.of(), null);
    }
  }

  private void addShards(int shards) {
    for (int i = 0; i < shards; i++) {
      write(List.of(doc("new" + fresh++), doc("new" + fresh++)), List.of(), null);
    }
  }

  private Doc doc(String name) {
    return new Doc(name, "/" + random.nextInt(3) + "/" + name, texts.document(60));
  }

  private List<Doc> someDocs() {
    return random.ints(random.nextInt(1, 5), 0, 30).distinct().boxed().toList().stream()
        .map(number -> doc("d" + number))
        .toList();
  }

  private void deleteSome() {
    delete(model.newest().stream().filter(_ -> random.nextInt(5) == 0).map(Doc::name).toList());
  }

  private void delete(List<String> names) {
    write(List.of(), names, null);
  }

  private void sweep() {
    write(someDocs(), List.of(), "/" + random.nextInt(3));
  }

  private void write(List<Doc> puts, List<String> deletes, String swept) {
    List<Doc> docs = new ArrayList<>(model.newest());
    List<String> named = puts.stream().map(Doc::name).toList();
    docs.removeIf(doc ->
        deletes.contains(doc.name())
            || (swept != null
                && doc.source().startsWith(swept + "/")
                && !named.contains(doc.name())));
    long removed = model.newest().size() - docs.size();
    try (Write write =
        catalog.write(WriteOptions.to("docs").withShardSize(puts.size() > 3 ? 60 : 0))) {
      for (Doc put : puts) {
        boolean exists = docs.stream().anyMatch(doc -> doc.name().equals(put.name()));
        write.put(
            new Put(
                put.name(), put.source(), "", exists ? Put.Mode.REPLACE : Put.Mode.ADD, "", false));
        write.append(put.text().clone());
        if (docs.stream()
            .noneMatch(
                doc -> doc.label().equals(put.label()) && Arrays.equals(doc.text(), put.text()))) {
          docs.removeIf(doc -> doc.name().equals(put.name()));
          docs.add(put);
        }
      }
      deletes.forEach(name -> write.delete(name, false));
      if (swept != null) {
        write.sweep(new Sweep(swept, "", Set.of()));
      }
      WriteResult result = write.commit(Progress.NONE);
      assertEquals(removed, result.removed());
      model.put(result.version(), docs);
    }
  }

  /** Acts once a merge is building, and returns how often that happened. */
  private int mergeWhile(Runnable change) {
    AtomicInteger acted = new AtomicInteger();
    catalog.merge(
        "docs",
        0,
        (_, total) -> {
          if (total > 0 && acted.compareAndSet(0, 1)) {
            change.run();
          }
        });
    return acted.get();
  }

  private void restore(long version) {
    model.put(
        catalog.restore(at(version), OptionalLong.empty(), Monitor.NONE).version().number(),
        model.at(version));
  }

  private void tag() {
    String tag = "t" + random.nextInt(3);
    if (tags.containsKey(tag) && random.nextBoolean()) {
      assertEquals(tags.remove(tag), catalog.deleteTag("docs", tag, Monitor.NONE));
    } else {
      tags.put(tag, any(kept()));
      catalog.tag(at(tags.get(tag)), tag, Monitor.NONE);
    }
  }

  private void prune() {
    catalog.prune(
        "docs",
        new Retention(random.nextInt(5), Duration.ofMinutes(20L * random.nextInt(3))),
        Monitor.NONE);
  }

  private void purge() {
    List<Doc> then = model.at(any(kept()));
    String name = then.isEmpty() ? "d0" : any(then).name();
    Purged purged = catalog.purge("docs", List.of(name), true, then.isEmpty(), Progress.NONE);
    model.put(
        purged.version(), model.newest().stream().filter(doc -> !doc.name().equals(name)).toList());
    purged.tags().forEach(tags::remove);
    for (long version : kept()) {
      assertThat(model.at(version)).noneMatch(doc -> doc.name().equals(name));
    }
  }

  private void restart() {
    restarts.writeLock().lock();
    try {
      List<Long> before = kept();
      database.close();
      open();
      assertThat(kept()).containsAll(before);
    } finally {
      restarts.writeLock().unlock();
    }
  }

  private void read(long seed) {
    SplittableRandom own = new SplittableRandom(seed);
    while (!finished) {
      restarts.readLock().lock();
      try {
        long limit = known;
        List<Long> versions = kept().stream().filter(version -> version <= limit).toList();
        if (!versions.isEmpty()) {
          readUnlessRemoved(
              own.nextBoolean() ? versions.getLast() : versions.get(own.nextInt(versions.size())));
        }
      } finally {
        restarts.readLock().unlock();
      }
      LockSupport.parkNanos(2_000_000);
    }
  }

  private void readUnlessRemoved(long version) {
    try {
      check(version);
      reads.incrementAndGet();
    } catch (DatabaseException e) {
      if (e.reason() != Reason.VERSION_NOT_FOUND || kept().contains(version)) {
        throw e;
      }
    }
  }

  private void checkAll() {
    kept().forEach(this::check);
    assertEquals(tags, catalog.tags(catalog.index("docs").index()));
    assertTrue(kept().containsAll(tags.values()));
  }

  private void check(long version) {
    try (Searcher searcher = database.searcher("docs@" + version)) {
      model.check(searcher, PATTERNS);
    }
  }

  private Version newest() {
    return catalog.index("docs").version();
  }

  private List<Long> kept() {
    List<Long> numbers = new ArrayList<>();
    catalog.versions("docs", version -> numbers.add(version.number()));
    return numbers;
  }

  private static IndexRef at(long version) {
    return IndexRef.parse("docs").at(version);
  }

  private <T> T any(List<T> list) {
    return list.get(random.nextInt(list.size()));
  }
}
