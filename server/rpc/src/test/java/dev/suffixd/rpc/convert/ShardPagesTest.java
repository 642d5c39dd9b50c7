package dev.suffixd.rpc.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.engine.Page;
import dev.suffixd.v1.GetIndexResponse;
import dev.suffixd.v1.ShardInfo;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShardPagesTest {
  private static GetIndexResponse described(int shards) {
    GetIndexResponse.Builder whole = GetIndexResponse.newBuilder();
    whole.getIndexBuilder().setName("docs").getVersionBuilder().setVersion(7);
    for (int i = 0; i < shards; i++) {
      whole.addShardsBuilder().setId(i + "x".repeat(400));
    }
    return whole.build();
  }

  @Test
  void thePagesOfAVersionHaveEachShardOnceAndNameThatVersion() {
    GetIndexResponse whole = described(6000);
    GetIndexResponse page = ShardPages.of(whole, null, true);
    List<ShardInfo> shards = new ArrayList<>(page.getShardsList());
    while (!page.getNextPage().isEmpty()) {
      assertThat(page.getSerializedSize()).isLessThanOrEqualTo(Page.MAX_BYTES);
      ShardPages.Start start = ShardPages.Start.parse(page.getNextPage());
      assertThat(start).isEqualTo(new ShardPages.Start("docs", 7, shards.size()));
      page = ShardPages.of(whole, start, true);
      shards.addAll(page.getShardsList());
    }
    assertThat(page.getShardsCount()).isLessThan(3000);
    assertThat(shards.equals(whole.getShardsList())).isTrue();
  }

  @Test
  void aClientThatAsksForNoPagesGetsAllShardsOrAnError() {
    assertThat(ShardPages.of(described(2000), null, false).equals(described(2000))).isTrue();
    assertThatThrownBy(() -> ShardPages.of(described(3000), null, false))
        .hasMessageContaining("follow next_page");
  }

  @Test
  void aPageThatTheServerDidNotNameIsRefused() {
    for (String page : List.of("docs", "docs@7:-1", "docs@7:99999999999", "docs@7:3")) {
      assertThatThrownBy(() -> ShardPages.of(described(2), ShardPages.Start.parse(page), true))
          .isInstanceOf(DatabaseException.class)
          .hasMessageContaining("start again");
    }
  }
}
