package dev.suffixd.cli.output.rows;

import dev.suffixd.client.Site;
import dev.suffixd.client.Strand;
import dev.suffixd.client.Symbols;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** One result of an analysis, written field by field. Keys are the program's own words. */
public interface Row {
  Row field(String key, long number);

  Row field(String key, OptionalLong number);

  Row field(String key, String text);

  Row field(String key, Symbols symbols);

  /** Adds a number for each group. */
  Row field(String key, Map<String, Long> numbers);

  /** Adds {@code document}, {@code start}, and for DNA {@code strand}. */
  Row site(Site site);

  Row sites(String key, List<Site> sites);

  /** Ends the result. The same object then takes the next. */
  void end();

  /** Returns a strand as it is printed. */
  static String sign(Strand strand) {
    return strand == Strand.REVERSE ? "-" : "+";
  }
}
