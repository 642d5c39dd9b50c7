package dev.suffixd.cli.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.suffixd.client.Symbols;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The one Jackson generator of an {@link Output}, with calls that can be chained and that throw
 * {@link OutputException}. Each object takes one line.
 */
public final class JsonOutput {
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");
  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .characterEscapes(new ControlEscapes())
          .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
          .rootValueSeparator((String) null)
          .build();

  private final Output out;
  private final JsonGenerator generator;

  JsonOutput(Output out) {
    this.out = out;
    try {
      this.generator = FACTORY.createGenerator(new Appender(out));
    } catch (IOException e) {
      throw new OutputException(e);
    }
  }

  JsonOutput start() {
    return write(JsonGenerator::writeStartObject);
  }

  // The next three run for every hit of `locate`, so they avoid the lambda that `write` would take.

  public JsonOutput field(String key, long number) {
    try {
      generator.writeNumberField(key, number);
      return this;
    } catch (IOException e) {
      throw new OutputException(e);
    }
  }

  public JsonOutput field(String key, boolean truth) {
    try {
      generator.writeBooleanField(key, truth);
      return this;
    } catch (IOException e) {
      throw new OutputException(e);
    }
  }

  public JsonOutput field(String key, String text) {
    try {
      generator.writeStringField(key, text);
      return this;
    } catch (IOException e) {
      throw new OutputException(e);
    }
  }

  /**
   * Adds symbols: an array of tokens, a string if they are UTF-8, and otherwise an object with
   * {@code base64}.
   */
  public JsonOutput field(String key, Symbols symbols) {
    if (symbols.isText()) {
      return field(key, symbols.toString());
    }
    return write(json -> {
      if (symbols.isTokens()) {
        json.writeArrayFieldStart(key);
        for (int id : symbols.toTokens()) {
          json.writeNumber(Integer.toUnsignedLong(id));
        }
        json.writeEndArray();
      } else {
        json.writeObjectFieldStart(key);
        json.writeBinaryField("base64", symbols.toBytes());
        json.writeEndObject();
      }
    });
  }

  /** Adds an array of strings. */
  public JsonOutput field(String key, List<String> texts) {
    return write(json -> {
      json.writeFieldName(key);
      json.writeArray(texts.toArray(String[]::new), 0, texts.size());
    });
  }

  /** Adds a number, or null. */
  public JsonOutput field(String key, OptionalLong number) {
    return number.isPresent()
        ? field(key, number.getAsLong())
        : write(json -> json.writeNullField(key));
  }

  /** Adds an object of numbers. */
  public JsonOutput field(String key, Map<String, Long> numbers) {
    return write(json -> {
      json.writeObjectFieldStart(key);
      numbers.forEach(this::field);
      json.writeEndObject();
    });
  }

  /** Adds an array with an object for each item. */
  public <T> JsonOutput objects(String key, List<T> items, BiConsumer<JsonOutput, T> fields) {
    return write(json -> {
      json.writeArrayFieldStart(key);
      for (T item : items) {
        fields.accept(start(), item);
        json.writeEndObject();
      }
      json.writeEndArray();
    });
  }

  /** Adds a document's metadata, which is valid JSON on any number of lines, or empty. */
  public JsonOutput metadata(String key, String metadata) {
    return write(json -> {
      json.writeFieldName(key);
      json.writeRawValue(metadata.isEmpty() ? "{}" : oneLine(metadata));
    });
  }

  /** Adds the fields of a document's metadata as this object's own. Another field must follow. */
  public JsonOutput fieldsOf(String metadata) {
    String fields =
        metadata.isEmpty()
            ? ""
            : oneLine(metadata.substring(metadata.indexOf('{') + 1, metadata.lastIndexOf('}')))
                .strip();
    // The generator does not count raw text as a field, so it omits one of the commas.
    boolean first = generator.getOutputContext().getEntryCount() == 0;
    return fields.isEmpty()
        ? this
        : write(json -> json.writeRaw(first ? fields + "," : "," + fields));
  }

  /** Ends the object and its line. */
  public void end() {
    write(json -> {
      json.writeEndObject();
      // This only copies the line to the buffer of `out`, which keeps it in order with other text.
      json.flush();
    });
    out.endLine();
  }

  /** In valid JSON a C0 character is white space, and DEL or C1 lies inside a string. */
  private static String oneLine(String json) {
    return CONTROL
        .matcher(json)
        .replaceAll(match -> {
          char control = match.group().charAt(0);
          return control < ' ' ? " " : Matcher.quoteReplacement(unicodeEscape(control));
        });
  }

  private static String unicodeEscape(char control) {
    return "\\u" + HexFormat.of().withUpperCase().toHexDigits(control);
  }

  private JsonOutput write(Step step) {
    try {
      step.run(generator);
      return this;
    } catch (IOException e) {
      throw new OutputException(e);
    }
  }

  private interface Step {
    void run(JsonGenerator json) throws IOException;
  }

  /**
   * Escapes DEL and C1 as well as C0, since a terminal would act on them. Only tab, line feed and
   * carriage return get a short escape.
   */
  private static final class ControlEscapes extends CharacterEscapes {
    private static final long serialVersionUID = 1L;

    @Override
    public int[] getEscapeCodesForAscii() {
      int[] codes = standardAsciiEscapesForJSON();
      codes['\b'] = ESCAPE_STANDARD;
      codes['\f'] = ESCAPE_STANDARD;
      codes[0x7F] = ESCAPE_STANDARD;
      return codes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int character) {
      return Character.isISOControl(character)
          ? new SerializedString(unicodeEscape((char) character))
          : null;
    }
  }

  /** Appends to an output's buffer, and never flushes it. */
  private static final class Appender extends OutputStream {
    private final Output out;

    Appender(Output out) {
      this.out = out;
    }

    @Override
    public void write(int value) {
      out.print((char) value);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      out.append(bytes, offset, length);
    }
  }
}
