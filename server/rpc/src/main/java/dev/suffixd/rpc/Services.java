package dev.suffixd.rpc;

import dev.suffixd.engine.Database;
import dev.suffixd.rpc.call.CallLimits;
import dev.suffixd.rpc.call.Calls;
import dev.suffixd.rpc.call.ClusterLink;
import dev.suffixd.rpc.call.Forwarding;
import dev.suffixd.rpc.check.ServerIdCheck;
import dev.suffixd.rpc.service.AnalysisService;
import dev.suffixd.rpc.service.IndexService;
import dev.suffixd.rpc.service.SearchService;
import dev.suffixd.rpc.service.TreeService;
import io.grpc.MethodDescriptor;
import io.grpc.ServerInterceptors;
import io.grpc.ServerServiceDefinition;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The services of {@code suffixd.v1} on one database, for any number of transports. */
public final class Services implements AutoCloseable {

  private final String id = UUID.randomUUID().toString();
  private final Calls calls;
  private final ServerServiceDefinition index;
  private final List<ServerServiceDefinition> definitions;

  /**
   * Serves a database that the caller closes afterwards.
   *
   * @param nodes the cluster, or {@link ClusterLink#NONE}
   * @param notes receives the stack traces of unexpected failures
   * @param faults receives the errors that the operator has to fix
   */
  public Services(
      Database database,
      ClusterLink nodes,
      CallLimits limits,
      Consumer<String> notes,
      Consumer<String> faults) {
    this.calls = new Calls(limits, notes, faults);
    this.index = new IndexService(database, nodes, calls).bindService();
    this.definitions =
        Stream.of(
                ClusterLink.NONE.equals(nodes)
                    ? index
                    : ServerInterceptors.intercept(index, new Forwarding(nodes, calls)),
                new SearchService(database, calls).definition(),
                new TreeService(database, calls).bindService(),
                new AnalysisService(database, calls).bindService())
            .map(service -> ServerInterceptors.intercept(service, new ServerIdCheck(id)))
            .toList();
  }

  /** Returns an id that differs between servers, and changes when this one restarts. */
  public String id() {
    return id;
  }

  /** Returns what to add to a gRPC server, whose executor must allow blocking. */
  public List<ServerServiceDefinition> definitions() {
    return definitions;
  }

  /**
   * Returns the service that receives the changes that other nodes forward. It never forwards a
   * call itself.
   */
  public ServerServiceDefinition forNodes() {
    return index;
  }

  /** Tells whether a method needs an executor. The others may start on the transport's thread. */
  public static boolean mayBlock(MethodDescriptor<?, ?> method) {
    return !SearchService.DIRECT_METHODS.contains(method.getFullMethodName());
  }

  Calls calls() {
    return calls;
  }

  /** Returns how many calls are running. */
  public int running() {
    return calls.running();
  }

  /** Ends every call with {@code UNAVAILABLE}, and waits until none uses the database. */
  @Override
  public void close() {
    calls.close();
  }
}
