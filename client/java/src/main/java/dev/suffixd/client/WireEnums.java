package dev.suffixd.client;

/**
 * Converts the SDK's enums to and from those of the gRPC API. A value that only a newer server
 * knows becomes {@code UNSPECIFIED}.
 */
final class WireEnums {
  private WireEnums() {}

  static dev.suffixd.v1.Strand toProto(Strand strand) {
    return switch (strand) {
      case FORWARD -> dev.suffixd.v1.Strand.STRAND_FORWARD;
      case REVERSE -> dev.suffixd.v1.Strand.STRAND_REVERSE;
      case BOTH -> dev.suffixd.v1.Strand.STRAND_BOTH;
    };
  }

  static dev.suffixd.v1.Order toProto(Order order) {
    return switch (order) {
      case INDEX -> dev.suffixd.v1.Order.ORDER_INDEX;
      case DOCUMENT -> dev.suffixd.v1.Order.ORDER_DOCUMENT;
      case NEWEST -> dev.suffixd.v1.Order.ORDER_NEWEST;
    };
  }

  static dev.suffixd.v1.Operator toProto(Operator operator) {
    return switch (operator) {
      case EQUAL -> dev.suffixd.v1.Operator.OPERATOR_EQUAL;
      case NOT_EQUAL -> dev.suffixd.v1.Operator.OPERATOR_NOT_EQUAL;
      case LESS -> dev.suffixd.v1.Operator.OPERATOR_LESS;
      case LESS_OR_EQUAL -> dev.suffixd.v1.Operator.OPERATOR_LESS_OR_EQUAL;
      case GREATER -> dev.suffixd.v1.Operator.OPERATOR_GREATER;
      case GREATER_OR_EQUAL -> dev.suffixd.v1.Operator.OPERATOR_GREATER_OR_EQUAL;
    };
  }

  static dev.suffixd.v1.WalkOrder toProto(WalkOrder order) {
    return switch (order) {
      case PRE -> dev.suffixd.v1.WalkOrder.WALK_ORDER_PRE;
      case POST -> dev.suffixd.v1.WalkOrder.WALK_ORDER_POST;
    };
  }

  static dev.suffixd.v1.MatchKind toProto(MatchKind kind) {
    return switch (kind) {
      case SPANS -> dev.suffixd.v1.MatchKind.MATCH_KIND_SPANS;
      case STATISTICS -> dev.suffixd.v1.MatchKind.MATCH_KIND_STATISTICS;
      case MEM -> dev.suffixd.v1.MatchKind.MATCH_KIND_MEM;
      case MUM -> dev.suffixd.v1.MatchKind.MATCH_KIND_MUM;
      case MUM_REFERENCE -> dev.suffixd.v1.MatchKind.MATCH_KIND_MUM_REFERENCE;
    };
  }

  static dev.suffixd.v1.RepeatKind toProto(RepeatKind kind) {
    return switch (kind) {
      case MAXIMAL -> dev.suffixd.v1.RepeatKind.REPEAT_KIND_MAXIMAL;
      case SUPERMAXIMAL -> dev.suffixd.v1.RepeatKind.REPEAT_KIND_SUPERMAXIMAL;
      case PAIRS -> dev.suffixd.v1.RepeatKind.REPEAT_KIND_PAIRS;
    };
  }

  static dev.suffixd.v1.Alphabet toProto(Alphabet alphabet) {
    return switch (alphabet) {
      case UNSPECIFIED -> dev.suffixd.v1.Alphabet.ALPHABET_UNSPECIFIED;
      case BYTES -> dev.suffixd.v1.Alphabet.ALPHABET_BYTES;
      case DNA -> dev.suffixd.v1.Alphabet.ALPHABET_DNA;
      case PROTEIN -> dev.suffixd.v1.Alphabet.ALPHABET_PROTEIN;
      case TOKENS -> dev.suffixd.v1.Alphabet.ALPHABET_TOKENS;
    };
  }

  static dev.suffixd.v1.Layout toProto(Layout layout) {
    return switch (layout) {
      case UNSPECIFIED -> dev.suffixd.v1.Layout.LAYOUT_UNSPECIFIED;
      case BALANCED -> dev.suffixd.v1.Layout.LAYOUT_BALANCED;
      case SMALL -> dev.suffixd.v1.Layout.LAYOUT_SMALL;
      case FAST -> dev.suffixd.v1.Layout.LAYOUT_FAST;
      case WORDS -> dev.suffixd.v1.Layout.LAYOUT_WORDS;
      case SPARSE -> dev.suffixd.v1.Layout.LAYOUT_SPARSE;
    };
  }

  static dev.suffixd.v1.TreeKind toProto(TreeKind kind) {
    return switch (kind) {
      case UNSPECIFIED -> dev.suffixd.v1.TreeKind.TREE_KIND_UNSPECIFIED;
      case SUPER_CARTESIAN -> dev.suffixd.v1.TreeKind.TREE_KIND_SUPER_CARTESIAN;
      case CHILD_TABLE -> dev.suffixd.v1.TreeKind.TREE_KIND_CHILD_TABLE;
      case RMQ -> dev.suffixd.v1.TreeKind.TREE_KIND_RMQ;
      case SADAKANE -> dev.suffixd.v1.TreeKind.TREE_KIND_SADAKANE;
      case FULLY_COMPRESSED -> dev.suffixd.v1.TreeKind.TREE_KIND_FULLY_COMPRESSED;
      case FULLY_COMPRESSED_SPARSE -> dev.suffixd.v1.TreeKind.TREE_KIND_FULLY_COMPRESSED_SPARSE;
      case FULLY_COMPRESSED_BINARY -> dev.suffixd.v1.TreeKind.TREE_KIND_FULLY_COMPRESSED_BINARY;
      case NONE -> dev.suffixd.v1.TreeKind.TREE_KIND_NONE;
    };
  }

  static dev.suffixd.v1.Lcp toProto(Lcp lcp) {
    return switch (lcp) {
      case UNSPECIFIED -> dev.suffixd.v1.Lcp.LCP_UNSPECIFIED;
      case COMPACT -> dev.suffixd.v1.Lcp.LCP_COMPACT;
      case DIRECT -> dev.suffixd.v1.Lcp.LCP_DIRECT;
      case NONE -> dev.suffixd.v1.Lcp.LCP_NONE;
    };
  }

  static dev.suffixd.v1.StoredText toProto(StoredText text) {
    return switch (text) {
      case UNSPECIFIED -> dev.suffixd.v1.StoredText.STORED_TEXT_UNSPECIFIED;
      case ON -> dev.suffixd.v1.StoredText.STORED_TEXT_ON;
      case OFF -> dev.suffixd.v1.StoredText.STORED_TEXT_OFF;
      case COMPRESSED -> dev.suffixd.v1.StoredText.STORED_TEXT_COMPRESSED;
    };
  }

  static dev.suffixd.v1.SearchMethod toProto(SearchMethod search) {
    return switch (search) {
      case UNSPECIFIED -> dev.suffixd.v1.SearchMethod.SEARCH_METHOD_UNSPECIFIED;
      case LAYOUT -> dev.suffixd.v1.SearchMethod.SEARCH_METHOD_LAYOUT;
      case TREE -> dev.suffixd.v1.SearchMethod.SEARCH_METHOD_TREE;
      case LCP -> dev.suffixd.v1.SearchMethod.SEARCH_METHOD_LCP;
    };
  }

  static Alphabet fromProto(dev.suffixd.v1.Alphabet alphabet) {
    return switch (alphabet) {
      case ALPHABET_BYTES -> Alphabet.BYTES;
      case ALPHABET_DNA -> Alphabet.DNA;
      case ALPHABET_PROTEIN -> Alphabet.PROTEIN;
      case ALPHABET_TOKENS -> Alphabet.TOKENS;
      case ALPHABET_UNSPECIFIED, UNRECOGNIZED -> Alphabet.UNSPECIFIED;
    };
  }

  static Layout fromProto(dev.suffixd.v1.Layout layout) {
    return switch (layout) {
      case LAYOUT_BALANCED -> Layout.BALANCED;
      case LAYOUT_SMALL -> Layout.SMALL;
      case LAYOUT_FAST -> Layout.FAST;
      case LAYOUT_WORDS -> Layout.WORDS;
      case LAYOUT_SPARSE -> Layout.SPARSE;
      case LAYOUT_UNSPECIFIED, UNRECOGNIZED -> Layout.UNSPECIFIED;
    };
  }

  static TreeKind fromProto(dev.suffixd.v1.TreeKind kind) {
    return switch (kind) {
      case TREE_KIND_SUPER_CARTESIAN -> TreeKind.SUPER_CARTESIAN;
      case TREE_KIND_CHILD_TABLE -> TreeKind.CHILD_TABLE;
      case TREE_KIND_RMQ -> TreeKind.RMQ;
      case TREE_KIND_SADAKANE -> TreeKind.SADAKANE;
      case TREE_KIND_FULLY_COMPRESSED -> TreeKind.FULLY_COMPRESSED;
      case TREE_KIND_FULLY_COMPRESSED_SPARSE -> TreeKind.FULLY_COMPRESSED_SPARSE;
      case TREE_KIND_FULLY_COMPRESSED_BINARY -> TreeKind.FULLY_COMPRESSED_BINARY;
      case TREE_KIND_NONE -> TreeKind.NONE;
      case TREE_KIND_UNSPECIFIED, UNRECOGNIZED -> TreeKind.UNSPECIFIED;
    };
  }

  static Lcp fromProto(dev.suffixd.v1.Lcp lcp) {
    return switch (lcp) {
      case LCP_COMPACT -> Lcp.COMPACT;
      case LCP_DIRECT -> Lcp.DIRECT;
      case LCP_NONE -> Lcp.NONE;
      case LCP_UNSPECIFIED, UNRECOGNIZED -> Lcp.UNSPECIFIED;
    };
  }

  static StoredText fromProto(dev.suffixd.v1.StoredText text) {
    return switch (text) {
      case STORED_TEXT_ON -> StoredText.ON;
      case STORED_TEXT_OFF -> StoredText.OFF;
      case STORED_TEXT_COMPRESSED -> StoredText.COMPRESSED;
      case STORED_TEXT_UNSPECIFIED, UNRECOGNIZED -> StoredText.UNSPECIFIED;
    };
  }

  static SearchMethod fromProto(dev.suffixd.v1.SearchMethod search) {
    return switch (search) {
      case SEARCH_METHOD_LAYOUT -> SearchMethod.LAYOUT;
      case SEARCH_METHOD_TREE -> SearchMethod.TREE;
      case SEARCH_METHOD_LCP -> SearchMethod.LCP;
      case SEARCH_METHOD_UNSPECIFIED, UNRECOGNIZED -> SearchMethod.UNSPECIFIED;
    };
  }

  static Cause fromProto(dev.suffixd.v1.Cause cause) {
    return switch (cause) {
      case CAUSE_WRITE -> Cause.WRITE;
      case CAUSE_MERGE -> Cause.MERGE;
      case CAUSE_RESTORE -> Cause.RESTORE;
      case CAUSE_PURGE -> Cause.PURGE;
      case CAUSE_IMPORT -> Cause.IMPORT;
      case CAUSE_UNSPECIFIED, UNRECOGNIZED -> Cause.UNSPECIFIED;
    };
  }

  static StopReason fromProto(dev.suffixd.v1.StopReason reason) {
    return switch (reason) {
      case STOP_REASON_COMPLETE -> StopReason.COMPLETE;
      case STOP_REASON_LIMIT -> StopReason.LIMIT;
      case STOP_REASON_UNSPECIFIED, UNRECOGNIZED -> StopReason.UNSPECIFIED;
    };
  }
}
