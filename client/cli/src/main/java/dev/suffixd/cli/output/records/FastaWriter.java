package dev.suffixd.cli.output.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.cli.input.document.Documents.Header;
import dev.suffixd.cli.input.document.Residues;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.client.Document;
import dev.suffixd.client.Symbols;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes FASTA, and refuses a document that {@code add} would read back differently. */
final class FastaWriter implements RecordWriter {
  private static final int LINE = 80;
  private static final String DESCRIPTION = "description";
  private static final String OTHER_FORMAT = "write a .jsonl or .parquet file";

  private final List<String> dropped;
  private final OutputStream out;

  FastaWriter(RecordSource source, OutputStream out) {
    if (source.kind() == TextKind.TOKENS) {
      throw new UnwritableException("FASTA cannot hold token ids; " + OTHER_FORMAT);
    }
    this.dropped = source.dropped();
    this.out = out;
  }

  @Override
  public void write(Document document, Symbols content) throws IOException {
    byte[] symbols = content.toBytes();
    byte[] residues = Residues.symbolsOf(TextKind.DNA);
    for (int i = 0; i < symbols.length; i++) {
      if (symbols[i] == 0 || residues[symbols[i] & 0xFF] != symbols[i]) {
        throw refusal(
            document,
            "it has the byte 0x%02X at position %d, and a sequence has only capital letters and *-.?"
                .formatted(symbols[i], i),
            OTHER_FORMAT);
      }
    }
    out.write(header(document));
    out.write('\n');
    for (int at = 0; at < symbols.length; at += Math.min(LINE, symbols.length - at)) {
      out.write(symbols, at, Math.min(LINE, symbols.length - at));
      out.write('\n');
    }
  }

  private byte[] header(Document document) throws IOException {
    String line = ">" + document.name();
    if (!document.name().equals(Header.ofSequence(0, line.getBytes(UTF_8)).id())) {
      throw refusal(document, "its name has white space", OTHER_FORMAT);
    }
    Map<String, Object> metadata = RecordLayout.metadataOf(document, dropped).fields();
    if (metadata.get(DESCRIPTION) instanceof String description && fitsHeader(description)) {
      metadata.remove(DESCRIPTION);
      line += " " + description;
    }
    if (!metadata.isEmpty()) {
      throw refusal(
          document,
          "a header holds no metadata but a description of one trimmed line",
          OTHER_FORMAT
              + ", or give"
              + metadata.keySet().stream()
                  .map(key -> " --drop-field " + key)
                  .collect(Collectors.joining()));
    }
    return line.getBytes(UTF_8);
  }

  private static boolean fitsHeader(String description) {
    return !description.isEmpty()
        && description.equals(description.strip())
        && description.lines().count() == 1
        && JsonTree.isWellFormed(description);
  }

  private static UnwritableException refusal(Document document, String cause, String remedy) {
    return new UnwritableException(
        "FASTA cannot hold '%s', because %s; %s".formatted(document.name(), cause, remedy));
  }

  @Override
  public List<String> finish() {
    return List.of();
  }
}
