package mrci.report.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Stream;
import mrci.choice.InputException;

/**
 * Writes a set of files into a folder, all or none. Only files that mrci wrote there, that nobody
 * has edited since, and that this run does not read, are ever replaced or removed.
 */
public final class OutputFolder {
  private final Path folder;
  private final List<Path> inputs;

  /**
   * Checks at once that the folder can take the files that a run is sure to write, and mends what a
   * killed run left there.
   *
   * @throws InputException if it cannot, or if one of those names is taken
   */
  public OutputFolder(Path folder, List<Path> inputs, String... expected) throws IOException {
    this.folder = folder;
    this.inputs = inputs;
    Path existing = folder.toAbsolutePath();
    while (existing.getParent() != null && !Files.exists(existing)) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new InputException(
          "--out "
              + folder
              + " cannot be used: "
              + existing
              + " is not a folder that you can write to.");
    }

    if (Files.isDirectory(folder)) {
      FolderLock.hold(folder, () -> requireReady(List.of(expected)));
    }
  }

  private void requireReady(Collection<String> names) throws IOException {
    FileSwap.finishAbandoned(folder, this::isInput);
    Manifest earlier = Manifest.in(folder);
    requireClosed(earlier);
    requireFree(names, earlier);
  }

  /**
   * Puts the files in place of those of an earlier run.
   *
   * @return what the user should know about how they were written
   */
  public List<String> write(ReportFiles report) throws IOException {
    boolean locked = FolderLock.hold(Files.createDirectories(folder), () -> replace(report));
    return Stream.concat(
            report.notes().stream(), locked ? Stream.empty() : Stream.of(Locks.note(folder)))
        .toList();
  }

  private void replace(ReportFiles report) throws IOException {
    requireReady(report.contents().keySet());
    Manifest earlier = Manifest.in(folder);
    Map<String, byte[]> files = new LinkedHashMap<>();
    files.put(Manifest.FILE, Manifest.of(report.contents()));
    files.putAll(report.contents());
    List<String> outdated = new ArrayList<>();
    for (String name : earlier.digests().keySet()) {
      if (!files.containsKey(name)
          && earlier.vouchesFor(folder, name)
          && !isInput(folder.resolve(name))) {
        outdated.add(name);
      }
    }
    FileSwap.run(folder, files, outdated);
  }

  /** Windows cannot replace a file that a program such as Excel holds open. */
  private void requireClosed(Manifest earlier) throws IOException {
    for (String name : new TreeSet<>(earlier.digests().keySet())) {
      Path file = folder.resolve(name);
      if (Files.isRegularFile(file) && Files.isWritable(file) && !isInput(file) && isHeld(file)) {
        throw new InputException(
            file + " is open in another program. Close it, or choose another --out.");
      }
    }
  }

  private static boolean isHeld(Path file) {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      return Locks.request(channel, false) == Locks.Outcome.TAKEN;
    } catch (FileSystemException | OverlappingFileLockException e) {
      return true;
    } catch (IOException e) {

      return false;
    }
  }

  private boolean isInput(Path file) {
    for (Path input : inputs) {
      // Standard input may be a file too, where the system shows which.
      Path source = input.toString().equals("-") ? Path.of("/dev/stdin") : input;
      try {
        if (Files.exists(file) && Files.exists(source) && Files.isSameFile(file, source)) {
          return true;
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return false;
  }

  private void requireFree(Collection<String> names, Manifest earlier) throws IOException {
    for (String name : names) {
      Path file = folder.resolve(name);
      Path parent = Objects.requireNonNullElse(file.getParent(), folder);
      if (Files.exists(parent) && !Files.isDirectory(parent)) {
        throw inTheWay(parent, "is not a folder");
      }
      if (isInput(file)) {
        throw inTheWay(file, "is an input of this run");
      }
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !earlier.vouchesFor(folder, name)) {
        throw inTheWay(
            file,
            earlier.digests().containsKey(name)
                ? "was edited after mrci wrote it"
                : "mrci did not write it");
      }
    }
  }

  private static InputException inTheWay(Path file, String why) {
    return new InputException(
        file + " is in the way, and " + why + ". Move it, or choose another --out.");
  }
}
