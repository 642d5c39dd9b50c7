package dev.suffixd.deploy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.yaml.snakeyaml.Yaml;

/** Reads the instructions of a Dockerfile, in the plain forms that ours uses. */
record Dockerfile(Source source) {
  /** Returns what follows each use of an instruction. */
  List<String> all(String instruction) {
    return source
        .text()
        .replace("\\\n", " ")
        .lines()
        .filter(line -> line.startsWith(instruction + " "))
        .map(line -> line.substring(instruction.length()).strip())
        .toList();
  }

  List<String> words(String instruction) {
    return all(instruction).stream().flatMap(line -> Stream.of(line.split("\\s+"))).toList();
  }

  /** Returns the JSON array with which an instruction ends. */
  List<String> array(String instruction) {
    String line = all(instruction).getLast();
    return new Yaml().load(line.substring(line.indexOf('[')));
  }

  List<String> command() {
    return Stream.concat(array("ENTRYPOINT").stream(), array("CMD").stream()).toList();
  }

  Map<String, String> environment() {
    Map<String, String> environment = new HashMap<>();
    for (String word : words("ENV")) {
      String[] pair = word.split("=", 2);
      environment.put(pair[0], pair[1]);
    }
    return environment;
  }

  int user() {
    return Integer.parseInt(all("USER").getLast().split(":")[0]);
  }

  /** Returns where the distribution is put. */
  String home() {
    return words("COPY").getLast();
  }
}
