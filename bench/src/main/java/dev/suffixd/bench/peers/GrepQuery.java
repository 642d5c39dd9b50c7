package dev.suffixd.bench.peers;

import dev.suffixd.client.Filter;
import dev.suffixd.client.PatternOptions;
import dev.suffixd.client.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A search of the kernel tree.
 *
 * @param flags ripgrep's: F for a plain string, i to ignore case, w for whole words
 * @param glob the files to search, as a star and the end of their names, or empty for all
 * @param folder the folder to search, or empty for all
 */
public record GrepQuery(String flags, String pattern, String glob, String folder) {
  public static final GrepQuery KFREE = of("Fw", "kfree");
  public static final GrepQuery STRUCT = of("F", "struct");

  /** Queries that are cheap enough to repeat, and to compare match by match. */
  public static final List<GrepQuery> LIGHT =
      List.of(
          of("F", "sched_clock_stable"),
          of("F", "tcp_v4_connect"),
          of("F", "Unable to handle kernel"),
          of("F", "CONFIG_PREEMPT_RT"),
          of("F", "->i_rwsem"),
          of("F", "struct task_struct {"),
          of("F", "no_such_function_anywhere"),
          of("F", "spin_lock_irqsave("),
          of("Fi", "use-after-free"),
          of("Fi", "soft lockup"),
          of("Fi", "björn töpel"),
          of("Fi", "fixme"),
          of("Fw", "kthread_run"),
          of("Fw", "vruntime"),
          of("Fw", "pid_max"),
          KFREE,
          of("Fiw", "futex"),
          of("Fiw", "oom"),
          of("", "copy_(to|from)_sockptr"),
          of("", "kmem_cache_(create|destroy)\\("),
          of("", "SYSCALL_DEFINE[0-6]\\(open"),
          of("", "^#include <linux/(kprobes|ftrace)\\.h>"),
          of("", "^config\\s+\\w*KASAN\\w*$"),
          of("", "EXPORT_SYMBOL(_GPL)?\\(rcu_\\w+\\)"),
          of("", "\\bmutex_lock\\(&\\w+->mmap_\\w+\\)"),
          of("", "TODO.*(lock|race)"),
          of("", "CVE-\\d{4}-\\d+"),
          of("i", "dead ?lock(s|ed)? (detect|avoid)"),
          new GrepQuery("Fw", "rcu_head", "*.h", ""),
          new GrepQuery("", "[A-Z]{3,}[0-9]{2,}", "", "kernel"));

  /** Queries with millions of hits, or with no literal to look up in the whole tree. */
  private static final List<GrepQuery> HEAVY =
      List.of(
          STRUCT,
          of("", "[A-Z]{3,}[0-9]{2,}"),
          of("", "\\b[0-9a-f]{40}\\b"),
          of("", "\\w{50,}"),
          of("", "^.{200,}$"),
          of("", "\\b[A-Z][a-z]+[A-Z][a-z]+\\b"),
          of("", "[ \\t]+$"));

  public static final List<GrepQuery> ALL = Stream.concat(LIGHT.stream(), HEAVY.stream()).toList();

  private static GrepQuery of(String flags, String pattern) {
    return new GrepQuery(flags, pattern, "", "");
  }

  /** Returns it for an index of a folder that is named {@code linux}. */
  public Query query() {
    PatternOptions options = PatternOptions.EXACT;
    options = isRegex() ? options.withRegex() : options;
    options = ignoresCase() ? options.withIgnoreCase() : options;
    options = isWholeWord() ? options.withWholeWord() : options;
    Filter filter = Filter.ALL;
    for (String include : includes()) {
      filter = filter.include(include);
    }
    return Query.of(pattern).withOptions(options).withFilter(filter);
  }

  /** Returns the same query as arguments of {@code suffixd locate}. */
  public List<String> locateArguments() {
    List<String> words = new ArrayList<>();
    if (isRegex()) {
      words.add("--regex");
    }
    if (ignoresCase()) {
      words.add("-i");
    }
    if (isWholeWord()) {
      words.add("-w");
    }
    includes().forEach(include -> words.addAll(List.of("--include", include)));
    words.addAll(List.of("--", pattern));
    return words;
  }

  private List<String> includes() {
    return Stream.of(glob, folder.isEmpty() ? "" : "**/linux/" + folder + "/**")
        .filter(include -> !include.isEmpty())
        .toList();
  }

  /** Returns whether it has the {@code .} that stands for any character. */
  public boolean hasDot() {
    return isRegex() && pattern.replace("\\.", "").contains(".");
  }

  boolean isRegex() {
    return !flags.contains("F");
  }

  boolean ignoresCase() {
    return flags.contains("i");
  }

  boolean isWholeWord() {
    return flags.contains("w");
  }

  /** Returns it as ripgrep's arguments might be typed, in Markdown that fits in a table. */
  public String label() {
    String typed =
        (flags.isEmpty() ? "" : "-" + flags)
            + (glob.isEmpty() ? "" : " -g '" + glob + "'")
            + (" '" + pattern + "' " + folder);
    return "`" + typed.strip().replace("|", "\\|") + "`";
  }
}
