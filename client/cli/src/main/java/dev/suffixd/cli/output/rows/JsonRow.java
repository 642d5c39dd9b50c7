package dev.suffixd.cli.output.rows;

import dev.suffixd.cli.output.JsonOutput;
import dev.suffixd.cli.output.Output;
import dev.suffixd.client.Site;
import dev.suffixd.client.Symbols;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Prints an object for each result. */
public final class JsonRow implements Row {
  private final Output out;
  private final boolean stranded;
  private @Nullable JsonOutput line;

  public JsonRow(Output out, boolean stranded) {
    this.out = out;
    this.stranded = stranded;
  }

  private Row add(Consumer<JsonOutput> field) {
    if (line == null) {
      line = out.json();
    }
    field.accept(line);
    return this;
  }

  @Override
  public Row field(String key, long number) {
    return add(json -> json.field(key, number));
  }

  @Override
  public Row field(String key, OptionalLong number) {
    return add(json -> json.field(key, number));
  }

  @Override
  public Row field(String key, String text) {
    return add(json -> json.field(key, text));
  }

  @Override
  public Row field(String key, Symbols symbols) {
    return add(json -> json.field(key, symbols));
  }

  @Override
  public Row field(String key, Map<String, Long> numbers) {
    return add(json -> json.field(key, numbers));
  }

  @Override
  public Row site(Site site) {
    return add(json -> fields(json, site));
  }

  @Override
  public Row sites(String key, List<Site> sites) {
    return add(json -> json.objects(key, sites, this::fields));
  }

  private void fields(JsonOutput json, Site site) {
    json.field("document", site.document()).field("start", site.start());
    if (stranded) {
      json.field("strand", Row.sign(site.strand()));
    }
  }

  @Override
  public void end() {
    add(JsonOutput::end);
    line = null;
  }
}
