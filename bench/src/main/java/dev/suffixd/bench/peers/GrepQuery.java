package dev.suffixd.bench.peers;

import dev.suffixd.client.Filter;
import dev.suffixd.client.PatternOptions;
import dev.suffixd.client.Query;
import java.util.List;

/**
 * A search of the kernel tree.
 *
 * @param flags ripgrep's: F for a plain string, i to ignore case, w for whole words
 * @param glob the files to search, or empty for all
 * @param folder the folder to search, or empty for all
 */
public record GrepQuery(String flags, String pattern, String glob, String folder) {
  public static final List<GrepQuery> EVERYDAY =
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
          of("Fw", "kfree"),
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

  private static GrepQuery of(String flags, String pattern) {
    return new GrepQuery(flags, pattern, "", "");
  }

  /** Returns it for an index of a folder that is named {@code linux}. */
  public Query query() {
    PatternOptions options = PatternOptions.EXACT;
    options = flags.contains("F") ? options : options.withRegex();
    options = flags.contains("i") ? options.withIgnoreCase() : options;
    options = flags.contains("w") ? options.withWholeWord() : options;
    Filter filter = glob.isEmpty() ? Filter.ALL : Filter.ALL.include(glob);
    filter = folder.isEmpty() ? filter : filter.include("**/linux/" + folder + "/**");
    return Query.of(pattern).withOptions(options).withFilter(filter);
  }

  /** Returns it as ripgrep's arguments might be typed. */
  public String typed() {
    return ((flags.isEmpty() ? "" : "-" + flags)
            + (glob.isEmpty() ? "" : " -g '" + glob + "'")
            + (" '" + pattern + "' " + folder))
        .strip();
  }
}
