package dev.suffixd.engine.regex;

import dev.suffixd.engine.pattern.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Works out a {@link RequiredLiterals} from left to right. It keeps the few runs of units that the
 * text just before can be, and closes them where the expression becomes too free.
 */
final class Literals {
  private static final int MAX_LISTED = 32;
  private static final int MAX_RUNS = 16;
  private static final int MAX_UNITS = 64;
  private static final int MAX_UNROLLED = 16;

  /** Only nested repetitions have more characters, and looking at more would find nothing rarer. */
  private static final int MAX_CHARACTERS = 32 << 10;

  /** The units of one expression, each made once, and how many more may be asked for. */
  private static final class Units {
    final Function<CodePoints, Unit> maker;
    final Map<CodePoints, Unit> made = new HashMap<>();
    int left;

    Units(Function<CodePoints, Unit> maker, int most) {
      this.maker = maker;
      this.left = most;
    }

    Unit take(CodePoints characters) {
      left--;
      return made.computeIfAbsent(characters, maker);
    }
  }

  private final Units units;
  private final boolean onlyLeading;
  private final List<RequiredLiterals> needs = new ArrayList<>();
  private List<List<Unit>> runs = List.of(List.of());

  /** Whether runs were closed, so that the open ones do not start where the match does. */
  private boolean broken;

  private Literals(Units units, boolean onlyLeading) {
    this.units = units;
    this.onlyLeading = onlyLeading;
  }

  /**
   * Returns what every match holds.
   *
   * @param units gives the unit of some characters
   * @param onlyLeading whether to take only runs that start where the match does
   * @param most how many characters to look at
   */
  static RequiredLiterals of(
      Term term, Function<CodePoints, Unit> units, boolean onlyLeading, int most) {
    Literals literals = new Literals(new Units(units, Math.min(most, MAX_CHARACTERS)), onlyLeading);
    literals.add(term);
    return literals.finish();
  }

  private RequiredLiterals finish() {
    close();
    return new RequiredLiterals.AllOf(needs);
  }

  private void add(Term term) {
    switch (term) {
      case Term.Anchor _ -> {}
      case Term.Chars(CodePoints characters) when !isListed(characters) || units.left == 0 ->
          close();
      case Term.Chars(CodePoints characters) -> extend(List.of(List.of(units.take(characters))));
      case Term.Sequence(List<Term> parts) -> parts.forEach(this::add);
      case Term.Choice(List<Term> parts) -> choose(parts);
      case Term.Repeat(Term part, long min, long max, _) when min == 0 && max == 1 ->
          choose(List.of(part, new Term.Sequence(List.of())));
      case Term.Repeat(Term part, long min, long max, _) -> {
        for (int i = 0; i < Math.min(min, MAX_UNROLLED); i++) {
          add(part);
        }
        if (max > Math.min(min, MAX_UNROLLED)) {
          close();
        }
      }
    }
  }

  /** U+FFFD also matches bytes that are not UTF-8, and a line feed may stand for {@code \r\n}. */
  private static boolean isListed(CodePoints characters) {
    return characters.size() <= MAX_LISTED
        && !characters.contains(Haystack.REPLACEMENT)
        && !characters.contains('\n');
  }

  private void choose(List<Term> parts) {
    List<Literals> branches = new ArrayList<>();
    for (Term part : parts) {
      branches.add(new Literals(units, onlyLeading));
      branches.getLast().add(part);
    }
    List<List<Unit>> all = branches.stream().flatMap(branch -> branch.runs.stream()).toList();
    if (all.size() <= MAX_RUNS && branches.stream().noneMatch(branch -> branch.broken)) {
      extend(all);
      return;
    }
    boolean leading = !broken && runs.stream().allMatch(List::isEmpty);
    close();
    if (leading || !onlyLeading) {
      needs.add(new RequiredLiterals.AnyOf(branches.stream().map(Literals::finish).toList()));
    }
  }

  private void extend(List<List<Unit>> endings) {
    if (runs.size() * endings.size() > MAX_RUNS
        || runs.stream().anyMatch(run -> run.size() >= MAX_UNITS)) {
      close();
    }
    runs =
        runs.stream()
            .flatMap(run ->
                endings.stream()
                    .map(ending -> Stream.concat(run.stream(), ending.stream()).toList()))
            .toList();
  }

  private void close() {
    if (!(broken && onlyLeading) && runs.stream().noneMatch(List::isEmpty)) {
      needs.add(
          new RequiredLiterals.AnyOf(
              runs.stream().<RequiredLiterals>map(RequiredLiterals.Run::new).toList()));
    }
    runs = List.of(List.of());
    broken = true;
  }
}
