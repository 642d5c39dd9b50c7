package dev.suffixd.engine.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import dev.suffixd.catalog.Catalog;
import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.engine.Database;
import dev.suffixd.engine.Fixture;
import dev.suffixd.engine.Query;
import dev.suffixd.engine.QueryLimits;
import dev.suffixd.engine.Searcher;
import dev.suffixd.engine.spi.Replicas;
import dev.suffixd.engine.spi.StepHost;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Monitor;
import dev.suffixd.testing.Texts;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A query whose shards are on nodes of other releases. */
class MixedReleasesTest {
  /** The field 999, with the value 1. */
  private static final ByteString NEW_FIELD = ByteString.fromHex("b83e01");

  @TempDir Path folder;

  @BeforeEach
  void writeThreeShards() {
    try (Fixture fixture = new Fixture(folder, Alphabet.BYTES)) {
      fixture.with(8, "banana", "bandana", "cabana");
    }
  }

  @Test
  void aStepThatANodeRefusesGoesToAnotherReplica() {
    assertThat(count("older", "newer", "same")).containsExactly(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"older", "newer"})
  void withNoOtherReplicaTheCallAsksForAnUpgrade(String node) {
    assertThatThrownBy(() -> count(node))
        .hasMessageContaining("does not know field 999")
        .hasMessageContaining("upgrade all nodes")
        .isInstanceOfSatisfying(
            DatabaseException.class, e -> assertThat(e.reason()).isEqualTo(Reason.FORMAT_TOO_NEW));
  }

  private long[] count(String... names) {
    Nodes nodes = new Nodes(List.of(names));
    Catalog catalog = Catalog.open(folder, CatalogOptions.defaults().withBackground(false));
    try (Database database = Database.onNode(catalog, nodes, 0, QueryLimits.DEFAULT);
        Searcher searcher = database.searcher("docs")) {
      nodes.database = database;
      return searcher.count(Query.of(List.of(Texts.utf8("ana"))), Monitor.NONE);
    }
  }

  /**
   * The node "older" does not know a field of each request, and "newer" adds one to each answer.
   */
  private static final class Nodes implements Replicas {
    private final List<String> names;
    private Database database;
    private boolean hosting;

    Nodes(List<String> names) {
      this.names = names;
    }

    @Override
    public boolean isHere(StoredFile shard) {
      return hosting;
    }

    @Override
    public List<String> candidates(StoredFile shard) {
      return names;
    }

    @Override
    public Line open(String node) {
      StepHost host = database.hostSteps();
      return new Line() {
        @Override
        public Future<byte[]> send(byte[] request) {
          hosting = true;
          byte[] answer = host.run(extend(request, node.equals("older")), Monitor.NONE, _ -> {});
          hosting = false;
          return CompletableFuture.completedFuture(extend(answer, node.equals("newer")));
        }

        @Override
        public int reached() {
          return -1;
        }

        @Override
        public void close() {
          host.close();
        }
      };
    }

    private static byte[] extend(byte[] message, boolean wanted) {
      return wanted ? ByteString.copyFrom(message).concat(NEW_FIELD).toByteArray() : message;
    }

    @Override
    public void damaged(ShardEntry shard) {}
  }
}
