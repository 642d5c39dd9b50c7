package dev.suffixd.shard.read;

import dev.suffixd.shard.documents.Digest;
import dev.suffixd.shard.documents.DocumentInfo;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.index.Ranges;
import dev.suffixd.succinct.Internal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.Enumeration;

/** Reads some of a shard's documents back, in order, and checks each against its hash. */
@Internal
public final class DocumentReader {
  private static final int WINDOW = 1 << 18;

  /** Takes documents. */
  public interface Sink {
    /** Reads exactly the bytes of the document's symbols from {@code symbols}. */
    void add(DocumentInfo document, InputStream symbols) throws IOException;
  }

  private DocumentReader() {}

  /** Gives the sink each of the documents. Call it inside {@link Shard#read}. */
  public static void copy(Shard shard, DocumentSet documents, Sink sink) throws IOException {
    MessageDigest hasher = Digest.hasher();
    InputStream symbols =
        new DigestInputStream(new SequenceInputStream(new Windows(shard, documents)), hasher);
    for (int document = documents.next(0); document >= 0; document = documents.next(document + 1)) {
      DocumentInfo info = shard.documents().info(document);
      sink.add(info, symbols);
      if (!Digest.of(hasher).equals(info.digest())) {
        throw shard.damaged("holds another text for a document than was stored");
      }
    }
  }

  /** The documents' text end to end, extracted in batches. */
  @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else.
  private static final class Windows implements Enumeration<InputStream> {
    private final Shard shard;
    private final DocumentSet documents;
    private Ranges next;

    Windows(Shard shard, DocumentSet documents) {
      this.shard = shard;
      this.documents = documents;
      this.next = documents.rangesFrom(0, WINDOW, shard.documents());
    }

    @Override
    public boolean hasMoreElements() {
      return next.size() > 0;
    }

    @Override
    public InputStream nextElement() {
      byte[] symbols = shard.text().extract(next);
      next = documents.rangesFrom(next.end(next.size() - 1), WINDOW, shard.documents());
      return new ByteArrayInputStream(symbols);
    }
  }
}
