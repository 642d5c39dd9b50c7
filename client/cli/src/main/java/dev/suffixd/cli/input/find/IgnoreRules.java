package dev.suffixd.cli.input.find;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.stream.LookaheadStream;
import dev.suffixd.glob.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The rules of one ignore file, which win over outer ones. Rules match bytes, so they and the paths
 * have one char for each byte.
 *
 * @param base the start of the paths that the rules are for
 */
record IgnoreRules(List<Rule> lines, String base, @Nullable IgnoreRules outer) {
  static final IgnoreRules NONE = new IgnoreRules(List.of(), "", null);

  enum Verdict {
    IGNORED,
    TAKEN_BACK,
    UNMATCHED
  }

  /** Adds the rules of a file, if it exists. They take precedence over these. */
  IgnoreRules with(Path file, String start, Function<String, List<Rule>> parser) {
    if (!Files.isRegularFile(file)) {
      return this;
    }
    try (LookaheadStream in = new LookaheadStream(Files.newInputStream(file))) {
      in.skipByteOrderMark();
      return new IgnoreRules(parser.apply(new String(in.readAllBytes(), ISO_8859_1)), start, this);
    } catch (NoSuchFileException gone) {
      return this;
    } catch (IOException e) {
      throw new InputException(
          file + ": these ignore rules cannot be read; make them readable, or use --no-ignore", e);
    }
  }

  Verdict judge(String path, boolean isFolder) {
    for (IgnoreRules next = this; next != null; next = next.outer()) {
      String within = path.substring(next.base().length());
      for (Rule rule : next.lines().reversed()) {
        if (rule.matches(within, isFolder)) {
          return rule.isNegated() ? Verdict.TAKEN_BACK : Verdict.IGNORED;
        }
      }
    }
    return Verdict.UNMATCHED;
  }
}
