package dev.suffixd.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.engine.api.search.PatternFlag;
import dev.suffixd.engine.api.search.PatternOptions;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.testing.Oracle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Patterns with options, by brute force. Case and regular expressions are left to Java's own
 * library.
 */
record PlainSearch(AnyLayout any, PatternOptions options) {
  private static final String WORD = "(?U:\\w)";
  private static final Pattern IS_WORD = Pattern.compile(WORD);
  private static final Map<Character, String> CODES =
      Map.of('A', "A", 'C', "C", 'G', "G", 'T', "T", 'R', "AG", 'Y', "CT", 'B', "CGT", 'N', "ACGT");

  record Hit(
      String document, int start, int pattern, boolean reverse, int length, int mismatches) {}

  List<Hit> find(Fixture.Doc doc, List<byte[]> patterns, Strand strand) {
    List<Hit> hits = new ArrayList<>();
    for (int pattern = 0; pattern < patterns.size(); pattern++) {
      for (boolean reverse : List.of(false, true)) {
        if (reverse
            ? any.format().alphabet() == Alphabet.DNA && strand != Strand.FORWARD
            : strand != Strand.REVERSE) {
          byte[] text = reverse ? Oracle.reverseComplement(doc.text()) : doc.text();
          for (int[] hit :
              options.has(PatternFlag.REGEX)
                  ? matches(text, expression(patterns.get(pattern)))
                  : occurrences(text, patterns.get(pattern))) {
            hits.add(
                new Hit(
                    doc.name(),
                    reverse ? text.length - hit[1] : hit[0],
                    pattern,
                    reverse,
                    hit[1] - hit[0],
                    hit[2]));
          }
        }
      }
    }
    hits.sort(Comparator.comparingInt(Hit::start));
    return hits;
  }

  /** Returns the valid character that starts at a place, or null. */
  private static String character(byte[] text, int at) {
    for (int end = at + 1; end <= Math.min(text.length, at + 4); end++) {
      String decoded = new String(text, at, end - at, UTF_8);
      if (Arrays.equals(decoded.getBytes(UTF_8), Arrays.copyOfRange(text, at, end))) {
        return decoded;
      }
    }
    return null;
  }

  private static int bytes(String character) {
    return character == null ? 1 : character.getBytes(UTF_8).length;
  }

  private static boolean touchesWord(byte[] text, int start, int end) {
    return IntStream.concat(
            IntStream.range(Math.max(0, start - 4), start)
                .filter(at -> at + bytes(character(text, at)) == start),
            IntStream.of(end))
        .mapToObj(at -> character(text, at))
        .anyMatch(found -> found != null && IS_WORD.matcher(found).matches());
  }

  private List<int[]> occurrences(byte[] text, byte[] pattern) {
    List<int[]> hits = new ArrayList<>();
    for (int start = 0; start < text.length; start++) {
      int at = start;
      int wrong = 0;
      int i = 0;
      while (i < pattern.length && at < text.length && wrong <= options.mismatches()) {
        String wanted = options.has(PatternFlag.IGNORE_CASE) ? character(pattern, i) : null;
        String found = wanted == null ? null : character(text, at);
        boolean same =
            wanted != null
                ? wanted.equalsIgnoreCase(found)
                : options.has(PatternFlag.IUPAC)
                    ? CODES.get((char) pattern[i]).indexOf(text[at]) >= 0
                    : pattern[i] == text[at];
        wrong += same ? 0 : 1;
        i += bytes(wanted);
        at += bytes(found);
      }
      if (i == pattern.length
          && wrong <= options.mismatches()
          && any.matchesAt(text, start)
          && !(options.has(PatternFlag.WHOLE_WORD) && touchesWord(text, start, at))) {
        hits.add(new int[] {start, at, wrong});
      }
    }
    return hits;
  }

  /** In DNA a U is a T. The tests' expressions have no flag or escape with that letter. */
  private String expression(byte[] pattern) {
    String text = new String(pattern, UTF_8);
    return any.format().alphabet() == Alphabet.DNA ? text.replaceAll("[Uu]", "T") : text;
  }

  private List<int[]> matches(byte[] text, String expression) {
    boolean multiline = options.has(PatternFlag.MULTILINE);
    boolean dropsReturns = !expression.contains("\\r");
    boolean folds = options.has(PatternFlag.IGNORE_CASE) || any.format().alphabet() == Alphabet.DNA;
    Pattern pattern =
        Pattern.compile(
            options.has(PatternFlag.WHOLE_WORD)
                ? "(?:" + expression + ")(?!" + WORD + ")"
                : expression,
            Pattern.UNIX_LINES
                | Pattern.UNICODE_CHARACTER_CLASS
                | (multiline ? Pattern.MULTILINE : 0)
                | (folds ? Pattern.CASE_INSENSITIVE : 0));
    List<int[]> hits = new ArrayList<>();
    boolean marked =
        any.format().layout() != Layout.WORDS
            && text.length > 0
            && "\uFEFF".equals(character(text, 0));
    for (int at = marked ? 3 : 0; at < text.length; at++) {
      StringBuilder line = new StringBuilder();
      List<Integer> offsets = new ArrayList<>();
      int first = at;
      for (; at < text.length; at += bytes(character(text, at))) {
        first = at;
        at +=
            dropsReturns && text[at] == '\r' && at + 1 < text.length && text[at + 1] == '\n'
                ? 1
                : 0;
        if (text[at] == '\n' && !multiline) {
          break;
        }
        line.append(Objects.requireNonNullElse(character(text, at), Character.toString(0xFFFD)));
        offsets.addAll(Collections.nCopies(line.length() - offsets.size(), first));
      }
      offsets.add(at < text.length ? first : at);
      Matcher found = pattern.matcher(line).useTransparentBounds(true).useAnchoringBounds(false);
      for (int from = 0, end = -1; from <= line.length(); ) {
        int start = offsets.get(from);
        boolean allowed =
            (start < text.length || text[start - 1] != '\n')
                && (any.format().layout() != Layout.WORDS
                    || (from < line.length() && any.matchesAt(text, start)))
                && !(options.has(PatternFlag.WHOLE_WORD) && touchesWord(text, start, text.length));
        boolean counts =
            allowed
                && found.region(from, line.length()).lookingAt()
                && (found.end() > from || from != end);
        if (counts) {
          end = found.end();
          hits.add(new int[] {offsets.get(from), offsets.get(end), 0});
        }
        from =
            counts && end > from
                ? end
                : from + (from == line.length() ? 1 : Character.charCount(line.codePointAt(from)));
      }
    }
    return hits;
  }
}
