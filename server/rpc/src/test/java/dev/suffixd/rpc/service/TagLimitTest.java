package dev.suffixd.rpc.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.engine.Page;
import dev.suffixd.v1.VersionInfo;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class TagLimitTest {
  /** So many tags of the longest kind reach 1 MiB, with 4 bytes around each. */
  private static final int MOST = 4049;

  private static String tag(int number) {
    return "t%04d".formatted(number) + "x".repeat(250);
  }

  @Test
  void theTagsOfAnIndexFitInOneResponseAndCanStillMove() {
    Set<String> tags = new HashSet<>();
    for (int i = 1; i < MOST; i++) {
      tags.add(tag(i));
    }
    UpkeepCalls.checkRoom(tags, tag(MOST));
    tags.add(tag(MOST));
    assertThat(VersionInfo.newBuilder().addAllTags(tags).build().getSerializedSize())
        .isLessThan(Page.MAX_BYTES);
    assertThatThrownBy(() -> UpkeepCalls.checkRoom(tags, "new"))
        .hasMessageContaining("limit of 1 MiB");
    UpkeepCalls.checkRoom(tags, tag(1));
  }
}
