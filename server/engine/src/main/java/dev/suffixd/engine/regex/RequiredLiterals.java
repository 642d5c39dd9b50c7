package dev.suffixd.engine.regex;

import dev.suffixd.engine.pattern.Unit;
import java.util.List;

/** What every match of a regular expression holds. */
public sealed interface RequiredLiterals {
  /** It holds all of these. If there are none, nothing is known. */
  record AllOf(List<RequiredLiterals> needs) implements RequiredLiterals {}

  /** It holds one of these. */
  record AnyOf(List<RequiredLiterals> needs) implements RequiredLiterals {}

  /** It holds a string of these units, of which there is at least one. */
  record Run(List<Unit> units) implements RequiredLiterals {}
}
