package dev.suffixd.cli.input.json;

import dev.suffixd.cli.input.options.RecordOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The fields that a record's symbols and id are looked for in: the user's, or the usual ones. */
public final class Fields {
  public static final String MASK = "attention_mask";

  /** The field in which a dump gives a document's name, if the record's id does not. */
  public static final String NAME = "_suffixd_name";

  /** The field in which a dump gives the metadata as JSON text, if the other fields cannot. */
  public static final String METADATA = "_suffixd_metadata";

  /** What tokenizers write beside the ids: a value for each token, of no use as metadata. */
  public static final List<String> PER_TOKEN =
      List.of(MASK, "token_type_ids", "special_tokens_mask", "position_ids", "offset_mapping");

  /**
   * The usual field names of a chat. A chat under any other name is recognized by its first
   * message.
   */
  static final List<String> CHATS = List.of("messages", "conversations", "conversation");

  /** The prompt that some formats keep beside a chat's messages. */
  static final String SYSTEM = "system";

  private static final List<String> TEXT = List.of("text", "content");
  private static final String INPUT_IDS = "input_ids";
  private static final List<String> IDS = List.of(INPUT_IDS, "token_ids", "tokens");
  private static final List<String> IN_MESSAGE =
      List.of(
          "content",
          "content[].text",
          "content[].thinking",
          "content[].content",
          "content[].content[].text",
          "content.text",
          "content.parts",
          "parts",
          "value",
          "text",
          "parts[].text",
          "reasoning_content",
          "thinking",
          "tool_calls[].function.arguments");

  private final RecordOptions options;
  private final List<String> all;
  private final List<String> named;
  private final FieldPaths watched;

  public Fields(RecordOptions options) {
    this.options = options;
    all = Stream.concat(text().stream(), ids().stream()).toList();
    named =
        Stream.of(options.textFields(), List.of(id()), dropped()).flatMap(List::stream).toList();
    List<String> paths = new ArrayList<>(all);
    all.forEach(field -> paths.add(maskOf(field)));
    paths.addAll(PER_TOKEN);
    paths.addAll(CHATS);
    paths.add(SYSTEM);
    paths.addAll(named);
    watched = new FieldPaths(paths);
  }

  /**
   * Returns whether the user named the text fields. If so, all of them are used, and not only the
   * first.
   */
  public boolean areNamed() {
    return !options.textFields().isEmpty();
  }

  /** Returns the fields that may hold text or ids. */
  public List<String> text() {
    return areNamed() ? options.textFields() : TEXT;
  }

  /** Returns the fields that may only hold ids. */
  List<String> ids() {
    return areNamed() ? List.of() : IDS;
  }

  public List<String> all() {
    return all;
  }

  public String id() {
    return Objects.requireNonNullElse(options.idField(), "id");
  }

  List<String> dropped() {
    return options.dropFields();
  }

  /** Returns the paths that options may have named. */
  List<String> named() {
    return named;
  }

  /** Returns every path whose value matters to how a record is read. */
  FieldPaths watched() {
    return watched;
  }

  /** Returns the paths of the text in a chat's messages. */
  static List<String> inChat(String chat) {
    return IN_MESSAGE.stream().map(field -> chat + "[]." + field).toList();
  }

  /** Returns where the mask of some ids is: {@code a_attention_mask} for {@code a_input_ids}. */
  public static String maskOf(String ids) {
    return ids.endsWith(INPUT_IDS)
        ? ids.substring(0, ids.length() - INPUT_IDS.length()) + MASK
        : MASK;
  }

  /**
   * Returns whether the mask certainly belongs to these ids, in which case their lengths must
   * agree.
   */
  static boolean ownsMask(String ids) {
    return ids.endsWith(INPUT_IDS) || IDS.contains(ids);
  }
}
