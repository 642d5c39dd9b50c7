package dev.suffixd.client;

import dev.suffixd.v1.NextSymbolsRequest;
import dev.suffixd.v1.NextSymbolsResponse;
import dev.suffixd.v1.SearchGrpc;
import io.grpc.CallOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;

/**
 * What follows a prefix.
 *
 * @param version the version that was read
 * @param symbols up to the limit, the most frequent first
 * @param total the sum of all entries' counts, whatever the limit
 * @param suffixLength how many of the prefix's last symbols were used: all, without back-off
 * @param distinct how many entries there are, whatever the limit
 */
public record NextSymbols(
    long version, List<NextSymbol> symbols, long total, int suffixLength, long distinct) {
  /** Joins as many responses as the entries take. */
  static NextSymbols fetch(Connection connection, NextSymbolsRequest.Builder request) {
    CallOptions options = connection.begin();
    List<NextSymbol> symbols = new ArrayList<>();
    while (true) {
      NextSymbolsResponse response =
          connection.one(SearchGrpc.getNextSymbolsMethod(), options, request.build());
      for (dev.suffixd.v1.NextSymbol entry : response.getSymbolsList()) {
        symbols.add(
            new NextSymbol(
                entry.hasSymbol()
                    ? OptionalLong.of(Integer.toUnsignedLong(entry.getSymbol()))
                    : OptionalLong.empty(),
                entry.getCount()));
      }
      int sent = response.getSymbolsCount();
      if (!response.getMore() || (request.hasLimit() && request.getLimit() <= sent)) {
        return new NextSymbols(
            response.getVersion(),
            Collections.unmodifiableList(symbols),
            response.getTotal(),
            response.getSuffixLength(),
            response.getDistinct());
      }
      request
          .setIndex(Wire.pinned(request.getIndex(), response.getVersion()))
          .setAfter(response.getSymbols(sent - 1));
      if (request.hasLimit()) {
        request.setLimit(request.getLimit() - sent);
      }
    }
  }
}
