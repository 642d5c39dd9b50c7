package dev.suffixd.shard.documents;

import dev.suffixd.shard.file.Envelope;
import dev.suffixd.shard.file.EnvelopeWriter;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.succinct.EliasFano;
import dev.suffixd.succinct.Internal;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Objects;
import java.util.UUID;

/**
 * The file that lists a shard's deleted documents. Its one section is an {@link EliasFano} sequence
 * of their ordinals.
 */
@Internal
public final class Deletions {
  private static final String SECTION = "deleted";

  private Deletions() {}

  /** Writes the documents that are not {@code live}, and returns the file's size. */
  public static long write(
      DocumentSet live, DocumentTable documents, WritableByteChannel file, UUID id)
      throws IOException {
    try (Arena arena = Arena.ofConfined()) {
      EliasFano.Builder deleted =
          EliasFano.builder(documents.count() - live.size(), documents.count(), arena);
      for (int document = 0; document < documents.count(); document++) {
        if (!live.contains(document)) {
          deleted.add(document);
        }
      }
      EnvelopeWriter out =
          new EnvelopeWriter(file, Envelope.Kind.DELETIONS, id, Envelope.MAX_CHUNK_SHIFT);
      out.add(SECTION, deleted.build().segment());
      return out.finish();
    }
  }

  /**
   * Returns the deleted ordinals of a shard of {@code documents} documents.
   *
   * @throws ShardFileException if the file is missing, damaged, or of another format
   */
  public static BitSet read(Path file, UUID id, int documents) throws IOException {
    try (Arena arena = Arena.ofConfined()) {
      Sections in = Sections.map(file, Envelope.Kind.DELETIONS, id, arena);
      return in.read(() -> {
        EliasFano deleted = EliasFano.open(in.section(SECTION));
        BitSet ordinals = new BitSet();
        for (long i = 0; i < deleted.length(); i++) {
          ordinals.set((int) Objects.checkIndex(deleted.get(i), documents));
        }
        return ordinals;
      });
    }
  }
}
