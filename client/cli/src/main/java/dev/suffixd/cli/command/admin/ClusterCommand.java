package dev.suffixd.cli.command.admin;

import static dev.suffixd.cli.output.Table.amounts;
import static dev.suffixd.cli.output.Table.words;

import dev.suffixd.cli.command.flags.TargetFlags;
import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.cli.output.Amounts;
import dev.suffixd.cli.output.Output;
import dev.suffixd.cli.output.Table;
import dev.suffixd.client.ClusterInfo;
import dev.suffixd.client.ClusterNode;
import dev.suffixd.client.ClusterShard;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The command {@code cluster}. */
@Command(
    name = "cluster",
    description = "Show a cluster's nodes, and which of them serve each shard.",
    footer = "  suffixd cluster --server node1:7979,node2:7979")
public final class ClusterCommand extends Subcommand {
  @Mixin final TargetFlags target = new TargetFlags();

  @Override
  public int run(Console console) {
    ClusterInfo cluster;
    try (TargetFlags.Connection connection = target.forReading(console)) {
      cluster = connection.client().describeCluster();
    }
    if (cluster.nodes().isEmpty()) {
      throw new CommandException("this is no cluster; name one of its nodes with --server");
    }
    if (!cluster.trouble().isEmpty()) {
      console.note("This may be out of date: " + cluster.trouble());
    }
    if (json) {
      printJson(cluster, console.out());
    } else {
      nodes(cluster).print(console.out());
      if (!cluster.shards().isEmpty()) {
        console.out().endLine();
        shards(cluster).print(console.out());
      }
    }
    return SUCCESS;
  }

  private static void printJson(ClusterInfo cluster, Output out) {
    for (ClusterNode node : cluster.nodes()) {
      out.json()
          .field("node", node.name())
          .field("address", node.address())
          .field("live", node.live())
          .field("writer", node.writer())
          .field("shards", node.shards())
          .field("bytes", node.bytes())
          .end();
    }
    for (ClusterShard shard : cluster.shards()) {
      out.json()
          .field("index", shard.index())
          .field("shard", shard.id())
          .field("bytes", shard.bytes())
          .field("replicas", shard.replicas())
          .field("nodes", shard.nodes())
          .end();
    }
  }

  private static Table nodes(ClusterInfo cluster) {
    Table table =
        new Table(
            words("node"), words("address"), words("state"), amounts("shards"), amounts("size"));
    for (ClusterNode node : cluster.nodes()) {
      table.add(
          node.name(),
          node.address(),
          node.writer() ? "writer" : node.live() ? "live" : "down",
          Amounts.number(node.shards()),
          Amounts.bytes(node.bytes()));
    }
    return table;
  }

  private static Table shards(ClusterInfo cluster) {
    Table table =
        new Table(
            words("index"), words("shard"), amounts("size"), amounts("replicas"), words("nodes"));
    for (ClusterShard shard : cluster.shards()) {
      table.add(
          shard.index(),
          shard.id(),
          Amounts.bytes(shard.bytes()),
          shard.nodes().size() + "/" + shard.replicas(),
          String.join(" ", shard.nodes()));
    }
    return table;
  }
}
