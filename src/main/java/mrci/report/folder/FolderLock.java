package mrci.report.folder;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.locks.LockSupport;

/** Lets one run at a time look at a folder and change it. Others wait, which takes milliseconds. */
final class FolderLock {
  private static final String FILE = ".mrci-lock";

  private static final int RETRIES = 100;

  /** What is done under the lock. */
  interface Work {
    void run() throws IOException;
  }

  private FolderLock() {}

  /** A file's lock belongs to the whole process, so its threads take turns too. */
  static synchronized void hold(Path folder, Work work) throws IOException {
    Path file = folder.resolve(FILE);
    boolean started = false;
    for (int denied = 0; !started; ) {
      try (FileChannel held = open(file)) {
        held.lock();
        // The last holder removes the file, so the one that was opened may no longer be the lock.
        try (FileChannel present = open(file)) {
          started = !file.getFileSystem().equals(FileSystems.getDefault()) || isLockedHere(present);
          if (started) {
            try {
              work.run();
            } finally {
              Files.delete(file);
            }
          }
        }
      } catch (AccessDeniedException e) {
        // Windows refuses to open a file while it is being removed.
        if (started || ++denied == RETRIES) {
          throw e;
        }
        LockSupport.parkNanos(10_000_000);
      }
    }
  }

  private static FileChannel open(Path file) throws IOException {
    return FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
  }

  private static boolean isLockedHere(FileChannel channel) throws IOException {
    try {
      channel.tryLock();
      return false;
    } catch (OverlappingFileLockException e) {
      return true;
    }
  }
}
