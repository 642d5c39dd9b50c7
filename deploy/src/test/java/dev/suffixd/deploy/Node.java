package dev.suffixd.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.yaml.snakeyaml.Yaml;

/** A value in a YAML file. */
record Node(Object value) {
  /** Returns the list of a file's documents. */
  static Node documents(Source source) {
    return new Node(
        StreamSupport.stream(new Yaml().loadAll(source.text()).spliterator(), false).toList());
  }

  boolean has(String key) {
    return ((Map<?, ?>) value).containsKey(key);
  }

  Node at(String... keys) {
    Node node = this;
    for (String key : keys) {
      assertThat(node.has(key)).as("whether %s is in %s", key, node.value).isTrue();
      node = new Node(((Map<?, ?>) node.value).get(key));
    }
    return node;
  }

  String text(String... keys) {
    return at(keys).value.toString();
  }

  List<Node> items(String... keys) {
    return ((List<?>) at(keys).value).stream().map(Node::new).toList();
  }

  /** Returns the item of this list whose key has a value. */
  Node where(String key, String wanted) {
    return items().stream()
        .filter(item -> item.text(key).equals(wanted))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no " + key + " is " + wanted + " in " + value));
  }

  Map<String, String> pairs(String... keys) {
    Map<String, String> pairs = new HashMap<>();
    ((Map<?, ?>) at(keys).value).forEach((key, each) -> pairs.put(key.toString(), each.toString()));
    return pairs;
  }
}
