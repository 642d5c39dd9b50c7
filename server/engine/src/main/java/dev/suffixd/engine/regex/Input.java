package dev.suffixd.engine.regex;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A regular expression's text, and how far it has been read. */
final class Input {
  final String source;
  int at;

  Input(String source) {
    this.source = source;
  }

  boolean hasMore() {
    return at < source.length();
  }

  /** Tells whether some text comes next. */
  boolean sees(String text) {
    return source.startsWith(text, at);
  }

  boolean sees(Pattern pattern) {
    return pattern.matcher(source).region(at, source.length()).lookingAt();
  }

  /** Consumes some text, if it comes next. */
  boolean take(String text) {
    boolean next = sees(text);
    at += next ? text.length() : 0;
    return next;
  }

  /** Consumes a match, if one comes next. */
  @Nullable Matcher take(Pattern pattern) {
    Matcher next = pattern.matcher(source).region(at, source.length());
    if (!next.lookingAt()) {
      return null;
    }
    at = next.end();
    return next;
  }

  /** Consumes a character. */
  int next() {
    int character = source.codePointAt(at);
    at += Character.charCount(character);
    return character;
  }
}
