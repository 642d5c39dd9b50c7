package dev.suffixd.shard.read;

import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.codec.Codec;
import dev.suffixd.shard.codec.ShardHeader;
import dev.suffixd.shard.codec.TreeReader;
import dev.suffixd.shard.codec.documents.StoredDocuments;
import dev.suffixd.shard.codec.documents.StoredListing;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.file.Lazy;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.index.DocumentListing;
import dev.suffixd.shard.index.LcpArray;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.index.TextIndex;
import dev.suffixd.shard.sort.Codes;
import dev.suffixd.succinct.Internal;
import java.util.Optional;
import java.util.function.Supplier;

/** Opens a shard's structures with the codec that its header names. */
@Internal
public final class StoredStructures implements Structures {
  private final DocumentTable documents;
  private final Supplier<TextIndex> text;
  private final Supplier<Optional<LcpArray>> lcp;
  private final Supplier<SuffixTree> tree;
  private final Supplier<DocumentListing> listing;

  /**
   * Takes a shard whose codec is known. It is public so that {@link CheckingLoader} can call it.
   */
  public StoredStructures(Sections sections, long idBase) {
    ShardHeader header = ShardHeader.read(sections.section(ShardHeader.SECTION));
    ShardFormat format = header.format();
    Codec codec = Codecs.named(header).orElseThrow();
    Supplier<Codes> codes = sections.lazy(Codes.SECTION, Codes::new);
    this.documents = new StoredDocuments(sections, header.size(), idBase);
    this.text = new Lazy<>(() -> codec.layout().open(sections, documents, codes));
    this.lcp = new Lazy<>(() -> codec.layout().openLcp(format.lcp(), sections, array()));
    this.tree =
        new Lazy<>(() ->
            codec
                .tree()
                .open(
                    new TreeReader.Parts(
                        sections, format.alphabet(), documents, array(), lcp().orElse(null))));
    this.listing =
        sections.lazy(
            StoredListing.SECTION, section -> new StoredListing(section, array(), documents));
  }

  private SuffixArray array() {
    return (SuffixArray) text();
  }

  @Override
  public DocumentTable documents() {
    return documents;
  }

  @Override
  public TextIndex text() {
    return text.get();
  }

  @Override
  public Optional<LcpArray> lcp() {
    return lcp.get();
  }

  @Override
  public SuffixTree tree() {
    return tree.get();
  }

  @Override
  public DocumentListing listing() {
    return listing.get();
  }
}
