package dev.suffixd.rpc;

import dev.suffixd.engine.Duplicate;
import dev.suffixd.engine.Factor;
import dev.suffixd.engine.Mined;
import dev.suffixd.engine.Repeat;
import dev.suffixd.engine.SharedMatch;
import dev.suffixd.engine.Site;
import dev.suffixd.engine.UniqueSubstring;
import java.util.Arrays;
import java.util.List;

/** Writes the results of analyses as messages. */
record AnalysisMessages(Forms forms) {
  dev.suffixd.v1.Repeat repeat(Repeat repeat) {
    return dev.suffixd.v1.Repeat.newBuilder()
        .setString(forms.write(repeat.string()))
        .setLength(repeat.length())
        .setCount(repeat.count())
        .addAllOccurrences(sites(repeat.sites()))
        .build();
  }

  dev.suffixd.v1.SharedMatch shared(SharedMatch match) {
    return dev.suffixd.v1.SharedMatch.newBuilder()
        .setString(forms.write(match.string()))
        .setLength(match.length())
        .addAllOccurrences(sites(match.sites()))
        .setMore(match.more())
        .build();
  }

  dev.suffixd.v1.Duplicate duplicate(Duplicate range) {
    return dev.suffixd.v1.Duplicate.newBuilder()
        .setDocument(range.document())
        .setStart(range.start())
        .setEnd(range.end())
        .build();
  }

  dev.suffixd.v1.UniqueSubstring unique(UniqueSubstring unique) {
    dev.suffixd.v1.UniqueSubstring.Builder message =
        dev.suffixd.v1.UniqueSubstring.newBuilder()
            .setString(forms.write(unique.string()))
            .setLength(unique.length())
            .setOccurrence(site(unique.site()));
    return (unique.group() < 0 ? message : message.setGroup(unique.group())).build();
  }

  dev.suffixd.v1.Factor factor(Factor factor) {
    dev.suffixd.v1.Factor.Builder message =
        dev.suffixd.v1.Factor.newBuilder().setStart(factor.start()).setLength(factor.length());
    return (factor.source() < 0 ? message : message.setSource(factor.source())).build();
  }

  dev.suffixd.v1.Mined mined(Mined mined) {
    dev.suffixd.v1.Mined.Builder message =
        dev.suffixd.v1.Mined.newBuilder()
            .setString(forms.write(mined.string()))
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
