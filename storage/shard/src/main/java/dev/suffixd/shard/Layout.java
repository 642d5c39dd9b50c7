package dev.suffixd.shard;

import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.fm.FmIndex;
import dev.suffixd.shard.fm.FmIndexWriter;
import dev.suffixd.shard.sort.ByteText;
import java.io.IOException;
import java.util.Locale;

/** How a shard stores its text. Each layout is one package, and this is their registry. */
public enum Layout {
  /** An FM-index on a 4-ary wavelet tree. */
  BALANCED;

  void write(ByteText text, SectionWriter out, Monitor monitor) throws IOException {
    switch (this) {
      case BALANCED -> FmIndexWriter.write(text, out, monitor);
    }
  }

  SuffixArray open(Sections in, DocumentTable documents) {
    return switch (this) {
      case BALANCED -> new FmIndex(in, documents);
    };
  }

  /** Returns the name that users know. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
