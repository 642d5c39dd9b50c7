package dev.suffixd.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

class ComposeClusterIT {
  /** Compose builds services side by side, and fails when two of them write the same tag. */
  @Test
  void oneServiceBuildsTheImageAndNoNodePullsIt() throws IOException {
    Map<String, Map<String, Map<String, Object>>> file =
        new Yaml().load(Source.read("compose-cluster.yaml").text());
    List<Map<String, Object>> nodes =
        file.get("services").values().stream()
            .filter(service -> "suffixd".equals(service.get("image")))
            .toList();

    assertThat(nodes).filteredOn(node -> node.containsKey("build")).hasSize(1);
    assertThat(nodes)
        .map(node -> node.get("pull_policy"))
        .containsExactly("build", "never", "never");
  }
}
