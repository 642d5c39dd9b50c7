package dev.suffixd.conformance;

import dev.suffixd.client.Counts;
import dev.suffixd.client.Cursor;
import dev.suffixd.client.Document;
import dev.suffixd.client.DocumentsOptions;
import dev.suffixd.client.Group;
import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.MatchKind;
import dev.suffixd.client.MatchOptions;
import dev.suffixd.client.NextSymbols;
import dev.suffixd.client.NextSymbolsOptions;
import dev.suffixd.client.Occurrence;
import dev.suffixd.client.Occurrences;
import dev.suffixd.client.Order;
import dev.suffixd.client.Query;
import dev.suffixd.client.QuerySource;
import dev.suffixd.client.Range;
import dev.suffixd.client.Strand;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.Symbols;
import dev.suffixd.client.Utf8Offsets;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.OptionalLong;

/** The Java driver's operations of the Search service. */
record JavaSearch(JavaDriver driver, JavaFields op, String index) {
  JavaAnswer answer() throws IOException {
    SuffixdClient client = driver.client(op);
    return switch (op.text("op")) {
      case "Count" -> {
        Counts counts =
            op.flag("pinned") ? driver.view().count(query()) : client.count(index, query());
        yield JavaAnswer.of("counts", counts.counts());
      }
      case "Locate" -> locate(client);
      case "Slice" -> {
        Utf8Offsets offsets = Utf8Offsets.of(op.text("text"));
        yield driver.list(
            op,
            client.locate(index, query(), LocateOptions.DEFAULT.withOrder(Order.DOCUMENT)),
            hit ->
                op.text("text")
                    .substring(offsets.toIndex(hit.start()), offsets.toIndex(hit.end())));
      }
      case "ListDocuments" -> documents(client);
      case "ListGroups" ->
          JavaAnswer.results(client.groups(index, op.text("by"), listing()), JavaSearch::group);
      case "ListKeys" ->
          JavaAnswer.of("keys", client.keys(index).keys()).and("more", client.keys(index).more());
      case "Extract" -> extract(client);
      case "NextSymbols" -> nextSymbols(client);
      default -> match(client);
    };
  }

  static JavaAnswer occurrence(Occurrence hit) {
    JavaAnswer answer =
        at(hit.document(), hit.start())
            .and("pattern", hit.pattern())
            .and("length", hit.end() - hit.start())
            .and("reverse", hit.strand() == Strand.REVERSE)
            .and("mismatches", hit.mismatches())
            .and("line", hit.line())
            .and("column", hit.column());
    return hit.context() == null ? answer : answer.and("context", hit.context().content());
  }

  private static JavaAnswer at(Document document, long start) {
    return JavaAnswer.of("document", document.name()).and("start", start);
  }

  private Query query() {
    Query query =
        Query.of(op.patterns("patterns")).withFilter(op.filter()).withOptions(op.patternOptions());
    return op.has("strand") ? query.withStrand(op.constant("strand", Strand.BOTH)) : query;
  }

  private JavaAnswer locate(SuffixdClient client) throws IOException {
    JavaFields context = op.object("context");
    LocateOptions options = LocateOptions.DEFAULT.withOrder(op.constant("order", Order.INDEX));
    options = op.has("limit") ? options.withLimit(op.number("limit")) : options;
    options = op.has("cursor") ? options.withCursor(Cursor.parse(op.text("cursor"))) : options;
    options =
        op.has("sample") ? options.withSample(op.integer("sample"), op.number("seed")) : options;
    options = op.flag("lines") ? options.withLines() : options;
    options = context.has("lines") ? options.withContextLines(context.integer("lines")) : options;
    options =
        context.has("symbols") ? options.withContextSymbols(context.integer("symbols")) : options;
    Occurrences hits =
        op.flag("pinned")
            ? driver.view().locate(query(), options)
            : client.locate(index, query(), options);
    JavaAnswer answer =
        op.flag("sums") ? sums(hits) : driver.list(op, hits, JavaSearch::occurrence);
    if (op.has("take")) {
      return answer;
    }
    return answer
        .and("totals", hits.hasTotals() ? hits.totals() : List.of())
        .and("stop_reason", hits.summary().stopReason());
  }

  private JavaAnswer sums(Occurrences hits) throws IOException {
    LongSummaryStatistics starts = new LongSummaryStatistics();
    long[] checksum = {0};
    JavaAnswer answer =
        driver.read(
            op,
            hits,
            hit -> {
              starts.accept(hit.start());
              checksum[0] = (checksum[0] * 31 + hit.start() + hit.pattern()) % 1_000_000_007;
            });
    return answer
        .and("count", starts.getCount())
        .and("sum_of_starts", starts.getSum())
        .and("checksum", checksum[0]);
  }

  private static JavaAnswer group(Group group) {
    return JavaAnswer.of("value", Objects.requireNonNullElse(group.value(), ""))
        .and("missing", group.value() == null)
        .and("documents", group.documents())
        .and(
            "counts",
            group.counts().stream()
                .map(each ->
                    JavaAnswer.of("pattern", each.pattern())
                        .and("count", each.count())
                        .and("documents", each.documents()))
                .toList());
  }

  private DocumentsOptions listing() {
    return DocumentsOptions.DEFAULT
        .withFilter(op.filter())
        .withAllOf(op.patterns("all_of"))
        .withAnyOf(op.patterns("any_of"))
        .withNoneOf(op.patterns("none_of"));
  }

  private JavaAnswer documents(SuffixdClient client) throws IOException {
    DocumentsOptions options = listing().withOrder(op.constant("order", Order.DOCUMENT));
    options =
        op.has("sample") ? options.withSample(op.integer("sample"), op.number("seed")) : options;
    options = op.flag("counts") ? options.withCounts() : options;
    options = op.has("limit") ? options.withLimit(op.number("limit")) : options;
    options = op.has("cursor") ? options.withCursor(Cursor.parse(op.text("cursor"))) : options;
    return driver.list(
        op,
        client.documents(index, options),
        document ->
            JavaAnswer.of("name", document.name())
                .and("length", document.length())
                .and("source", document.source())
                .and("count", document.count()));
  }

  private JavaAnswer extract(SuffixdClient client) {
    List<Range> ranges =
        op.objects("ranges").stream()
            .map(range ->
                new Range(
                    range.text("document"),
                    range.number("start"),
                    range.has("end") ? OptionalLong.of(range.number("end")) : OptionalLong.empty()))
            .toList();
    List<Symbols> contents = new ArrayList<>();
    List<Symbols> pieces = new ArrayList<>();
    client
        .extract(index, ranges)
        .forEach(piece -> {
          pieces.add(piece.content());
          if (piece.last()) {
            contents.add(Symbols.join(pieces));
            pieces.clear();
          }
        });
    return JavaAnswer.results(contents, content -> JavaAnswer.of("content", content));
  }

  private JavaAnswer nextSymbols(SuffixdClient client) {
    NextSymbolsOptions options =
        op.flag("back_off") ? NextSymbolsOptions.DEFAULT.withBackOff() : NextSymbolsOptions.DEFAULT;
    options = op.has("limit") ? options.withLimit(op.number("limit")) : options;
    NextSymbols next = client.nextSymbols(index, op.symbols("prefix"), options);
    return JavaAnswer.results(
            next.symbols(),
            entry ->
                JavaAnswer.of("symbol", entry.symbol().orElse(0))
                    .and("end", entry.symbol().isEmpty())
                    .and("count", entry.count()))
        .and("total", next.total())
        .and("suffix_length", next.suffixLength());
  }

  private JavaAnswer match(SuffixdClient client) {
    MatchOptions options =
        MatchOptions.DEFAULT
            .withKind(op.constant("kind", MatchKind.SPANS))
            .withOccurrences(op.integer("occurrences"));
    options = op.flag("metadata") ? options.withMetadata() : options;
    options = op.has("min_length") ? options.withMinLength(op.integer("min_length")) : options;
    QuerySource source =
        queries ->
            op.objects("queries")
                .forEach(query -> queries.add(query.text("name"), query.symbols("content")));
    return JavaAnswer.results(
        client.match(index, source, options).toList(),
        match ->
            JavaAnswer.of("query", match.query().name())
                .and("query_start", match.queryStart())
                .and("query_end", match.queryEnd())
                .and("reverse", match.strand() == Strand.REVERSE)
                .and("count", match.count())
                .and(
                    "occurrences",
                    match.occurrences().stream()
                        .map(at ->
                            at(at.document(), at.start()).and("source", at.document().source()))
                        .toList()));
  }
}
