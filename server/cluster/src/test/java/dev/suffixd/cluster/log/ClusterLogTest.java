package dev.suffixd.cluster.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.reflect.Reflection;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.spi.Member;
import dev.suffixd.catalog.spi.VersionLog;
import dev.suffixd.cluster.store.DeepStore;
import dev.suffixd.testing.ZooKeeperProcess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** Faults at chosen moments of a commit, on a real ZooKeeper. */
class ClusterLogTest {
  private static ZooKeeperProcess zookeeper;

  private final String cluster = UUID.randomUUID().toString();
  private final List<HeadStore> stores = new ArrayList<>();

  @TempDir Path folder;
  @TempDir Path copy;

  /** Its catalog is its edits, one after another. */
  private final class Node {
    final HeadStore heads;
    final ClusterLog log;
    volatile String catalog = "";
    volatile Executable afterUse = () -> {};

    Node(String cluster) {
      this(cluster, false);
    }

    Node(String cluster, boolean adopt) {
      this(cluster, adopt, folder);
    }

    Node(String cluster, boolean adopt, Path store) {
      DeepStore real = DeepStore.open(store.toString());
      heads = new HeadStore(zookeeper.address(), cluster);
      stores.add(heads);
      new Founding(heads, real).keys(() -> new byte[0], adopt);
      DeepStore deep =
          Reflection.newProxy(
              DeepStore.class,
              (_, method, arguments) -> {
                Object result = method.invoke(real, arguments);
                if (List.of("put", "readAll").contains(method.getName())) {
                  afterUse.execute();
                }
                return result;
              });
      Member member =
          Reflection.newProxy(
              Member.class, (_, method, arguments) -> asMember(method.getName(), arguments));
      log = new ClusterLog(heads, deep, member, "node" + stores.size());
    }

    private byte[] asMember(String method, Object[] arguments) {
      switch (method) {
        case "follow" -> add(new String((byte[]) arguments[0], UTF_8));
        case "restore" -> catalog = new String((byte[]) arguments[0], UTF_8);
        case "lead" -> ((Runnable) arguments[0]).run();
        default -> {}
      }
      return catalog.getBytes(UTF_8);
    }

    private synchronized void add(String edit) {
      catalog = catalog + edit;
    }

    Node lead() {
      log.takeOver(() -> {});
      return this;
    }

    void commit(String edit) {
      log.commit(edit.getBytes(UTF_8), () -> add(edit));
    }

    String followed() {
      log.follow();
      return catalog;
    }
  }

  @BeforeAll
  static void start(@TempDir Path data) throws IOException {
    zookeeper = new ZooKeeperProcess(data);
  }

  @AfterAll
  static void stop() {
    zookeeper.close();
  }

  @AfterEach
  void leave() {
    stores.forEach(HeadStore::close);
  }

  private static void fail() throws IOException {
    throw new IOException("no answer");
  }

  /** Returns what a cluster has that adopts a copy of the deep store. */
  private String adopted() {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, copy.resolve(folder.relativize(file)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Node(UUID.randomUUID().toString(), true, copy).followed();
  }

  @Test
  void aWriterThatIsReplacedAfterItsUploadCommitsNothing() {
    Node old = new Node(cluster).lead();
    Node next = new Node(cluster);
    old.commit("a");
    old.afterUse = next::lead;

    assertThatThrownBy(() -> old.commit("lost")).hasMessageContaining("nothing was changed");
    old.afterUse = () -> {};
    assertThat(adopted()).isEqualTo("a");
    next.commit("b");
    assertThat(List.of(old.followed(), next.followed())).containsOnly("ab");
    assertThat(old.log.isWriter()).isFalse();
  }

  @Test
  void aCommitThatFailsAfterTheHeadHasMovedIsUncertainAndIsAppliedOnce() {
    Node writer = new Node(cluster).lead();
    DatabaseException failure =
        assertThrows(
            DatabaseException.class,
            () ->
                writer.log.commit(
                    "a".getBytes(UTF_8),
                    () -> {
                      writer.add("a");
                      throw new IllegalStateException();
                    }));

    assertThat(failure.details()).containsKey(VersionLog.UNCERTAIN);
    assertThrows(DatabaseException.class, () -> writer.commit("refused"));
    writer.lead().commit("b");
    assertThat(List.of(writer.followed(), new Node(cluster).followed())).containsOnly("ab");
  }

  @Test
  void anEntryThatWasStoredWithoutAnAnswerNeverWinsOverTheNext() {
    Node writer = new Node(cluster).lead();
    writer.afterUse = ClusterLogTest::fail;
    for (int i = 0; i < 20; i++) {
      assertThrows(DatabaseException.class, () -> writer.commit("lost"));
    }
    writer.afterUse = () -> {};
    writer.commit("a");

    assertThat(adopted()).isEqualTo("a");
  }

  @Test
  void anAdoptionStopsARunningWriterBeforeTheNewClusterHasOne() {
    Node old = new Node(cluster).lead();
    old.commit("a");

    Node adopter = new Node(UUID.randomUUID().toString(), true);

    assertThrows(DatabaseException.class, () -> old.commit("refused"));
    assertThat(adopter.followed()).isEqualTo("a");
  }

  @Test
  void anAdoptionThatWasCutOffAfterItsMarkCanBeRepeated() {
    Node old = new Node(cluster).lead();
    old.commit("a");
    new Commits(DeepStore.open(folder.toString()))
        .mark(Entry.nameOfAdoption(old.heads.current().entry()));

    assertThat(adopted()).isEqualTo("a");
  }

  /** Puts an older head back, as a restored backup does. */
  private static void rollBack(Node node, Head older) {
    assertThat(node.heads.replace(node.heads.current().next(older.entry(), older.writer())))
        .isTrue();
  }

  @Test
  void theEntryOfAWriterThatCrashedBeforeItMovedTheHeadNeedsNoOperator() {
    Node writer = new Node(cluster).lead();
    writer.commit("a");
    writer.afterUse = ClusterLogTest::fail;
    assertThrows(DatabaseException.class, () -> writer.commit("lost"));

    assertThat(adopted()).isEqualTo("a");
    new Node(cluster).lead().commit("b");
    assertThat(new Node(cluster).followed()).isEqualTo("ab");
  }

  @Test
  void oneLostCommitStopsRunningAndStartingNodesUntilItIsAdopted() {
    Node writer = new Node(cluster).lead();
    Node lagging = new Node(cluster);
    writer.commit("a");
    Head backup = writer.heads.current();
    writer.commit("b");
    rollBack(writer, backup);

    for (Executable refused :
        List.<Executable>of(
            () -> new Node(cluster), writer.log::confirm, writer::lead, lagging::lead)) {
      assertThat(assertThrows(DatabaseException.class, refused))
          .hasMessageContaining("--adopt-deep-store");
    }
    assertThrows(DatabaseException.class, () -> writer.commit("refused"));
    assertThat(lagging.log.isBehind()).isTrue();

    new Node(cluster, true).lead().commit("c");
    assertThat(List.of(writer.followed(), lagging.followed(), new Node(cluster).followed()))
        .containsOnly("abc");
  }

  @Test
  void inALogWithNoMarksAnyChangePastTheHeadMayBeACommit() {
    Node writer = new Node(cluster).lead();
    Head backup = writer.heads.current();
    writer.commit("a");
    new Commits(DeepStore.open(folder.toString())).deleteBefore(Long.MAX_VALUE);
    assertThat(new Node(cluster).followed()).isEqualTo("a");
    rollBack(writer, backup);

    assertThatThrownBy(() -> new Node(cluster)).hasMessageContaining("--adopt-deep-store");
    assertThat(new Node(cluster, true).followed()).isEqualTo("a");
  }

  @Test
  void aWriterAcknowledgesAndDeletesNothingOnceAnotherClusterHasAdoptedItsLog() {
    Node old = new Node(cluster).lead();
    old.commit("a");
    Node adopter = new Node(UUID.randomUUID().toString(), true).lead();

    assertThatThrownBy(old.log::confirm).hasMessageContaining("another cluster");
    assertThatThrownBy(() -> old.commit("lost")).hasMessageContaining("another cluster");
    adopter.commit("b");
    assertThat(adopted()).isEqualTo("ab");
  }

  @Test
  void aNodeThatKnowsOfACommitAndCannotReadItDoesNotAnswer() {
    Node writer = new Node(cluster).lead();
    Node reader = new Node(cluster);
    try (Follower follower = new Follower(reader.log, reader.heads, _ -> {})) {
      reader.afterUse = ClusterLogTest::fail;
      writer.commit("a");

      assertThatThrownBy(() -> follower.catchUp(true))
          .hasMessageContainingAll("behind", "deep store");
      assertThat(follower.trouble()).isPresent();
      reader.afterUse = () -> {};
      assertThat(follower.awaitEntry(writer.log.sequence())).isTrue();
      assertThat(reader.catalog).isEqualTo("a");
    }
  }
}
