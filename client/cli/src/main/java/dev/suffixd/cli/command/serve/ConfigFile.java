package dev.suffixd.cli.command.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.suffixd.cli.command.serve.Configuration.Setting;
import dev.suffixd.cli.command.shell.CommandException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import picocli.CommandLine.Model.OptionSpec;

/** Reads a TOML file of settings. A relative path in it starts at the file's folder. */
final class ConfigFile {
  private ConfigFile() {}

  /** Returns the settings by option name. A key that matches no option is an error. */
  static Map<String, Setting> read(Path file, Map<String, OptionSpec> options) {
    TomlParseResult toml = Toml.parse(text(file));
    if (toml.hasErrors()) {
      TomlParseError first = toml.errors().getFirst();
      throw new CommandException(
          "%s:%d: %s; write TOML, as in listen = \"127.0.0.1:7979\""
              .formatted(file, first.position().line(), first.getMessage()));
    }
    Map<String, Setting> settings = new HashMap<>();
    for (String key : toml.keySet()) {
      String origin = file + ":" + requireNonNull(toml.inputPositionOf(List.of(key))).line();
      OptionSpec option = options.get("--" + key);
      if (option == null) {
        String similar = key.toLowerCase(Locale.ROOT).replace('_', '-');
        throw new CommandException(
            "%s: unknown key '%s'; %s"
                .formatted(
                    origin,
                    key,
                    options.containsKey("--" + similar)
                        ? "write it as " + similar
                        : "the keys are the settings in 'suffixd serve --help', without --"));
      }
      String value = value(requireNonNull(toml.get(List.of(key))), option, origin);
      if (!value.isEmpty()) {
        boolean path = Set.of("FILE", "DIR").contains(option.paramLabel());
        settings.put(
            "--" + key, new Setting(path ? file.resolveSibling(value).toString() : value, origin));
      }
    }
    return settings;
  }

  private static String value(Object value, OptionSpec option, String origin) {
    if (value instanceof TomlArray array && option.isMultiValue()) {
      return array.toList().stream()
          .map(each -> value(each, option, origin))
          .collect(Collectors.joining(","));
    }
    if (value instanceof String || value instanceof Long || value instanceof Boolean) {
      return value.toString();
    }
    throw new CommandException(
        origin + ": the value has the wrong type; give one string, whole number, true or false");
  }

  private static String text(Path file) {
    try {
      byte[] bytes = Files.readAllBytes(file);
      boolean wide = bytes.length > 1 && (bytes[0] ^ bytes[1]) == 1 && (bytes[0] | 1) == -1;
      Charset charset = wide ? StandardCharsets.UTF_16 : UTF_8;
      return new String(bytes, charset).replaceFirst("^\uFEFF", "");
    } catch (IOException e) {
      throw new CommandException(
          "cannot read the configuration " + file + "; check the path and its permissions", e);
    }
  }
}
