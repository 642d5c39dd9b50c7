package dev.suffixd.shard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.shard.check.AnswerComparison;
import dev.suffixd.shard.codec.Parameter;
import dev.suffixd.shard.codec.Parameters;
import dev.suffixd.shard.codec.WritingCodec;
import dev.suffixd.shard.codec.standard.StandardCodec;
import dev.suffixd.shard.read.Shard;
import dev.suffixd.testing.Texts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A codec in which every parameter differs from the usual one keeps the same contracts. */
class OtherCodecTest {
  private static final Parameters PARAMETERS =
      Parameters.NONE
          .with(Parameter.CHUNK_SHIFT, 6)
          .with(Parameter.POSITION_STEP, 5)
          .with(Parameter.ROW_STEP, 12)
          .with(Parameter.ROWS_PER_KMER, 4)
          .with(Parameter.TEXT_BLOCK_SHIFT, 7)
          .with(Parameter.POSITIONS_PER_PREFIX, 3)
          .with(Parameter.MOST_PREFIXES, 100)
          .with(Parameter.COARSE_KEY_SHIFT, 4)
          .with(Parameter.FINE_KEY_SHIFT, 1)
          .with(Parameter.DELTA, 6);

  static WritingCodec otherCodec(ShardFormat format) {
    return StandardCodec.of(format, PARAMETERS);
  }

  @ParameterizedTest
  @MethodSource("dev.suffixd.shard.TestShards#everyStructure")
  void aShardKeepsItsParametersAndAnswersAsTheUsualOne(ShardFormat format, @TempDir Path folder)
      throws IOException {
    Texts texts = TestShards.texts(format, new SplittableRandom(1));
    List<byte[]> documents = TestShards.encoded(format, texts.documents(6, 300));
    try (Shard other =
            TestShards.openByChunks(
                TestShards.write(folder.resolve("other.shard"), otherCodec(format), documents));
        Shard usual = TestShards.open(folder, format, documents)) {
      assertThat(other.codec().parameters()).isEqualTo(PARAMETERS);
      assertThat(PARAMETERS.values()).containsOnlyKeys(Parameter.values());
      assertThat(AnswerComparison.agree(other, usual, Monitor.NONE)).isTrue();
    }
  }

  @Nested
  @Tag("slow")
  class Layouts extends LayoutContractTest {
    @Override
    WritingCodec codec(ShardFormat format) {
      return otherCodec(format);
    }
  }

  @Nested
  @Tag("slow")
  class Trees extends TreeContractTest {
    @Override
    WritingCodec codec(ShardFormat format) {
      return otherCodec(format);
    }
  }

  @Nested
  @Tag("slow")
  class Sparse extends SparseContractTest {
    @Override
    WritingCodec codec(ShardFormat format) {
      return otherCodec(format);
    }
  }
}
