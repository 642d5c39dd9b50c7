package dev.suffixd.rpc.convert;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.FieldDescriptor;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Put;
import dev.suffixd.catalog.SourceFolder;
import dev.suffixd.catalog.WantedSettings;
import dev.suffixd.engine.Filter;
import dev.suffixd.engine.LocateOptions;
import dev.suffixd.engine.Order;
import dev.suffixd.engine.Query;
import dev.suffixd.engine.Strand;
import dev.suffixd.engine.Window;
import dev.suffixd.engine.api.search.ContextOptions;
import dev.suffixd.engine.api.search.Listing;
import dev.suffixd.engine.api.search.NextSymbol;
import dev.suffixd.engine.api.search.NextSymbolsOptions;
import dev.suffixd.engine.api.search.PatternFlag;
import dev.suffixd.engine.api.search.PatternOptions;
import dev.suffixd.engine.api.search.Presence;
import dev.suffixd.engine.api.search.Range;
import dev.suffixd.rpc.call.Errors;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Delimiters;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Lcp;
import dev.suffixd.shard.SearchMethod;
import dev.suffixd.shard.TextStorage;
import dev.suffixd.shard.Tree;
import dev.suffixd.v1.Condition;
import dev.suffixd.v1.Folder;
import dev.suffixd.v1.ListDocumentsRequest;
import dev.suffixd.v1.LocateRequest;
import dev.suffixd.v1.NextSymbolsRequest;
import dev.suffixd.v1.StoredText;
import dev.suffixd.v1.Symbols;
import dev.suffixd.v1.TreeKind;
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
        request.getCounts());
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
    for (Condition condition : filter.getWhereList()) {
      where.computeIfAbsent(condition.getKey(), _ -> new HashSet<>()).add(condition.getValue());
    }
    return new Filter(filter.getIncludeList(), filter.getExcludeList(), where);
  }

  /** Converts an unsigned amount, clamping it to {@link Long#MAX_VALUE}. */
  public static long amount(long unsigned) {
    return unsigned < 0 ? Long.MAX_VALUE : unsigned;
  }

  public static Window window(ByteString cursor, boolean hasLimit, long limit) {
    return new Window(cursor.toByteArray(), hasLimit ? amount(limit) : Long.MAX_VALUE);
  }

  public static LocateOptions options(LocateRequest request) {
    Order order =
        switch (request.getOrder()) {
          case ORDER_INDEX, ORDER_UNSPECIFIED -> Order.INDEX;
          case ORDER_DOCUMENT -> Order.DOCUMENT;
          case UNRECOGNIZED -> throw unknown("order");
        };
    return new LocateOptions(
        order,
        request.getLines(),
        request.hasContext() ? context(request.getContext()) : null,
        request.getMetadata(),
        request.getTotals());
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

  public static WantedSettings settings(dev.suffixd.v1.IndexSettings settings) {
    return new WantedSettings(
        alphabet(settings.getAlphabet()),
        layout(settings.getLayout()),
        tree(settings.getTree()),
        lcp(settings.getLcp()),
        delimiters(settings.getDelimiters()),
        settings.getBlockSize() == 0 ? null : settings.getBlockSize(),
        settings.getDocumentListing() ? true : null,
        text(settings.getText()),
        search(settings.getSearch()),
        settings.getTreeSampling() == 0 ? null : settings.getTreeSampling(),
        settings.getReplicas() == 0 ? null : settings.getReplicas());
  }

  private static @Nullable Delimiters delimiters(String characters) {
    try {
      return characters.isEmpty() ? null : Delimiters.of(characters);
    } catch (IllegalArgumentException e) {
      throw Errors.invalid(String.valueOf(e.getMessage()));
    }
  }

  private static @Nullable Alphabet alphabet(dev.suffixd.v1.Alphabet alphabet) {
    return switch (alphabet) {
      case ALPHABET_BYTES -> Alphabet.BYTES;
      case ALPHABET_DNA -> Alphabet.DNA;
      case ALPHABET_PROTEIN -> Alphabet.PROTEIN;
      case ALPHABET_TOKENS -> Alphabet.TOKENS;
      case ALPHABET_UNSPECIFIED -> null;
      case UNRECOGNIZED -> throw unknown("alphabet");
    };
  }

  private static @Nullable Layout layout(dev.suffixd.v1.Layout layout) {
    return switch (layout) {
      case LAYOUT_BALANCED -> Layout.BALANCED;
      case LAYOUT_SMALL -> Layout.SMALL;
      case LAYOUT_FAST -> Layout.FAST;
      case LAYOUT_WORDS -> Layout.WORDS;
      case LAYOUT_SPARSE -> Layout.SPARSE;
      case LAYOUT_UNSPECIFIED -> null;
      case UNRECOGNIZED -> throw unknown("layout");
    };
  }

  private static @Nullable Tree tree(TreeKind tree) {
    return switch (tree) {
      case TREE_KIND_SUPER_CARTESIAN -> Tree.SUPER_CARTESIAN;
      case TREE_KIND_CHILD_TABLE -> Tree.CHILD_TABLE;
      case TREE_KIND_RMQ -> Tree.RMQ;
      case TREE_KIND_SADAKANE -> Tree.SADAKANE;
      case TREE_KIND_FULLY_COMPRESSED -> Tree.FULLY_COMPRESSED;
      case TREE_KIND_FULLY_COMPRESSED_SPARSE -> Tree.FULLY_COMPRESSED_SPARSE;
      case TREE_KIND_FULLY_COMPRESSED_BINARY -> Tree.FULLY_COMPRESSED_BINARY;
      case TREE_KIND_NONE -> Tree.NONE;
      case TREE_KIND_UNSPECIFIED -> null;
      case UNRECOGNIZED -> throw unknown("tree");
    };
  }

  private static @Nullable SearchMethod search(dev.suffixd.v1.SearchMethod search) {
    return switch (search) {
      case SEARCH_METHOD_LAYOUT -> SearchMethod.LAYOUT;
      case SEARCH_METHOD_TREE -> SearchMethod.TREE;
      case SEARCH_METHOD_LCP -> SearchMethod.LCP;
      case SEARCH_METHOD_UNSPECIFIED -> null;
      case UNRECOGNIZED -> throw unknown("search");
    };
  }

  private static @Nullable TextStorage text(StoredText text) {
    return switch (text) {
      case STORED_TEXT_ON -> TextStorage.ON;
      case STORED_TEXT_OFF -> TextStorage.OFF;
      case STORED_TEXT_COMPRESSED -> TextStorage.COMPRESSED;
      case STORED_TEXT_UNSPECIFIED -> null;
      case UNRECOGNIZED -> throw unknown("choice of stored text");
    };
  }

  private static @Nullable Lcp lcp(dev.suffixd.v1.Lcp lcp) {
    return switch (lcp) {
      case LCP_COMPACT -> Lcp.COMPACT;
      case LCP_DIRECT -> Lcp.DIRECT;
      case LCP_NONE -> Lcp.NONE;
      case LCP_UNSPECIFIED -> null;
      case UNRECOGNIZED -> throw unknown("LCP encoding");
    };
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
