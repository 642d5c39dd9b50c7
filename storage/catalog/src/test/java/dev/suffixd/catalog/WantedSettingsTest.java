package dev.suffixd.catalog;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.shard.Layout;
import dev.suffixd.shard.SearchMethod;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.TextStorage;
import dev.suffixd.shard.Tree;
import org.junit.jupiter.api.Test;

class WantedSettingsTest {
  private static ShardFormat format(
      Layout layout, Tree tree, TextStorage text, SearchMethod search, Integer sampling) {
    return new WantedSettings(
            null, layout, tree, null, null, null, null, text, search, sampling, null)
        .orDefaults()
        .format();
  }

  @Test
  void compressedWordsHaveATreeOnlyIfSomethingAsksForOne() {
    TextStorage text = TextStorage.COMPRESSED;
    assertEquals(Tree.NONE, format(Layout.WORDS, null, text, null, null).tree());
    assertEquals(Tree.RMQ, format(Layout.WORDS, Tree.RMQ, text, null, null).tree());
    assertEquals(Tree.RMQ, format(Layout.WORDS, null, text, SearchMethod.LCP, null).tree());
    assertEquals(TextStorage.ON, format(Layout.SMALL, null, text, null, null).text());
  }

  @Test
  void aRefusalNamesWhatWouldWork() {
    assertThatThrownBy(() -> format(Layout.SMALL, null, null, SearchMethod.LCP, null))
        .hasMessageEndingWith(
            "search by 'layout' or 'tree', or use a tree of [super-cartesian, rmq, sadakane]");
    assertThatThrownBy(() -> format(Layout.SPARSE, null, null, SearchMethod.TREE, null))
        .hasMessageEndingWith(
            "search by 'layout', or use a layout that has a tree, such as balanced");
    assertThatThrownBy(() -> format(Layout.FAST, null, TextStorage.COMPRESSED, null, null))
        .hasMessageEndingWith("use words, balanced or small");
    assertThatThrownBy(() -> format(null, null, null, null, 8))
        .hasMessageContaining("use one of [fully-compressed, ");
    assertThatThrownBy(() -> format(Layout.SMALL, null, null, null, 1))
        .hasMessageEndingWith("give 2 to 1024");
  }
}
