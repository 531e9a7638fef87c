package mrci.report.folder;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import mrci.choice.InputException;
import org.apache.commons.io.file.PathUtils;

/**
 * Replaces files by writing all the new ones aside and then renaming. A failure puts the old ones
 * back, and the next run finishes the swap of a run that was killed.
 */
final class FileSwap {
  private static final String STAGING = ".mrci-staging-";

  /** On a drive without locks, only its age shows that a swap was abandoned. */
  private static final long LONGEST_SWAP_MILLIS = 60_000;

  private record Move(Path from, Path to) {}

  private final Path folder;
  private final Path staging;
  private final Deque<Move> done = new ArrayDeque<>();

  private FileSwap(Path folder, Path staging) {
    this.folder = folder;
    this.staging = staging;
  }

  /**
   * The list of files is the first to be written aside and the first to be moved, so it shows how
   * far a swap got.
   */
  static void finishAbandoned(Path folder, Predicate<Path> isInput) throws IOException {
    if (!Files.isDirectory(folder)) {
      return;
    }
    try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, STAGING + "*")) {
      for (Path staging : found) {
        if (!Files.isDirectory(staging, LinkOption.NOFOLLOW_LINKS)) {
          continue;
        }
        boolean recent =
            System.currentTimeMillis() - Files.getLastModifiedTime(staging).toMillis()
                < LONGEST_SWAP_MILLIS;
        try (FileChannel lock = lockFile(staging)) {
          Locks.Outcome outcome = Locks.request(lock, false);
          if (outcome == Locks.Outcome.TAKEN || (outcome == Locks.Outcome.UNAVAILABLE && recent)) {
            throw new InputException(
                folder + " is being written by another run. Wait for it, or choose another --out.");
          }
          new FileSwap(folder, staging).finish(isInput);
        }
        PathUtils.deleteDirectory(staging);
      }
    }
  }

  private static FileChannel lockFile(Path staging) throws IOException {
    return FileChannel.open(
        staging.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
  }

  private void finish(Predicate<Path> isInput) throws IOException {
    Path fresh = staging.resolve("new");
    if (Files.exists(fresh.resolve(Manifest.FILE))) {
      if (Files.exists(folder.resolve(Manifest.FILE))
          || !Files.exists(staging.resolve("old").resolve(Manifest.FILE))) {
        return;
      }
      move(fresh.resolve(Manifest.FILE), folder.resolve(Manifest.FILE));
    }
    Manifest earlier = Manifest.in(staging.resolve("old"));
    Manifest later = Manifest.in(folder);
    for (String name : earlier.digests().keySet()) {
      boolean replaced = !later.digests().containsKey(name) || later.vouchesFor(fresh, name);
      if (replaced && earlier.vouchesFor(folder, name) && !isInput.test(folder.resolve(name))) {
        Files.delete(folder.resolve(name));
      }
    }
    for (String name : later.digests().keySet()) {
      if (later.vouchesFor(fresh, name)
          && !Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        move(fresh.resolve(name), folder.resolve(name));
      }
    }
  }

  static void run(Path folder, Map<String, byte[]> files, List<String> toRemove)
      throws IOException {
    Uninterrupted.run(
        () ->
            new FileSwap(folder, Files.createTempDirectory(folder, STAGING)).swap(files, toRemove));
  }

  private void swap(Map<String, byte[]> files, List<String> toRemove) throws IOException {
    try (FileChannel lock = lockFile(staging)) {
      Locks.request(lock, true);
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        Files.write(withParents(staging.resolve("new").resolve(file.getKey())), file.getValue());
      }
      for (String name : files.keySet()) {
        setAside(name);
        move(staging.resolve("new").resolve(name), folder.resolve(name));
      }
      for (String name : toRemove) {
        setAside(name);
      }
    } catch (IOException e) {
      // If this fails too, the old files stay in the staging folder rather than being deleted.
      for (Move move : done) {
        Files.move(move.to(), move.from());
      }
      PathUtils.deleteDirectory(staging);
      throw e;
    }
    PathUtils.deleteDirectory(staging);
  }

  private void setAside(String name) throws IOException {
    if (Files.exists(folder.resolve(name))) {
      move(folder.resolve(name), staging.resolve("old").resolve(name));
    }
  }

  private void move(Path from, Path to) throws IOException {
    Files.move(from, withParents(to));
    done.push(new Move(from, to));
  }

  private static Path withParents(Path file) throws IOException {
    Path parent = file.getParent();
    if (parent != null && !Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
    return file;
  }
}
