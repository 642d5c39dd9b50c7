package dev.suffixd.cli.output.hits;

import dev.suffixd.cli.output.Escape;
import dev.suffixd.cli.output.Output;
import dev.suffixd.cli.output.Style;
import dev.suffixd.client.Context;
import dev.suffixd.client.Document;
import dev.suffixd.client.Occurrence;
import dev.suffixd.client.Symbols;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Prints {@code name:line:text} for lines with a hit and {@code name-line-text} for those around
 * them, each once. Occurrences must come in document order, with lines and context.
 *
 * <p>Text is printed up to the latest hit, since what follows may hold the next one. Only the
 * context that reaches furthest is held, however many hits a line has.
 */
public final class GrepPrinter implements HitPrinter {
  private static final long NO_LINE = -1;

  private final Output out;
  private final boolean separateGroups;
  private boolean anyGroup;

  /** The document of the group of lines that is being printed. */
  private @Nullable Document document;

  private byte[] text = new byte[0];
  private long textStart;
  private boolean textClipped;

  /** Where in the text the line that is being printed ends. An earlier place means unknown. */
  private int lineEnd = -1;

  /** The first position that is not printed, and its line. */
  private long position;

  private long line;
  private boolean lineOpen;
  private long hitEnd;

  /** Makes one that prints {@code --} between lines that are not neighbours, if asked to. */
  public GrepPrinter(Output out, boolean separateGroups) {
    this.out = out;
    this.separateGroups = separateGroups;
  }

  @Override
  public void print(Symbols pattern, Occurrence hit) {
    Context context = Objects.requireNonNull(hit.context());
    byte[] content = context.content().toBytes();
    boolean sameDocument = document != null && document.id() == hit.document().id();
    if (sameDocument && context.start() <= textEnd()) {
      if (context.start() + content.length > textEnd()) {
        printTo(context.start(), hit.line());
        hold(context, content);
      }
    } else {
      int contentLineEnd = LineEnds.next(content, 0);
      int before = (int) (hit.start() - context.start());
      long firstLine =
          hit.line() - (contentLineEnd < before ? LineEnds.countBefore(content, before) : 0);
      printTo(textEnd(), sameDocument ? hit.line() : NO_LINE);
      if (!sameDocument || firstLine > line) {
        startGroup(hit.document(), firstLine, sameDocument && firstLine == line + 1);
      }
      hold(context, content);
      position = context.start();
      lineEnd = contentLineEnd;
      if (context.clippedBefore()) {
        markClip(hit.line());
      }
    }
    printTo(hit.start(), hit.line());
    // An empty match has no text that would open its line.
    openLine(hit.line());
    hitEnd = Math.max(hitEnd, hit.end());
  }

  @Override
  public void finish() {
    if (document == null) {
      return;
    }
    printTo(textEnd(), NO_LINE);
    if (textClipped) {
      markClip(NO_LINE);
    } else if ((position > hitEnd || separateGroups) && position < document.length()) {
      // A context comes without its last line's end, so that line may be empty.
      openLine(NO_LINE);
    }
    if (lineOpen) {
      out.endLine();
    }
    document = null;
    lineOpen = false;
    hitEnd = 0;
  }

  private void startGroup(Document next, long firstLine, boolean adjacent) {
    finish();
    if (separateGroups && anyGroup && !adjacent) {
      out.style(Style.MARK).print("--").plain().endLine();
    }
    anyGroup = true;
    document = next;
    line = firstLine;
  }

  private void hold(Context context, byte[] content) {
    text = content;
    textStart = context.start();
    lineEnd = -1;
    textClipped = context.clippedAfter();
  }

  private long textEnd() {
    return textStart + text.length;
  }

  /** Prints the held text up to a position. {@code hitLine} is the line of the coming hit. */
  private void printTo(long end, long hitLine) {
    while (position < end) {
      openLine(hitLine);
      int from = (int) (position - textStart);
      if (lineEnd < from) {
        lineEnd = LineEnds.next(text, from);
      }
      if (lineEnd == from) {
        if (text[from] == '\n') {
          out.endLine();
          lineOpen = false;
          line++;
        }
        position++;
        continue;
      }
      boolean inHit = position < hitEnd;
      int limit = (int) ((inHit ? Math.min(end, hitEnd) : end) - textStart);
      int to = Math.min(lineEnd, limit);
      if (inHit) {
        out.style(Style.HIT).text(text, from, to).plain();
      } else {
        out.text(text, from, to);
      }
      position += to - from;
    }
  }

  private void openLine(long hitLine) {
    if (!lineOpen) {
      char separator = line == hitLine || position < hitEnd ? ':' : '-';
      String name = Objects.requireNonNull(document).name();
      out.style(Style.NAME).name(Escape.LINE, name).plain().print(separator);
      out.style(Style.NUMBER).print(line).plain().print(separator);
      lineOpen = true;
    }
  }

  private void markClip(long hitLine) {
    openLine(hitLine);
    out.style(Style.MARK).print(CLIP_MARK).plain();
  }
}
