package dev.suffixd.cli.output.hits;

import dev.suffixd.cli.output.Escape;
import dev.suffixd.cli.output.Output;
import dev.suffixd.cli.output.Style;
import dev.suffixd.client.Context;
import dev.suffixd.client.Occurrence;
import dev.suffixd.client.Symbols;
import java.util.Objects;

/** Prints {@code name:line:column:text} for each occurrence, with the line where it starts. */
public final class VimgrepPrinter implements HitPrinter {
  private final Output out;

  public VimgrepPrinter(Output out) {
    this.out = out;
  }

  @Override
  public void print(Symbols pattern, Occurrence hit) {
    Context context = Objects.requireNonNull(hit.context());
    byte[] text = context.content().toBytes();
    int lineEnd = LineEnds.next(text, 0);
    int start = (int) Math.min(hit.start() - context.start(), lineEnd);
    int end = (int) Math.min(hit.end() - context.start(), lineEnd);
    out.style(Style.NAME).name(Escape.LINE, hit.document().name()).plain().print(':');
    out.style(Style.NUMBER).print(hit.line()).plain().print(':').print(hit.column()).print(':');
    markIf(context.clippedBefore());
    out.text(text, 0, start).style(Style.HIT).text(text, start, end).plain();
    out.text(text, end, lineEnd);
    markIf(context.clippedAfter() && lineEnd == text.length);
    out.endLine();
  }

  private void markIf(boolean clipped) {
    if (clipped) {
      out.style(Style.MARK).print(CLIP_MARK).plain();
    }
  }
}
