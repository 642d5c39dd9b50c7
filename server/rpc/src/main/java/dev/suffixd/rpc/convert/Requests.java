package dev.suffixd.rpc.convert;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.FieldDescriptor;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Put;
import dev.suffixd.catalog.SourceFolder;
import dev.suffixd.engine.Filter;
import dev.suffixd.engine.LocateOptions;
import dev.suffixd.engine.Order;
import dev.suffixd.engine.Query;
import dev.suffixd.engine.Strand;
import dev.suffixd.engine.Window;
import dev.suffixd.engine.api.search.Condition;
import dev.suffixd.engine.api.search.ContextOptions;
import dev.suffixd.engine.api.search.Listing;
import dev.suffixd.engine.api.search.NextSymbol;
import dev.suffixd.engine.api.search.NextSymbolsOptions;
import dev.suffixd.engine.api.search.PatternFlag;
import dev.suffixd.engine.api.search.PatternOptions;
import dev.suffixd.engine.api.search.Presence;
import dev.suffixd.engine.api.search.Range;
import dev.suffixd.engine.api.search.Sample;
import dev.suffixd.rpc.call.Errors;
import dev.suffixd.v1.Folder;
import dev.suffixd.v1.ListDocumentsRequest;
import dev.suffixd.v1.ListGroupsRequest;
import dev.suffixd.v1.LocateRequest;
import dev.suffixd.v1.NextSymbolsRequest;
import dev.suffixd.v1.Symbols;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the parts of requests into the engine's values. */
public final class Requests {
  private Requests() {}

  public static List<byte[]> handles(List<Symbols> patterns) {
    List<byte[]> handles = new ArrayList<>();
    for (Symbols pattern : patterns) {
      if (pattern.hasNode()) {
        handles.add(pattern.getNode().toByteArray());
      }
    }
    return handles;
  }

  /** Returns the query for the raw byte patterns in {@code first}, followed by {@code patterns}. */
  public static Query query(
      List<byte[]> first,
      List<Symbols> patterns,
      dev.suffixd.v1.Filter filter,
      dev.suffixd.v1.Strand strand,
      dev.suffixd.v1.PatternOptions options,
      SymbolCodec codec) {
    codec.checkBytes(first);
    List<byte[]> symbols = new ArrayList<>(first);
    Set<Integer> handles = new HashSet<>();
    for (Symbols pattern : patterns) {
      if (pattern.hasNode()) {
        handles.add(symbols.size());
      }
      symbols.add(pattern.hasNode() ? pattern.getNode().toByteArray() : codec.read(pattern));
    }
    return new Query(symbols, filter(filter), strand(strand), handles, patternOptions(options));
  }

  /** A flag that the API has and the engine lacks is an error, so it cannot be ignored. */
  private static PatternOptions patternOptions(dev.suffixd.v1.PatternOptions options) {
    if (options.getSerializedSize() == 0) {
      return PatternOptions.EXACT;
    }
    return new PatternOptions(
        options.getAllFields().keySet().stream()
            .filter(field -> field.getType() == FieldDescriptor.Type.BOOL)
            .map(field -> PatternFlag.valueOf(field.getName().toUpperCase(Locale.ROOT)))
            .collect(Collectors.toSet()),
        options.getMismatches());
  }

  /** Returns the three lists, end to end. */
  public static List<Symbols> patterns(ListDocumentsRequest request) {
    return Stream.of(request.getAllOfList(), request.getAnyOfList(), request.getNoneOfList())
        .flatMap(List::stream)
        .toList();
  }

  public static Listing listing(ListDocumentsRequest request, SymbolCodec codec) {
    List<Presence> presences =
        new ArrayList<>(Collections.nCopies(request.getAllOfCount(), Presence.ALL));
    presences.addAll(Collections.nCopies(request.getAnyOfCount(), Presence.ANY));
    presences.addAll(Collections.nCopies(request.getNoneOfCount(), Presence.NONE));
    return new Listing(
        query(
            List.of(),
            patterns(request),
            request.getFilter(),
            request.getStrand(),
            request.getOptions(),
            codec),
        presences,
        request.getCounts(),
        order(request.getOrder()) == Order.NEWEST,
        sample(request.hasSample(), request.getSample()));
  }

  /** Returns the request for the documents that are grouped. */
  public static ListDocumentsRequest ungrouped(ListGroupsRequest request) {
    return ListDocumentsRequest.newBuilder()
        .setFilter(request.getFilter())
        .addAllAllOf(request.getAllOfList())
        .addAllAnyOf(request.getAnyOfList())
        .addAllNoneOf(request.getNoneOfList())
        .setStrand(request.getStrand())
        .setOptions(request.getOptions())
        .build();
  }

  public static NextSymbolsOptions options(NextSymbolsRequest request) {
    dev.suffixd.v1.NextSymbol after = request.getAfter();
    return new NextSymbolsOptions(
        filter(request.getFilter()),
        request.getBackOff(),
        request.hasLimit() ? amount(request.getLimit()) : Long.MAX_VALUE,
        request.hasAfter()
            ? new NextSymbol(
                after.hasSymbol() ? Integer.toUnsignedLong(after.getSymbol()) : NextSymbol.END,
                amount(after.getCount()))
            : null);
  }

  public static Strand strand(dev.suffixd.v1.Strand strand) {
    return switch (strand) {
      case STRAND_FORWARD -> Strand.FORWARD;
      case STRAND_REVERSE -> Strand.REVERSE;
      case STRAND_BOTH, STRAND_UNSPECIFIED -> Strand.BOTH;
      case UNRECOGNIZED -> throw unknown("strand");
    };
  }

  public static Filter filter(dev.suffixd.v1.Filter filter) {
    if (filter.getSerializedSize() == 0) {
      return Filter.ALL;
    }
    Map<String, Set<String>> where = new HashMap<>();
    List<Condition> others = new ArrayList<>();
    for (dev.suffixd.v1.Condition sent : filter.getWhereList()) {
      Condition.Operator operator = operator(sent);
      if (operator == null) {
        where.computeIfAbsent(sent.getKey(), _ -> new HashSet<>()).add(sent.getValue());
      } else {
        others.add(new Condition(sent.getKey(), operator, sent.getValue()));
      }
    }
    return new Filter(filter.getIncludeList(), filter.getExcludeList(), where, others);
  }

  /** Returns null for equality. */
  private static Condition.@Nullable Operator operator(dev.suffixd.v1.Condition condition) {
    return switch (condition.getOperator()) {
      case OPERATOR_UNSPECIFIED, OPERATOR_EQUAL -> null;
      case OPERATOR_NOT_EQUAL -> Condition.Operator.NOT_EQUAL;
      case OPERATOR_LESS -> Condition.Operator.LESS;
      case OPERATOR_LESS_OR_EQUAL -> Condition.Operator.LESS_OR_EQUAL;
      case OPERATOR_GREATER -> Condition.Operator.GREATER;
      case OPERATOR_GREATER_OR_EQUAL -> Condition.Operator.GREATER_OR_EQUAL;
      case OPERATOR_PRESENT -> {
        if (!condition.getValue().isEmpty()) {
          throw Errors.invalid(
              "a test for a key's presence has a value; leave it out, or compare with it");
        }
        yield Condition.Operator.PRESENT;
      }
      case UNRECOGNIZED -> throw unknown("operator");
    };
  }

  /** Converts an unsigned amount, clamping it to {@link Long#MAX_VALUE}. */
  public static long amount(long unsigned) {
    return unsigned < 0 ? Long.MAX_VALUE : unsigned;
  }

  public static Window window(ByteString cursor, boolean hasLimit, long limit) {
    return new Window(cursor.toByteArray(), hasLimit ? amount(limit) : Long.MAX_VALUE);
  }

  private static Order order(dev.suffixd.v1.Order order) {
    return switch (order) {
      case ORDER_INDEX, ORDER_UNSPECIFIED -> Order.INDEX;
      case ORDER_DOCUMENT -> Order.DOCUMENT;
      case ORDER_NEWEST -> Order.NEWEST;
      case UNRECOGNIZED -> throw unknown("order");
    };
  }

  private static @Nullable Sample sample(boolean present, dev.suffixd.v1.Sample sample) {
    return present ? new Sample(sample.getSize(), sample.getSeed()) : null;
  }

  public static LocateOptions options(LocateRequest request) {
    return new LocateOptions(
        order(request.getOrder()),
        request.getLines(),
        request.hasContext() ? context(request.getContext()) : null,
        request.getMetadata(),
        request.getTotals(),
        sample(request.hasSample(), request.getSample()));
  }

  private static ContextOptions context(dev.suffixd.v1.ContextOptions context) {
    OptionalLong lines =
        context.hasLines()
            ? OptionalLong.of(Integer.toUnsignedLong(context.getLines()))
            : OptionalLong.empty();
    return context.hasSymbols()
        ? new ContextOptions(lines, Integer.toUnsignedLong(context.getSymbols()))
        : ContextOptions.of(lines);
  }

  public static Range range(dev.suffixd.v1.Range range) {
    return new Range(
        range.getDocument(),
        range.getStart(),
        range.hasEnd() ? OptionalLong.of(range.getEnd()) : OptionalLong.empty());
  }

  public static Put put(dev.suffixd.v1.Put put) {
    Put.Mode mode =
        switch (put.getMode()) {
          case PUT_MODE_ADD, PUT_MODE_UNSPECIFIED -> Put.Mode.ADD;
          case PUT_MODE_REPLACE -> Put.Mode.REPLACE;
          case PUT_MODE_REFRESH -> Put.Mode.REFRESH;
          case UNRECOGNIZED -> throw unknown("put mode");
        };
    return new Put(
        put.getName(),
        put.getSource(),
        put.getMetadata(),
        mode,
        put.getOrigin(),
        put.getWholeSource());
  }

  public static DatabaseException unknown(String what) {
    return Errors.invalid(
        "this server does not know that " + what + "; choose another, or upgrade the server");
  }

  public static SourceFolder folder(Folder folder) {
    return new SourceFolder(
        folder.getPath(),
        folder.getPrefix(),
        folder.getFormat(),
        folder.getOptions(),
        folder.getMetadata());
  }
}
