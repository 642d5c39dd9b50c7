package dev.suffixd.cli.command.shell;

import dev.suffixd.cli.output.Messages;
import dev.suffixd.client.Progress;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Shows a progress bar while a call runs. */
public final class ProgressDisplay {
  private ProgressDisplay() {}

  /** A call that reports its progress. */
  public interface Work<T> {
    T run(Consumer<Progress> listener) throws IOException;
  }

  public static <T> T run(Console console, String task, Work<T> work) throws IOException {
    AtomicReference<Progress> latest = new AtomicReference<>(new Progress(0, -1));
    Supplier<Progress> now = () -> Objects.requireNonNull(latest.get());
    try (Messages.Bar _ =
        console.err().bar(task, () -> now.get().done(), () -> now.get().total())) {
      return work.run(latest::set);
    }
  }
}
