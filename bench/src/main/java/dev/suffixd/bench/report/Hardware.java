package dev.suffixd.bench.report;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Describes the machine that a report comes from. */
public final class Hardware {
  private static final Path PROCESSORS = Path.of("/proc/cpuinfo");
  private static final Path CACHE = Path.of("/sys/devices/system/cpu/cpu0/cache/index3/size");

  private Hardware() {}

  public static String describe() throws IOException {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    return String.format(
        Locale.ROOT,
        "%s, %d processors, L3 cache %s, %.0f GiB of memory; %s %s; Java %s; load %.1f at the"
            + " start.",
        model(system.getArch()),
        system.getAvailableProcessors(),
        Files.exists(CACHE) ? Files.readString(CACHE).strip() : "unknown",
        system.getTotalMemorySize() / (double) (1 << 30),
        system.getName(),
        system.getVersion(),
        Runtime.version(),
        system.getSystemLoadAverage());
  }

  private static String model(String otherwise) throws IOException {
    return Files.readAllLines(PROCESSORS).stream()
        .filter(line -> line.startsWith("model name"))
        .map(line -> line.substring(line.indexOf(':') + 1).strip())
        .findFirst()
        .orElse(otherwise);
  }
}
