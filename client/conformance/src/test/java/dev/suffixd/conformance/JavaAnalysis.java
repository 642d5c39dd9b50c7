package dev.suffixd.conformance;

import dev.suffixd.client.Analyzer;
import dev.suffixd.client.Findings;
import dev.suffixd.client.MineOptions;
import dev.suffixd.client.RepeatKind;
import dev.suffixd.client.SharedMatchesOptions;
import dev.suffixd.client.Site;
import dev.suffixd.client.Symbols;
import java.util.List;
import java.util.function.Function;

/** The Java driver's operations of the Analysis service. */
final class JavaAnalysis {
  private JavaAnalysis() {}

  static JavaAnswer answer(JavaFields op, Analyzer whole) {
    JavaFields options = op.object("options");
    Analyzer analyzer = options.has("limit") ? whole.withLimit(options.number("limit")) : whole;
    int usualLength = op.text("op").equals("Duplicates") ? 100 : 20;
    int length = op.has("min_length") ? op.integer("min_length") : usualLength;
    return switch (op.text("op")) {
      case "Repeats" ->
          all(
              analyzer.repeats(op.constant("kind", RepeatKind.MAXIMAL), length, 0),
              repeat ->
                  string(repeat.string(), repeat.length(), repeat.occurrences())
                      .and("count", repeat.count()));
      case "SharedMatches" -> {
        SharedMatchesOptions wanted = SharedMatchesOptions.DEFAULT.withMinLength(length);
        yield all(
            analyzer.sharedMatches(op.flag("unique") ? wanted.unique() : wanted),
            match -> string(match.string(), match.length(), match.occurrences()));
      }
      case "Duplicates" ->
          all(
              analyzer.duplicates(length, op.flag("keep_first")),
              copy ->
                  JavaAnswer.of("document", copy.document())
                      .and("start", copy.start())
                      .and("end", copy.end()));
      case "UniqueSubstrings" ->
          all(
              analyzer.uniqueSubstrings(),
              unique ->
                  JavaAnswer.of("string", unique.string())
                      .and("occurrence", site(unique.occurrence())));
      case "Factorize" ->
          all(
              analyzer.factorize(op.text("document")),
              factor ->
                  JavaAnswer.of("start", factor.start())
                      .and("length", factor.length())
                      .and("source", factor.source().orElse(0))
                      .and("new", factor.source().isEmpty()));
      default ->
          all(
              analyzer.mine(mining(op)),
              mined ->
                  JavaAnswer.of("string", mined.string())
                      .and("frequencies", List.copyOf(mined.frequencies().values())));
    };
  }

  private static MineOptions mining(JavaFields op) {
    MineOptions options = MineOptions.by(op.text("by"));
    for (String group : op.object("min").json().keySet()) {
      options = options.atLeast(group, op.object("min").number(group));
    }
    for (String group : op.object("max").json().keySet()) {
      options = options.atMost(group, op.object("max").number(group));
    }
    if (op.has("emerging")) {
      JavaFields emerging = op.object("emerging");
      options =
          options.emerging(
              emerging.text("group"), emerging.real("support"), emerging.real("growth"));
    }
    options = op.has("chi_square") ? options.chiSquare(op.real("chi_square")) : options;
    return op.flag("expand") ? options.expanded() : options;
  }

  private static <T> JavaAnswer all(Findings<T> findings, Function<T, Object> shown) {
    return JavaAnswer.results(findings.toList(), shown).and("groups", findings.groups());
  }

  private static JavaAnswer string(Symbols string, long length, List<Site> sites) {
    return JavaAnswer.of("string", string)
        .and("length", length)
        .and("occurrences", sites.stream().map(JavaAnalysis::site).toList());
  }

  private static JavaAnswer site(Site site) {
    return JavaAnswer.of("document", site.document()).and("start", site.start());
  }
}
