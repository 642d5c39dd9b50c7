package dev.suffixd.cli.input.tokens;

import dev.suffixd.cli.input.document.Documents;
import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.file.TableFile;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.stream.FileRange;
import dev.suffixd.cli.input.stream.LookaheadStream;
import java.io.IOException;

/**
 * Reads Megatron's pair of files: token ids in {@code .bin}, and their documents in {@code .idx}.
 */
public final class MegatronReader {
  private MegatronReader() {}

  public static void read(Documents documents) throws IOException {
    InputFile given = documents.file();
    boolean isData = MegatronPair.isData(given);
    try (InputFile other = MegatronPair.other(given)) {
      if (other == null) {
        throw new InputException(
            given.name()
                + ": Megatron's ids come as a pair of files; "
                + (given.path() == null
                    ? "give the path of NAME.bin, with NAME.idx beside it"
                    : "put " + MegatronPair.otherName(given) + " beside it"));
      }
      read(isData ? given : other, isData ? other : given, documents);
    }
  }

  private static void read(InputFile data, InputFile indexFile, Documents documents)
      throws IOException {
    TableFile.refusePointer(indexFile, "a Megatron index");
    boolean compressed = data.fileName().compression() != null;
    // Ids may start with any bytes, so here compression is detected only from the name.
    try (TableFile table = new TableFile(indexFile, "a Megatron index");
        LookaheadStream in = compressed ? data.open() : data.openRaw()) {
      MegatronIndex index =
          table.guarded(1, () -> new MegatronIndex(FileRange.of(table.channel())));
      long expected = table.guarded(1, index::dataBytes);
      if (!compressed && data.size() != expected) {
        TableFile.refusePointer(data, "Megatron's ids");
        throw mismatch(data, indexFile, expected);
      }
      PackedIds ids = new PackedIds(in, index.type(), documents);
      for (long number = 1; number <= index.documents(); number++) {
        ids.send(number, table.guarded(number, index::nextLength));
      }
      if (in.has(1)) {
        throw mismatch(data, indexFile, expected);
      }
    }
  }

  private static InputException mismatch(InputFile data, InputFile index, long expected) {
    return new InputException(
        "%s: it does not have the %d bytes that %s describes; get a whole copy of both files"
            .formatted(data.name(), expected, index.name()));
  }
}
