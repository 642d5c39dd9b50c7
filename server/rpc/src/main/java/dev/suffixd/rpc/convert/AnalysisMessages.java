package dev.suffixd.rpc.convert;

import dev.suffixd.engine.api.analysis.Duplicate;
import dev.suffixd.engine.api.analysis.Factor;
import dev.suffixd.engine.api.analysis.Mined;
import dev.suffixd.engine.api.analysis.Repeat;
import dev.suffixd.engine.api.analysis.SharedMatch;
import dev.suffixd.engine.api.analysis.Site;
import dev.suffixd.engine.api.analysis.UniqueSubstring;
import java.util.Arrays;
import java.util.List;

/** Writes the results of analyses as messages. */
public record AnalysisMessages(SymbolCodec codec) {
  public dev.suffixd.v1.Repeat repeat(Repeat repeat) {
    return dev.suffixd.v1.Repeat.newBuilder()
        .setString(codec.write(repeat.string()))
        .setLength(repeat.length())
        .setCount(repeat.count())
        .addAllOccurrences(sites(repeat.sites()))
        .build();
  }

  public dev.suffixd.v1.SharedMatch shared(SharedMatch match) {
    return dev.suffixd.v1.SharedMatch.newBuilder()
        .setString(codec.write(match.string()))
        .setLength(match.length())
        .addAllOccurrences(sites(match.sites()))
        .setMore(match.more())
        .build();
  }

  public dev.suffixd.v1.Duplicate duplicate(Duplicate range) {
    return dev.suffixd.v1.Duplicate.newBuilder()
        .setDocument(range.document())
        .setStart(range.start())
        .setEnd(range.end())
        .build();
  }

  public dev.suffixd.v1.UniqueSubstring unique(UniqueSubstring unique) {
    dev.suffixd.v1.UniqueSubstring.Builder message =
        dev.suffixd.v1.UniqueSubstring.newBuilder()
            .setString(codec.write(unique.string()))
            .setLength(unique.length())
            .setOccurrence(site(unique.site()));
    return (unique.group() < 0 ? message : message.setGroup(unique.group())).build();
  }

  public dev.suffixd.v1.Factor factor(Factor factor) {
    dev.suffixd.v1.Factor.Builder message =
        dev.suffixd.v1.Factor.newBuilder().setStart(factor.start()).setLength(factor.length());
    return (factor.source() < 0 ? message : message.setSource(factor.source())).build();
  }

  public dev.suffixd.v1.Mined mined(Mined mined) {
    dev.suffixd.v1.Mined.Builder message =
        dev.suffixd.v1.Mined.newBuilder()
            .setString(codec.write(mined.string()))
            .setLength(mined.length())
            .setMinLength(mined.minLength())
            .setOccurrence(site(mined.site()));
    Arrays.stream(mined.frequencies()).forEach(message::addFrequencies);
    return message.build();
  }

  private static List<dev.suffixd.v1.Site> sites(List<Site> sites) {
    return sites.stream().map(AnalysisMessages::site).toList();
  }

  private static dev.suffixd.v1.Site site(Site site) {
    return dev.suffixd.v1.Site.newBuilder()
        .setDocument(site.document())
        .setStart(site.start())
        .setReverse(site.reverse())
        .build();
  }
}
