package dev.suffixd.rpc.access;

import static java.nio.file.StandardOpenOption.WRITE;

import dev.suffixd.v1.AnalysisGrpc;
import dev.suffixd.v1.IndexGrpc;
import dev.suffixd.v1.SearchGrpc;
import dev.suffixd.v1.TreeGrpc;
import io.grpc.MethodDescriptor;
import java.util.Locale;

/** What a token allows. Each scope includes those before it. */
public enum TokenScope {
  /** Calls that change nothing. */
  READ,
  /** Also making indexes and new versions, and tagging. */
  WRITE,
  /** Also removing data for good, upkeep and imports. */
  ADMIN;

  /** Returns the scope that a method needs: admin, unless it is known to need less. */
  public static TokenScope of(MethodDescriptor<?, ?> method) {
    return switch (String.valueOf(method.getServiceName())) {
      case SearchGrpc.SERVICE_NAME,
          TreeGrpc.SERVICE_NAME,
          AnalysisGrpc.SERVICE_NAME,
          "grpc.reflection.v1.ServerReflection",
          "grpc.reflection.v1alpha.ServerReflection" ->
          READ;
      case IndexGrpc.SERVICE_NAME ->
          switch (String.valueOf(method.getBareMethodName())) {
            case "GetIndex",
                "ListIndexes",
                "ListFolders",
                "ListVersions",
                "GetRetention",
                "Export" ->
                READ;
            case "CreateIndex", "Write", "SetTag", "DeleteTag", "Restore" -> WRITE;
            default -> ADMIN;
          };
      default -> ADMIN;
    };
  }

  /** Returns the name as users type it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
