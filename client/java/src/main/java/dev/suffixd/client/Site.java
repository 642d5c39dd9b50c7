package dev.suffixd.client;

import java.util.List;

/** Where a string occurs, by its start on the forward strand. */
public record Site(String document, long start, Strand strand) {
  static Site of(dev.suffixd.v1.Site site) {
    return new Site(
        site.getDocument(), site.getStart(), site.getReverse() ? Strand.REVERSE : Strand.FORWARD);
  }

  static List<Site> of(List<dev.suffixd.v1.Site> sites) {
    return sites.stream().map(Site::of).toList();
  }
}
