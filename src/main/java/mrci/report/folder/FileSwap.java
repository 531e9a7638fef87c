package mrci.report.folder;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.apache.commons.io.file.PathUtils;

/**
 * Replaces files by writing all the new ones aside and then renaming. A failure puts the old ones
 * back.
 */
final class FileSwap {
  private record Move(Path from, Path to) {}

  private final Path folder;
  private final Path staging;
  private final Deque<Move> done = new ArrayDeque<>();

  private FileSwap(Path folder) throws IOException {
    this.folder = folder;
    this.staging = Files.createTempDirectory(folder, ".mrci-staging-");
  }

  static void run(Path folder, Map<String, byte[]> files, List<String> toRemove)
      throws IOException {
    // Ctrl-C waits for the swap, which takes milliseconds.
    CountDownLatch finished = new CountDownLatch(1);
    Thread waiter =
        new Thread(
            () -> {
              try {
                finished.await();
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            });
    try {
      Runtime.getRuntime().addShutdownHook(waiter);
    } catch (IllegalStateException e) {
      throw new InterruptedIOException("Interrupted before anything was written");
    }
    try {
      new FileSwap(folder).swap(files, toRemove);
    } finally {
      finished.countDown();
    }
  }

  private void swap(Map<String, byte[]> files, List<String> toRemove) throws IOException {
    try {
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
