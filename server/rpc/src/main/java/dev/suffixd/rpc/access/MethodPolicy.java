package dev.suffixd.rpc.access;

import static dev.suffixd.rpc.access.MethodPolicy.Protocols.GRPC_AND_HTTP;
import static dev.suffixd.rpc.access.MethodPolicy.Protocols.GRPC_ONLY;
import static dev.suffixd.rpc.access.MethodPolicy.RunsOn.ANY_NODE;
import static dev.suffixd.rpc.access.MethodPolicy.RunsOn.WRITER;
import static dev.suffixd.rpc.access.TokenScope.ADMIN;
import static dev.suffixd.rpc.access.TokenScope.READ;
import static dev.suffixd.rpc.access.TokenScope.WRITE;

import java.util.Map;

/**
 * How a server treats one gRPC method. Every method has an entry in the table here, except those of
 * the health service, which is open to everyone.
 *
 * @param scope the scope that the caller's token needs
 * @param runsOn which node of a cluster runs the method
 * @param protocols whether the HTTP port offers the method too
 */
public record MethodPolicy(TokenScope scope, RunsOn runsOn, Protocols protocols) {
  /** Which node of a cluster runs a method. */
  public enum RunsOn {
    /** The node that receives the call. */
    ANY_NODE,
    /** The writer, to which other nodes forward the call. Only for the {@code Index} service. */
    WRITER
  }

  /** The protocols over which a method can be called. */
  public enum Protocols {
    GRPC_ONLY,
    GRPC_AND_HTTP
  }

  private static final Map<String, MethodPolicy> TABLE =
      Map.ofEntries(
          entry("suffixd.v1.Search/Count", READ, ANY_NODE, GRPC_AND_HTTP),
          entry("suffixd.v1.Search/Locate", READ, ANY_NODE, GRPC_AND_HTTP),
          entry("suffixd.v1.Search/ListDocuments", READ, ANY_NODE, GRPC_AND_HTTP),
          entry("suffixd.v1.Search/ListGroups", READ, ANY_NODE, GRPC_AND_HTTP),
          entry("suffixd.v1.Search/ListKeys", READ, ANY_NODE, GRPC_AND_HTTP),
          entry("suffixd.v1.Search/Extract", READ, ANY_NODE, GRPC_AND_HTTP),
          entry("suffixd.v1.Search/NextSymbols", READ, ANY_NODE, GRPC_AND_HTTP),
          entry("suffixd.v1.Search/Match", READ, ANY_NODE, GRPC_AND_HTTP),
          entry("suffixd.v1.Tree/Navigate", READ, ANY_NODE, GRPC_AND_HTTP),
          entry("suffixd.v1.Tree/Walk", READ, ANY_NODE, GRPC_AND_HTTP),
          entry("suffixd.v1.Tree/CommonExtensions", READ, ANY_NODE, GRPC_AND_HTTP),
          entry("suffixd.v1.Analysis/Repeats", READ, ANY_NODE, GRPC_AND_HTTP),
          entry("suffixd.v1.Analysis/SharedMatches", READ, ANY_NODE, GRPC_AND_HTTP),
          entry("suffixd.v1.Analysis/Duplicates", READ, ANY_NODE, GRPC_AND_HTTP),
          entry("suffixd.v1.Analysis/UniqueSubstrings", READ, ANY_NODE, GRPC_AND_HTTP),
          entry("suffixd.v1.Analysis/Factorize", READ, ANY_NODE, GRPC_AND_HTTP),
          entry("suffixd.v1.Analysis/Mine", READ, ANY_NODE, GRPC_AND_HTTP),
          entry("suffixd.v1.Index/GetIndex", READ, ANY_NODE, GRPC_AND_HTTP),
          entry("suffixd.v1.Index/ListIndexes", READ, ANY_NODE, GRPC_AND_HTTP),
          entry("suffixd.v1.Index/ListFolders", READ, ANY_NODE, GRPC_AND_HTTP),
          entry("suffixd.v1.Index/ListVersions", READ, ANY_NODE, GRPC_AND_HTTP),
          entry("suffixd.v1.Index/GetRetention", READ, ANY_NODE, GRPC_AND_HTTP),
          entry("suffixd.v1.Index/Export", READ, ANY_NODE, GRPC_AND_HTTP),
          entry("suffixd.v1.Index/CreateIndex", WRITE, WRITER, GRPC_ONLY),
          entry("suffixd.v1.Index/Write", WRITE, WRITER, GRPC_ONLY),
          entry("suffixd.v1.Index/SetTag", WRITE, WRITER, GRPC_ONLY),
          entry("suffixd.v1.Index/DeleteTag", WRITE, WRITER, GRPC_ONLY),
          entry("suffixd.v1.Index/Restore", WRITE, WRITER, GRPC_ONLY),
          entry("suffixd.v1.Index/DeleteIndex", ADMIN, WRITER, GRPC_ONLY),
          entry("suffixd.v1.Index/Merge", ADMIN, WRITER, GRPC_ONLY),
          entry("suffixd.v1.Index/Prune", ADMIN, WRITER, GRPC_ONLY),
          entry("suffixd.v1.Index/SetRetention", ADMIN, WRITER, GRPC_ONLY),
          entry("suffixd.v1.Index/Purge", ADMIN, WRITER, GRPC_ONLY),
          entry("suffixd.v1.Index/Import", ADMIN, WRITER, GRPC_ONLY),
          entry("suffixd.v1.Index/Verify", ADMIN, ANY_NODE, GRPC_ONLY),
          entry("suffixd.v1.Index/DescribeCluster", ADMIN, ANY_NODE, GRPC_ONLY),
          entry(
              "grpc.reflection.v1.ServerReflection/ServerReflectionInfo",
              READ,
              ANY_NODE,
              GRPC_ONLY),
          entry(
              "grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo",
              READ,
              ANY_NODE,
              GRPC_ONLY));

  /**
   * Returns the policy of a method, given its full name.
   *
   * @throws IllegalStateException if the table has no entry for the method
   */
  public static MethodPolicy of(String method) {
    MethodPolicy policy = TABLE.get(method);
    if (policy == null) {
      throw new IllegalStateException(method + " has no entry in MethodPolicy");
    }
    return policy;
  }

  private static Map.Entry<String, MethodPolicy> entry(
      String method, TokenScope scope, RunsOn runsOn, Protocols protocols) {
    return Map.entry(method, new MethodPolicy(scope, runsOn, protocols));
  }
}
