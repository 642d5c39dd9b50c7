package dev.suffixd.catalog.disk;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * Records all changes under a folder, and tells what a power cut between any two could leave.
 * RocksDB's files are native, so they count as they are, provided that their folder survives.
 */
public final class ForgetfulDisk implements Disk {
  private static final ByteBuffer EMPTY = ByteBuffer.allocate(0);

  private final Path root;
  private final Path rocks;
  private final List<Event> events = new ArrayList<>();
  private final Map<Path, Node> nodes = new HashMap<>();
  private int stage;

  /** What a power cut leaves, at a stage of the test's work. */
  public record Crash(int stage, Image image) {}

  private record Node(int number, boolean folder) {}

  private sealed interface Event {}

  /** A change to a folder's names: a node leaves {@code from}, and unless deleted is {@code to}. */
  private record Naming(Path from, Optional<Path> to, Node node) implements Event {
    void apply(Map<Path, Node> names) {
      names.remove(from);
      to.ifPresent(path -> names.put(path, node));
    }
  }

  private record FileSync(String site, Node node, ByteBuffer content) implements Event {}

  private record FolderSync(String site, Path folder) implements Event {}

  private record Moment(int stage, Map<Path, ByteBuffer> rocks) implements Event {}

  /** Takes an empty folder, and the place in it that RocksDB will use. */
  public ForgetfulDisk(Path root, Path rocks) {
    this.root = root;
    this.rocks = rocks;
  }

  /** Starts the next stage, with a moment at which the power may go. */
  public synchronized void nextStage() throws IOException {
    stage++;
    moment();
  }

  private void moment() throws IOException {
    events.add(new Moment(stage, Files.exists(rocks) ? Image.of(rocks).files() : Map.of()));
  }

  @Override
  public synchronized <T> T change(Change change, Action<T> action) throws IOException {
    if (change.kind() == Kind.WRITE) {
      return action.run();
    }
    moment();
    T result = action.run();
    Path path = change.path();
    Event event =
        switch (change.kind()) {
          case SYNC_FILE ->
              new FileSync(site(), nodes.get(path), ByteBuffer.wrap(Files.readAllBytes(path)));
          case SYNC_FOLDER -> new FolderSync(site(), path);
          case DELETE -> new Naming(path, Optional.empty(), nodes.get(path));
          case MOVE -> new Naming(path, Optional.of(change.target()), nodes.get(path));
          default ->
              new Naming(
                  path,
                  Optional.of(path),
                  new Node(events.size(), change.kind() == Kind.MAKE_FOLDER));
        };
    if (event instanceof Naming naming) {
      naming.apply(nodes);
    }
    events.add(event);
    moment();
    return result;
  }

  /** Names the method that asked for a sync, with "folder" if it went through the helper. */
  private static String site() {
    List<String> callers =
        StackWalker.getInstance()
            .walk(frames ->
                frames
                    .filter(frame -> !frame.getClassName().startsWith(Disk.class.getPackageName()))
                    .map(frame ->
                        frame.getClassName().replaceAll(".*\\.", "") + "." + frame.getMethodName())
                    .limit(2)
                    .toList());
    return callers.getFirst().equals("DataFolder.sync")
        ? callers.getLast() + " folder"
        : callers.getFirst();
  }

  /** Returns the places in the code that synced. */
  public Set<String> sites() {
    Set<String> sites = new TreeSet<>();
    for (Event event : events) {
      if (event instanceof FileSync sync) {
        sites.add(sync.site());
      } else if (event instanceof FolderSync sync) {
        sites.add(sync.site());
      }
    }
    return sites;
  }

  /** Returns the distinct crashes, had the syncs of some sites done nothing. */
  public Set<Crash> crashes(Set<String> skipped) {
    Set<Crash> crashes = new LinkedHashSet<>();
    Map<Path, Node> durable = new HashMap<>();
    Map<Node, ByteBuffer> contents = new HashMap<>();
    List<Naming> pending = new ArrayList<>();
    for (Event event : events) {
      switch (event) {
        case Naming naming -> pending.add(naming);
        case FileSync sync -> {
          if (!skipped.contains(sync.site())) {
            contents.put(sync.node(), sync.content());
          }
        }
        case FolderSync sync -> {
          Predicate<Naming> synced =
              naming ->
                  !skipped.contains(sync.site()) && sync.folder().equals(naming.from().getParent());
          pending.stream().filter(synced).forEach(naming -> naming.apply(durable));
          pending.removeIf(synced);
        }
        case Moment moment -> {
          Map<Path, Node> names = new HashMap<>(durable);
          crashes.add(crash(moment, names, contents));
          for (Naming naming : pending) {
            naming.apply(names);
            // Scratch files are never synced, so their prefixes would multiply all the others.
            if (!naming.from().toString().endsWith(".scratch")
                || naming.equals(pending.getLast())) {
              crashes.add(crash(moment, names, contents));
            }
          }
        }
      }
    }
    return crashes;
  }

  private Crash crash(Moment moment, Map<Path, Node> names, Map<Node, ByteBuffer> contents) {
    Image image = new Image(new TreeSet<>(Set.of(root.relativize(root))), new TreeMap<>());
    new TreeMap<>(names)
        .forEach((path, node) -> {
          if (image.folders().contains(root.relativize(path.getParent()))) {
            if (node.folder()) {
              image.folders().add(root.relativize(path));
            } else {
              image.files().put(root.relativize(path), contents.getOrDefault(node, EMPTY));
            }
          }
        });
    Path catalog = root.relativize(rocks);
    if (image.folders().contains(catalog)) {
      moment.rocks().forEach((name, bytes) -> image.files().put(catalog.resolve(name), bytes));
    }
    return new Crash(moment.stage(), image);
  }
}
