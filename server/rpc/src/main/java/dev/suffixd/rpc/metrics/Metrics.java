package dev.suffixd.rpc.metrics;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.management.UnixOperatingSystemMXBean;
import dev.suffixd.catalog.Catalog;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.Version;
import dev.suffixd.catalog.report.Activity;
import dev.suffixd.catalog.report.Scrubbing;
import dev.suffixd.rpc.access.Grant;
import dev.suffixd.rpc.call.Calls;
import io.grpc.Status;
import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryUsage;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** A server's metrics, in Prometheus's text format. */
public final class Metrics {
  public static final String CONTENT_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

  private static final String PREFIX = "suffixd_";
  private static final double NANOS_IN_SECOND = 1e9;
  private static final double MILLIS_IN_SECOND = 1e3;

  private final Calls calls;
  private final Catalog catalog;
  private final Path data;
  private final Counter ended =
      Counter.builder()
          .name(PREFIX + "calls_total")
          .help("Calls that have ended.")
          .labelNames("method", "code")
          .withoutExemplars()
          .build();
  private final Histogram durations =
      Histogram.builder()
          .name(PREFIX + "call_duration_seconds")
          .help("How long calls took, less their waits for the client.")
          .labelNames("method")
          .classicOnly()
          .classicUpperBounds(
              0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1,
              2.5, 10, 60, 600)
          .withoutExemplars()
          .build();

  public Metrics(Calls calls, Catalog catalog, Path data) {
    this.calls = calls;
    this.catalog = catalog;
    this.data = data;
  }

  void count(String method, Status.Code code, long nanos) {
    ended.labelValues(method, code.name()).inc();
    durations.labelValues(method).observe(nanos / NANOS_IN_SECOND);
  }

  /** Returns all metrics, with those of just the indexes that a grant covers. */
  public byte[] page(Grant grant) throws IOException {
    List<MetricSnapshot> all = new ArrayList<>(List.of(ended.collect(), durations.collect()));
    addWork(all);
    addScrub(all);
    addIndexes(
        all, catalog.known().stream().filter(each -> grant.covers(each.index().name())).toList());
    addProcess(all);
    addLinux(all);
    FileStore disk = Files.getFileStore(data);
    all.add(gauge("disk_free_bytes", "Usable on the data folder's disk.", disk.getUsableSpace()));
    all.add(gauge("disk_size_bytes", "The size of the data folder's disk.", disk.getTotalSpace()));
    ByteArrayOutputStream page = new ByteArrayOutputStream();
    PrometheusTextFormatWriter.create().write(page, new MetricSnapshots(all));
    return page.toByteArray();
  }

  private void addWork(List<MetricSnapshot> all) {
    Activity work = catalog.activity();
    all.add(gauge("calls_running", "Calls that are running.", calls.running()));
    all.add(gauge("calls_limit", "How many may.", calls.limits().calls()));
    all.add(gauge("open_streams", "Running calls that are streams.", calls.openStreams()));
    all.add(gauge("merges_running", "Merges under way.", work.mergesRunning()));
    all.add(counter("merges", "Merges that were published.", work.mergesDone()));
    all.add(counter("merge_failures", "Merges that ended in an error.", work.mergesFailed()));
    all.add(gauge("memory_build_bytes", "Build memory that is taken.", work.buildBytes()));
  }

  private void addScrub(List<MetricSnapshot> all) {
    Scrubbing scrub = catalog.scrubbing();
    all.add(counter("scrub_bytes", "What the scrub has read.", scrub.bytes()));
    all.add(
        gauge("scrub_damaged_files", "Kept files that it found damaged.", scrub.damagedFiles()));
    all.add(
        gauge(
            "scrub_finished_timestamp_seconds",
            "When it last got through all files; 0 for never.",
            scrub.finished().orElse(Instant.EPOCH).getEpochSecond()));
  }

  private static void addIndexes(List<MetricSnapshot> all, List<IndexVersion> indexes) {
    all.add(byIndex("version", "The newest version.", indexes, Version::number));
    all.add(byIndex("shards", "Its shards.", indexes, version -> version.shards().size()));
    all.add(byIndex("documents", "Its documents.", indexes, Version::documents));
    all.add(byIndex("symbols", "Its symbols.", indexes, Version::symbols));
    all.add(byIndex("bytes", "The size of its files.", indexes, Version::bytes));
  }

  private static void addProcess(List<MetricSnapshot> all) {
    MemoryUsage heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage();
    long collecting =
        ManagementFactory.getGarbageCollectorMXBeans().stream()
            .mapToLong(GarbageCollectorMXBean::getCollectionTime)
            .sum();
    all.add(gauge("memory_heap_bytes", "Heap in use, garbage included.", heap.getUsed()));
    all.add(gauge("memory_heap_limit_bytes", "The largest heap.", heap.getMax()));
    all.add(counter("gc_seconds", "Time in garbage collection.", collecting / MILLIS_IN_SECOND));
    all.add(
        gauge("threads", "Java threads.", ManagementFactory.getThreadMXBean().getThreadCount()));
    if (ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix) {
      all.add(gauge("open_files", "Open files and sockets.", unix.getOpenFileDescriptorCount()));
      all.add(
          counter("cpu_seconds", "Processor time.", unix.getProcessCpuTime() / NANOS_IN_SECOND));
    }
  }

  private static void addLinux(List<MetricSnapshot> all) throws IOException {
    Path self = Path.of("/proc/self");
    if (!Files.isReadable(self.resolve("maps"))) {
      return;
    }
    try (Stream<String> maps = Files.lines(self.resolve("maps"), ISO_8859_1)) {
      all.add(gauge("mappings", "Memory mappings, which vm.max_map_count limits.", maps.count()));
    }
    for (String line : Files.readAllLines(self.resolve("status"), ISO_8859_1)) {
      if (line.startsWith("RssAnon:")) {
        all.add(gauge("memory_anonymous_bytes", "Resident and not from files.", bytes(line)));
      } else if (line.startsWith("RssFile:")) {
        all.add(gauge("memory_mapped_bytes", "Resident from files such as shards.", bytes(line)));
      }
    }
  }

  private static long bytes(String kibibytes) {
    return Long.parseLong(kibibytes.replaceAll("\\D", "")) << 10;
  }

  private static GaugeSnapshot byIndex(
      String name, String help, List<IndexVersion> indexes, ToLongFunction<Version> value) {
    GaugeSnapshot.Builder gauge = GaugeSnapshot.builder().name(PREFIX + "index_" + name).help(help);
    for (IndexVersion each : indexes) {
      gauge.dataPoint(
          point(value.applyAsLong(each.version()), Labels.of("index", each.index().name())));
    }
    return gauge.build();
  }

  private static GaugeSnapshot gauge(String name, String help, long value) {
    return GaugeSnapshot.builder()
        .name(PREFIX + name)
        .help(help)
        .dataPoint(point(value, Labels.EMPTY))
        .build();
  }

  private static GaugeDataPointSnapshot point(long value, Labels labels) {
    return GaugeDataPointSnapshot.builder().value((double) value).labels(labels).build();
  }

  private static CounterSnapshot counter(String name, String help, Number value) {
    return CounterSnapshot.builder()
        .name(PREFIX + name)
        .help(help)
        .dataPoint(CounterDataPointSnapshot.builder().value(value.doubleValue()).build())
        .build();
  }
}
