package dev.suffixd.cli.input.document;

import dev.suffixd.cli.input.document.Documents.Body;
import dev.suffixd.cli.input.document.Documents.Header;
import dev.suffixd.cli.input.document.Residues.Extent;
import dev.suffixd.cli.input.document.Residues.Fault;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.Naming;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.stream.LookaheadStream;
import dev.suffixd.cli.input.stream.ReadAhead;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sends sequences, checked and without their white space. */
public final class Sequences {
  private Sequences() {}

  /**
   * Sends a plain file to an index of sequences. Several lines may be one sequence or many, so the
   * options must say which.
   */
  static void plain(LookaheadStream in, Documents documents, Body body) throws IOException {
    if (documents.options().records().names() == Naming.FILE_LINE) {
      while (in.skipSpace() >= 0) {
        send(new Header(in.line, null, Map.of()), in, new Bare(in, Bare.Lines.NEXT), documents);
      }
      return;
    }
    boolean joined = documents.options().format() == InputFormat.PLAIN;
    Extent extent = new Bare(in, joined ? Bare.Lines.ALL : Bare.Lines.ONLY);
    stream(new Residues(in, in.line, extent, documents), documents, body);
  }

  /** Sends a record's text field to an index of sequences. */
  static void text(Header header, LookaheadStream text, Documents documents) throws IOException {
    Extent field =
        new Extent() {
          @Override
          public boolean nextLine() throws IOException {
            return text.skipSpace() >= 0;
          }

          @Override
          public Fault fault(long line, String reason) {
            return new Fault(
                header.line(),
                reason,
                "for text, use an index with --alphabet bytes; else " + Documents.REPAIR);
          }
        };
    send(header, text, field, documents);
  }

  /** Sends the next sequence in {@code in}, and moves past it. */
  public static void send(Header header, LookaheadStream in, Extent extent, Documents documents)
      throws IOException {
    Residues residues = new Residues(in, header.line(), extent, documents);
    stream(residues, documents, content -> documents.send(header, content));
  }

  /** Returns the fault of protein that goes to a DNA index, or the reverse. */
  public static @Nullable Fault kindMismatch(
      @Nullable TextKind found, long line, Documents documents) {
    TextKind held = documents.kind();
    if (found == null
        || found == held
        || !held.isSequence()
        || documents.options().kind() == TextKind.BYTES) {
      return null;
    }
    if (held == TextKind.PROTEIN && !documents.isKindChosen()) {
      // A, C, G and T are amino acids too, and large protein databases have such entries.
      documents
          .report()
          .notes()
          .count(
              "Read %s as protein that may be DNA (which needs a dna index)",
              "record", documents.file().name() + ":" + line);
      return null;
    }
    return new Fault(
        line,
        "the record reads as %s, and the index holds %s".formatted(found.label(), held.label()),
        "use an index made with --alphabet %s for it%s; --skip-bad passes over records of the other kind"
            .formatted(
                found.label(), held == TextKind.DNA ? "" : ", or --alphabet protein for all"));
  }

  private static void stream(Residues residues, Documents documents, Body body) throws IOException {
    if (!documents.options().records().skipBad()) {
      body.send(residues);
      residues.finish();
      return;
    }
    try (InputStream checked = ReadAhead.of(residues, documents.file().name())) {
      if (!residues.isBroken()) {
        body.send(checked);
      }
    }
  }

  /** A sequence with no header. */
  private static final class Bare implements Extent {
    /** Which of the remaining lines belong to the sequence. */
    enum Lines {
      ALL,
      NEXT,
      /** The next one, which must be the last. */
      ONLY
    }

    private final LookaheadStream in;
    private final Lines lines;
    private boolean started;

    Bare(LookaheadStream in, Lines lines) {
      this.in = in;
      this.lines = lines;
    }

    @Override
    public boolean nextLine() throws IOException {
      boolean wanted = lines == Lines.ALL || !started;
      started = true;
      return wanted && in.skipSpace() >= 0;
    }

    @Override
    public boolean hasPositions() {
      return lines == Lines.ALL;
    }

    @Override
    public Fault fault(long line, String reason) {
      return new Fault(
          line,
          reason,
          "give its --format if it holds records, or use an index with --alphabet bytes");
    }

    @Override
    public @Nullable Fault faultAtEnd(long length) throws IOException {
      if (lines != Lines.ONLY || in.skipSpace() < 0) {
        return null;
      }
      return new Fault(
          in.line,
          "lines with no '>' header may be one wrapped sequence, or one sequence each",
          "join them with --format plain, or keep them apart with --names file:line");
    }
  }
}
