package dev.suffixd.shard.codec;

import dev.suffixd.shard.Lcp;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.index.LcpArray;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.index.TextIndex;
import dev.suffixd.shard.lcp.LcpSections;
import dev.suffixd.shard.sort.Codes;
import java.util.Optional;
import java.util.function.Supplier;

/** Opens the structures of one {@link Layout}. */
public interface LayoutReader {
  /** Returns the LCP array, if there is one. */
  default Optional<LcpArray> openLcp(Lcp encoding, Sections in, SuffixArray array) {
    return LcpSections.open(encoding, in, array);
  }

  /** Returns the index, which reads nothing until a query needs it. */
  TextIndex open(Sections in, DocumentTable documents, Supplier<Codes> codes);
}
