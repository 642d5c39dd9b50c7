package dev.suffixd.rpc;

import dev.suffixd.engine.Database;
import dev.suffixd.engine.QueryLimits;
import dev.suffixd.rpc.access.Access;
import dev.suffixd.rpc.call.CallLimits;
import dev.suffixd.rpc.call.ResponseWatch;
import dev.suffixd.rpc.check.AccessCheck;
import dev.suffixd.rpc.check.ItemCheck;
import dev.suffixd.rpc.check.WaitingCalls;
import dev.suffixd.rpc.metrics.CallWatch;
import dev.suffixd.rpc.metrics.Log;
import dev.suffixd.rpc.metrics.Metrics;
import io.grpc.BindableService;
import io.grpc.ServerInterceptor;
import io.grpc.ServerInterceptors;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServerStreamTracer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * The interceptors for every call from outside the process: access, limits, metrics and the log.
 */
public final class Gate {
  private final Services services;
  private final QueryLimits queryLimits;
  private final WaitingCalls waiting;
  private final ResponseWatch responses = new ResponseWatch();
  private final Metrics metrics;
  private final Log log;
  private final Duration slow;

  /**
   * Guards the services of a database.
   *
   * @param data its folder, whose disk the metrics describe
   * @param slow how long a read may work before it is logged
   */
  public Gate(Services services, Database database, Path data, Log log, Duration slow) {
    this.services = services;
    this.queryLimits = database.limits();
    this.waiting = new WaitingCalls(services.calls());
    this.metrics = new Metrics(services.calls(), database.catalog(), data);
    this.log = log;
    this.slow = slow;
  }

  /**
   * Returns the services and {@code more}, wrapped in the interceptors. {@code port} names the port
   * in the log.
   */
  public List<ServerServiceDefinition> open(String port, Access access, BindableService... more) {
    List<ServerInterceptor> outermostFirst =
        List.of(
            new CallWatch(port, metrics, log, slow), responses, new AccessCheck(access), waiting);
    return Stream.concat(
            services.definitions().stream().map(new ItemCheck(queryLimits, limits())::around),
            Stream.of(more).map(BindableService::bindService))
        .map(service -> ServerInterceptors.interceptForward(service, outermostFirst))
        .toList();
  }

  /** Returns the tracer that the server of every port must have. */
  public ServerStreamTracer.Factory tracer() {
    return responses;
  }

  /** Returns the limits. The transport must enforce the one on message size. */
  public CallLimits limits() {
    return services.calls().limits();
  }

  QueryLimits queryLimits() {
    return queryLimits;
  }

  Metrics metrics() {
    return metrics;
  }
}
