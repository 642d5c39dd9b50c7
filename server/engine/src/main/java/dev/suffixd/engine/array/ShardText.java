package dev.suffixd.engine.array;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.engine.Filter;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.documents.Digest;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.index.Ranges;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/** Reads a shard's documents in scope, a page at a time, and checks each against its hash. */
final class ShardText {
  private static final int PAGE_SYMBOLS = 1 << 18;
  private static final int PAGE_DOCUMENTS = 1 << 14;

  /** Takes the documents in order. */
  interface Sink {
    /** Takes the next symbols of the document that has the positions {@code [start, end)}. */
    void append(byte[] symbols);

    /** Ends that document, whose last symbols were just given. */
    void end(int start, int end, byte[] last);
  }

  /** A document that starts in a page. */
  private record Listed(int start, int end, Digest digest) {}

  /** Some documents, the text up to {@code next}, and that position, which is -1 at the end. */
  private record Result(List<Listed> documents, byte[] symbols, int next) {}

  private record PageStep(Filter filter, int from) implements Step<Result> {
    @Override
    public Result run(StepContext context) {
      DocumentSet scope = context.scope(filter).documents();
      DocumentTable table = context.documents();
      List<Listed> documents = new ArrayList<>();
      Ranges ranges = new Ranges();
      int document = scope.next(table.at(from));
      int position = from;
      while (document >= 0
          && ranges.symbols() < PAGE_SYMBOLS
          && documents.size() < PAGE_DOCUMENTS) {
        int start = table.start(document);
        int end = table.end(document);
        if (position <= start) {
          position = start;
          documents.add(new Listed(start, end, table.digest(document)));
        }
        int length = Math.min(end - position, PAGE_SYMBOLS - ranges.symbols());
        if (length > 0) {
          ranges.add(document, position, position + length);
        }
        position += length;
        document = position < end ? document : scope.next(document + 1);
      }
      return new Result(
          documents,
          ranges.size() == 0 ? new byte[0] : context.text().extract(ranges),
          document < 0 ? -1 : Math.max(position, table.start(document)));
    }
  }

  private final Queue<Listed> waiting = new ArrayDeque<>();
  private final MessageDigest hasher = Digest.hasher();
  private final StoredFile file;
  private final int width;
  private final Sink sink;

  /** The bytes of the first waiting document that were given. */
  private long given;

  ShardText(StoredFile file, Alphabet alphabet, Sink sink) {
    this.file = file;
    this.width = alphabet.width();
    this.sink = sink;
  }

  void read(StepRunner steps, int shard, Filter filter) {
    for (int from = 0; from >= 0; ) {
      Result page = steps.run(shard, new PageStep(filter, from));
      waiting.addAll(page.documents());
      take(ByteBuffer.wrap(page.symbols()));
      from = page.next();
    }
  }

  private void take(ByteBuffer text) {
    while (!waiting.isEmpty()) {
      Listed document = waiting.element();
      long left = (long) (document.end() - document.start()) * width - given;
      byte[] symbols = new byte[(int) Math.min(left, text.remaining())];
      text.get(symbols);
      hasher.update(symbols);
      sink.append(symbols);
      given += symbols.length;
      if (symbols.length < left) {
        return;
      }
      if (!Digest.of(hasher).equals(document.digest())) {
        throw new DatabaseException(
            Reason.DAMAGED_FILE,
            file.name()
                + " holds another text for a document than was stored; restore it from a backup");
      }
      sink.end(document.start(), document.end(), symbols);
      waiting.remove();
      given = 0;
    }
  }
}
