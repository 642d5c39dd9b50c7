package dev.suffixd.cli.input.plan;

import dev.suffixd.cli.input.document.Documents;
import dev.suffixd.cli.input.file.Compression;
import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.json.JsonReader;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.InputOptions;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.sequence.SequenceReader;
import dev.suffixd.cli.input.stream.LookaheadStream;
import dev.suffixd.cli.input.stream.Utf16Stream;
import dev.suffixd.cli.input.tokens.MegatronReader;
import dev.suffixd.cli.input.tokens.NpyReader;
import java.io.IOException;

/**
 * A file, and how it will be read.
 *
 * @param tolerant whether a damaged archive is added as raw bytes. Among other plain files it is
 *     likely a test fixture.
 */
public record Planned(InputFile file, InputFormat format, boolean tolerant, InputOptions options) {
  public void read(Documents documents) throws IOException {
    if (format.isSequence() && documents.kind() == TextKind.TOKENS) {
      throw documents.fatal(
          1,
          "this is " + format.label() + ", and the index holds tokens",
          "give arrays of ids, or use an index of another alphabet");
    }
    if (format.isTokens() && documents.kind() != TextKind.TOKENS) {
      throw documents.fatal(
          1,
          "these are token ids, and the index holds " + documents.kind().label(),
          "use an index with the alphabet tokens");
    }
    switch (format) {
      case CSV, PARQUET, ARROW -> RowReader.read(format, documents);
      case NPY -> NpyReader.read(documents);
      case MEGATRON -> MegatronReader.read(documents);
      default -> readStream(documents);
    }
  }

  private void readStream(Documents documents) throws IOException {
    try (LookaheadStream content = open()) {
      switch (format) {
        case PLAIN -> documents.plain(content);
        case JSON -> new JsonReader(content, documents).read();
        default -> SequenceReader.read(format, content, documents);
      }
    }
  }

  private LookaheadStream open() throws IOException {
    if (!tolerant) {
      return file.open();
    }
    LookaheadStream raw = file.openRaw();
    try {
      if (Compression.of(raw, file.fileName()) == null) {
        return Utf16Stream.orSame(raw);
      }
    } catch (IOException | RuntimeException e) {
      raw.close();
      throw e;
    }
    raw.close();
    return file.decompressesWhole() ? file.open() : file.openRaw();
  }
}
