package dev.suffixd.cli.output.rows;

import dev.suffixd.cli.output.Escape;
import dev.suffixd.cli.output.Output;
import dev.suffixd.cli.output.Style;
import dev.suffixd.client.Site;
import dev.suffixd.client.Symbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Prints a row for each result, under a heading made from the first result's keys. */
public final class TsvRow implements Row {
  private final Output out;
  private final boolean stranded;
  private final List<String> cells = new ArrayList<>();
  private @Nullable List<String> heading = new ArrayList<>();

  public TsvRow(Output out, boolean stranded) {
    this.out = out;
    this.stranded = stranded;
  }

  private Row add(String key, String escaped) {
    if (heading != null) {
      heading.add(Escape.CELL.apply(key));
    }
    cells.add(escaped);
    return this;
  }

  @Override
  public Row field(String key, long number) {
    return add(key, Long.toString(number));
  }

  @Override
  public Row field(String key, OptionalLong number) {
    return number.isPresent() ? field(key, number.getAsLong()) : add(key, "");
  }

  @Override
  public Row field(String key, String text) {
    return add(key, Escape.CELL.apply(text));
  }

  @Override
  public Row field(String key, Symbols symbols) {
    return add(key, symbols.isTokens() ? symbols.toString() : Escape.CELL.apply(symbols.toBytes()));
  }

  @Override
  public Row field(String key, Map<String, Long> numbers) {
    numbers.forEach((group, number) -> field(group, number.longValue()));
    return this;
  }

  @Override
  public Row site(Site site) {
    return site(site, "");
  }

  private Row site(Site site, String suffix) {
    field("document" + suffix, site.document()).field("start" + suffix, site.start());
    return stranded ? add("strand" + suffix, Row.sign(site.strand())) : this;
  }

  /** Numbers the sites' columns, since readers of TSV look a column up by its name. */
  @Override
  public Row sites(String key, List<Site> sites) {
    for (int i = 0; i < sites.size(); i++) {
      site(sites.get(i), "_" + (i + 1));
    }
    return this;
  }

  @Override
  public void end() {
    if (heading != null) {
      out.style(Style.STRONG).print(String.join("\t", heading)).plain().endLine();
      heading = null;
    }
    out.print(String.join("\t", cells)).endLine();
    cells.clear();
  }
}
