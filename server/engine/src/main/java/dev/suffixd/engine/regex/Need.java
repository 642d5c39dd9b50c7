package dev.suffixd.engine.regex;

import dev.suffixd.engine.pattern.Unit;
import java.util.List;

/** What every match of a regular expression holds. */
public sealed interface Need {
  /** It holds all of these. If there are none, nothing is known. */
  record AllOf(List<Need> needs) implements Need {}

  /** It holds one of these. */
  record AnyOf(List<Need> needs) implements Need {}

  /** It holds a string of these units, of which there is at least one. */
  record Run(List<Unit> units) implements Need {}
}
