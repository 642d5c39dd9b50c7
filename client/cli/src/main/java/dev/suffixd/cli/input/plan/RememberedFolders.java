package dev.suffixd.cli.input.plan;

import static dev.suffixd.cli.input.plan.FolderSettings.EXCLUDE;
import static dev.suffixd.cli.input.plan.FolderSettings.FORMAT;
import static dev.suffixd.cli.input.plan.FolderSettings.IGNORED;
import static dev.suffixd.cli.input.plan.FolderSettings.INCLUDE;
import static dev.suffixd.cli.input.plan.FolderSettings.LINK;
import static dev.suffixd.cli.input.plan.FolderSettings.PART;
import static dev.suffixd.cli.input.plan.FolderSettings.TEXT_FIELD;

import dev.suffixd.cli.input.find.GivenPath;
import dev.suffixd.cli.input.find.PathGlobs;
import dev.suffixd.cli.input.find.ReadScope;
import dev.suffixd.cli.input.find.WorkTrees;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.InputOptions;
import dev.suffixd.cli.input.report.Names;
import dev.suffixd.client.Folder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The folders of an index, by their real paths. They may be nested. A file then gets its name from
 * the innermost one, and each option from the innermost one that has it.
 */
public final class RememberedFolders {
  private final NavigableMap<String, FolderSettings> folders = new TreeMap<>();

  RememberedFolders(List<Folder> stored) {
    stored.forEach(folder -> folders.put(folder.path(), FolderSettings.of(folder)));
  }

  public Set<String> paths() {
    return folders.keySet();
  }

  FolderSettings get(String path) {
    return Objects.requireNonNull(folders.get(path));
  }

  /** Returns whether a path is a remembered folder or a part of one. */
  public boolean covers(String path) {
    return !around(path).isEmpty();
  }

  /** Returns the remembered paths that are a path or lie under it, outer ones first. */
  public List<String> atOrUnder(String path) {
    String start = Names.join(path, "");
    List<String> paths = new ArrayList<>(folders.containsKey(path) ? List.of(path) : List.of());
    paths.addAll(folders.subMap(start, false, start + Character.MAX_VALUE, false).keySet());
    return paths;
  }

  /**
   * Returns the remembered paths that contain a path, outer ones first. A folder does not contain
   * the paths in its .git.
   */
  private List<String> around(String path) {
    List<String> paths = new ArrayList<>();
    String folder = "";
    for (String part : path.split("/", -1)) {
      folder = folder.isEmpty() ? part + "/" : Names.join(folder, part);
      if (WorkTrees.MARKERS.contains(part)) {
        paths.clear();
      }
      if (folders.containsKey(folder) && (!paths.isEmpty() || !get(folder).has(PART))) {
        paths.add(folder);
      }
    }
    return paths;
  }

  /** Returns the settings that apply to a covered path. */
  public FolderSettings settingsOf(String path) {
    return combine(around(path), path);
  }

  private FolderSettings combine(List<String> layers, String path) {
    FolderSettings all = FolderSettings.named("");
    InputFormat format = null;
    for (String layer : layers) {
      FolderSettings own = get(layer);
      all = all.overriddenBy(own);
      if (own.format() != null) {
        format = own.format();
      } else if (hasOwnFormat(own)) {
        String typed = all.value(FORMAT);
        format = typed == null ? null : InputFormat.parse(typed);
      }
    }
    String inner = layers.getLast();
    return all.with(nameOf(path, inner, get(inner).prefix()), format);
  }

  /** Returns the remembered path that decides the format of a covered one. */
  String formatOwnerOf(String path) {
    return innermost(around(path), RememberedFolders::hasOwnFormat);
  }

  /** Naming a text field can turn a file that was detected as plain text into records. */
  private static boolean hasOwnFormat(FolderSettings settings) {
    return !settings.has(PART) || settings.has(TEXT_FIELD) || settings.has(FORMAT);
  }

  private static String nameOf(String path, String folder, String prefix) {
    return path.equals(folder) ? prefix : Names.join(prefix, Names.within(path, folder));
  }

  /** Returns the scope of a path if it is covered, then those of the remembered paths under it. */
  List<ReadScope> scopes(String path, boolean wanted, InputOptions typed) {
    List<ReadScope> scopes = new ArrayList<>();
    if (covers(path)) {
      scopes.add(scope(path, wanted, typed));
    }
    for (String inner : atOrUnder(path)) {
      if (!inner.equals(path) && covers(inner)) {
        scopes.add(scope(inner, false, typed));
      }
    }
    return scopes;
  }

  ReadScope scope(String path, boolean wanted, InputOptions typed) {
    List<String> layers = around(path);
    FolderSettings settings = combine(layers, path);
    String root = innermost(layers, own -> !own.has(PART));
    return new ReadScope(
        path,
        settings.prefix(),
        root,
        get(root).prefix(),
        ignoreRoot(layers, root),
        wanted,
        Set.copyOf(atOrUnder(path)),
        settings.toOptions(typed),
        PathGlobs.of(settings.values(INCLUDE), innermost(layers, own -> own.has(INCLUDE))),
        PathGlobs.of(settings.values(EXCLUDE), innermost(layers, own -> own.has(EXCLUDE))));
  }

  /**
   * The outermost folder's ignore rules apply, except to ignored paths that the user named
   * explicitly.
   */
  private String ignoreRoot(List<String> layers, String root) {
    String top = layers.getFirst();
    for (String layer : layers) {
      String ignored = get(layer).value(IGNORED);
      if (ignored != null && Names.liesIn(ignored, top) && Names.liesIn(root, ignored)) {
        top = ignored;
      }
    }
    return top;
  }

  /** Returns the outermost folder that holds a covered path. */
  String outermost(String path) {
    return around(path).getFirst();
  }

  /** Records which folder, at or above a remembered one, is ignored, if any is. */
  void markIgnored(String path, @Nullable Path ignored) {
    get(path).options().remove(IGNORED);
    if (ignored != null) {
      folders.put(path, get(path).marked(IGNORED, Names.real(ignored)));
    }
  }

  private String innermost(List<String> layers, Predicate<FolderSettings> test) {
    return layers.reversed().stream()
        .filter(layer -> test.test(get(layer)))
        .findFirst()
        .orElse(layers.getFirst());
  }

  /** Remembers a folder that is not covered yet. */
  void add(GivenPath folder, String name) {
    folders.put(folder.source(), withLink(FolderSettings.named(name), folder));
  }

  private static FolderSettings withLink(FolderSettings settings, GivenPath folder) {
    String alias = folder.alias();
    return alias == null ? settings : settings.marked(LINK, alias);
  }

  /** Returns the remembered folder that a path through links led to before, if that has changed. */
  @Nullable String formerPlaceOf(GivenPath folder) {
    String alias = folder.alias();
    if (alias == null) {
      return null;
    }
    return paths().stream()
        .filter(path -> !path.equals(folder.source()))
        .filter(path ->
            !get(path).has(PART) && (path.equals(alias) || alias.equals(get(path).value(LINK))))
        .findFirst()
        .orElse(null);
  }

  /** Moves the settings at and under a path to the folder that has replaced it. */
  void move(String from, GivenPath to) {
    NavigableMap<String, FolderSettings> moved = new TreeMap<>();
    for (String path : atOrUnder(from)) {
      moved.put(nameOf(path, from, to.source()), get(path));
      forget(path);
    }
    folders.putAll(moved);
    folders.put(to.source(), withLink(get(to.source()), to));
  }

  void forget(String path) {
    folders.remove(path);
  }

  /** Stores the options that were typed for a covered path. */
  void give(String path, FolderSettings typed, boolean reset) {
    FolderSettings before = settingsOf(path);
    folders.putIfAbsent(path, FolderSettings.named(before.prefix()).marked(PART));
    if (reset) {
      atOrUnder(path).forEach(inner -> folders.put(inner, get(inner).cleared()));
    }
    FolderSettings own = get(path);
    boolean newText =
        typed.has(TEXT_FIELD) && !typed.values(TEXT_FIELD).equals(before.values(TEXT_FIELD));
    InputFormat format = typed.format() != null ? typed.format() : newText ? null : own.format();
    folders.put(path, own.overriddenBy(typed).with(own.prefix(), format));
  }

  /** Changes the name prefix of a remembered path and everything under it. */
  void rename(String path, String prefix) {
    for (String inner : atOrUnder(path)) {
      folders.put(inner, get(inner).with(nameOf(inner, path, prefix), get(inner).format()));
    }
  }

  /**
   * For each part at or under a path, keeps only the settings that differ from those of the
   * enclosing folder.
   */
  void simplify(String path) {
    for (String inner : atOrUnder(path)) {
      FolderSettings own = get(inner);
      if (!own.has(PART)) {
        continue;
      }
      forget(inner);
      if (covers(inner)) {
        FolderSettings outer = settingsOf(inner);
        FolderSettings rest = own.minus(outer).marked(PART);
        if (rest.format() == outer.format() && !rest.has(TEXT_FIELD)) {
          rest.options().remove(FORMAT);
        }
        rest = rest.with(rest.prefix(), hasOwnFormat(rest) ? rest.format() : null);
        if (!rest.equals(FolderSettings.named(outer.prefix()).marked(PART))) {
          folders.put(inner, rest);
        }
      }
    }
  }

  /** Stores the format that was detected for all of a path, if it is remembered and has none. */
  void learn(String path, @Nullable InputFormat format) {
    FolderSettings own = folders.get(path);
    if (own != null && own.format() == null && hasOwnFormat(own)) {
      folders.put(path, own.with(own.prefix(), format));
    }
  }
}
