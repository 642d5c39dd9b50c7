package dev.suffixd.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The settings of a server that were not typed: each from its variable, or else from the file. The
 * option {@code --max-calls} is the variable {@code SUFFIXD_MAX_CALLS} and the key {@code
 * max-calls}.
 */
final class Configuration {
  private static final String PREFIX = "SUFFIXD_";

  /** The variables of other commands and the launcher, and those of a Kubernetes service. */
  private static final Pattern OTHERS =
      Pattern.compile(
          "SUFFIXD_(CONFIG|SERVER|TOKEN|TLS|TRACE|JAR|JAVA_OPTS|(.*_)?(SERVICE_.*|PORT(_.*)?))");

  /** A value, and where it was set. */
  record Setting(String value, String origin) {}

  private final Host host;
  private final Map<String, OptionSpec> options = new TreeMap<>();
  private final Map<String, Setting> file;

  /** Reads the file that was typed, or that the variable names, if there is one. */
  Configuration(Host host, @Nullable String typedFile) {
    this.host = host;
    for (Object flags : List.of(new ServerFlags(), new DocumentLimitFlags())) {
      CommandSpec.forAnnotatedObject(flags)
          .options()
          .forEach(option -> options.put(option.longestName(), option));
    }
    String name = typedFile != null ? typedFile : host.variable(PREFIX + "CONFIG");
    this.file = name == null ? Map.of() : ConfigFile.read(Path.of(name), options);
  }

  /** Returns the variable for an option. */
  static String variable(String option) {
    return PREFIX + option.substring(2).toUpperCase(Locale.ROOT).replace('-', '_');
  }

  /** Returns what a parsed command takes from here, by option. */
  Map<String, Setting> missingFrom(CommandLine command) {
    Map<String, Setting> missing = new TreeMap<>();
    for (String option : options.keySet()) {
      String value = host.variable(variable(option));
      Setting setting = value != null ? new Setting(value, variable(option)) : file.get(option);
      if (setting != null
          && command.getCommandSpec().findOption(option) != null
          && !command.getParseResult().hasMatchedOption(option)) {
        missing.put(option, setting);
      }
    }
    return missing;
  }

  /** Returns the variables that look like settings and are none. */
  List<String> strayVariables() {
    Set<String> known =
        options.keySet().stream().map(Configuration::variable).collect(Collectors.toSet());
    return host.environment().keySet().stream()
        .filter(name ->
            name.startsWith(PREFIX) && !known.contains(name) && !OTHERS.matcher(name).matches())
        .sorted()
        .toList();
  }
}
