package dev.suffixd.rpc.convert;

import dev.suffixd.catalog.WantedSettings;
import dev.suffixd.rpc.call.Errors;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Delimiters;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Lcp;
import dev.suffixd.shard.SearchMethod;
import dev.suffixd.shard.TextStorage;
import dev.suffixd.shard.Tree;
import dev.suffixd.v1.StoredText;
import dev.suffixd.v1.TreeKind;
import org.jspecify.annotations.Nullable;

/** Reads the settings that a request asks of an index. */
public final class SettingsRequests {
  private SettingsRequests() {}

  public static WantedSettings settings(dev.suffixd.v1.IndexSettings settings) {
    return new WantedSettings(
        alphabet(settings.getAlphabet()),
        layout(settings.getLayout()),
        tree(settings.getTree()),
        lcp(settings.getLcp()),
        delimiters(settings.getDelimiters()),
        settings.getBlockSize() == 0 ? null : settings.getBlockSize(),
        settings.getDocumentListing() ? true : null,
        text(settings.getText()),
        search(settings.getSearch()),
        settings.getTreeSampling() == 0 ? null : settings.getTreeSampling(),
        settings.getReplicas() == 0 ? null : settings.getReplicas());
  }

  private static @Nullable Delimiters delimiters(String characters) {
    try {
      return characters.isEmpty() ? null : Delimiters.of(characters);
    } catch (IllegalArgumentException e) {
      throw Errors.invalid(String.valueOf(e.getMessage()));
    }
  }

  private static @Nullable Alphabet alphabet(dev.suffixd.v1.Alphabet alphabet) {
    return switch (alphabet) {
      case ALPHABET_BYTES -> Alphabet.BYTES;
      case ALPHABET_DNA -> Alphabet.DNA;
      case ALPHABET_PROTEIN -> Alphabet.PROTEIN;
      case ALPHABET_TOKENS -> Alphabet.TOKENS;
      case ALPHABET_UNSPECIFIED -> null;
      case UNRECOGNIZED -> throw Requests.unknown("alphabet");
    };
  }

  private static @Nullable Layout layout(dev.suffixd.v1.Layout layout) {
    return switch (layout) {
      case LAYOUT_BALANCED -> Layout.BALANCED;
      case LAYOUT_SMALL -> Layout.SMALL;
      case LAYOUT_FAST -> Layout.FAST;
      case LAYOUT_WORDS -> Layout.WORDS;
      case LAYOUT_SPARSE -> Layout.SPARSE;
      case LAYOUT_UNSPECIFIED -> null;
      case UNRECOGNIZED -> throw Requests.unknown("layout");
    };
  }

  private static @Nullable Tree tree(TreeKind tree) {
    return switch (tree) {
      case TREE_KIND_SUPER_CARTESIAN -> Tree.SUPER_CARTESIAN;
      case TREE_KIND_CHILD_TABLE -> Tree.CHILD_TABLE;
      case TREE_KIND_RMQ -> Tree.RMQ;
      case TREE_KIND_SADAKANE -> Tree.SADAKANE;
      case TREE_KIND_FULLY_COMPRESSED -> Tree.FULLY_COMPRESSED;
      case TREE_KIND_FULLY_COMPRESSED_SPARSE -> Tree.FULLY_COMPRESSED_SPARSE;
      case TREE_KIND_FULLY_COMPRESSED_BINARY -> Tree.FULLY_COMPRESSED_BINARY;
      case TREE_KIND_NONE -> Tree.NONE;
      case TREE_KIND_UNSPECIFIED -> null;
      case UNRECOGNIZED -> throw Requests.unknown("tree");
    };
  }

  private static @Nullable SearchMethod search(dev.suffixd.v1.SearchMethod search) {
    return switch (search) {
      case SEARCH_METHOD_LAYOUT -> SearchMethod.LAYOUT;
      case SEARCH_METHOD_TREE -> SearchMethod.TREE;
      case SEARCH_METHOD_LCP -> SearchMethod.LCP;
      case SEARCH_METHOD_UNSPECIFIED -> null;
      case UNRECOGNIZED -> throw Requests.unknown("search");
    };
  }

  private static @Nullable TextStorage text(StoredText text) {
    return switch (text) {
      case STORED_TEXT_ON -> TextStorage.ON;
      case STORED_TEXT_OFF -> TextStorage.OFF;
      case STORED_TEXT_COMPRESSED -> TextStorage.COMPRESSED;
      case STORED_TEXT_UNSPECIFIED -> null;
      case UNRECOGNIZED -> throw Requests.unknown("choice of stored text");
    };
  }

  private static @Nullable Lcp lcp(dev.suffixd.v1.Lcp lcp) {
    return switch (lcp) {
      case LCP_COMPACT -> Lcp.COMPACT;
      case LCP_DIRECT -> Lcp.DIRECT;
      case LCP_NONE -> Lcp.NONE;
      case LCP_UNSPECIFIED -> null;
      case UNRECOGNIZED -> throw Requests.unknown("LCP encoding");
    };
  }
}
