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

  private FolderLock() {}

  /**
   * A file's lock belongs to the whole process, so its threads take turns too.
   *
   * @return whether there was a lock; on a drive without any, the work is done all the same
   */
  static synchronized boolean hold(Path folder, Uninterrupted.Work work) throws IOException {
    Path file = folder.resolve(FILE);
    boolean started = false;
    boolean locked = false;
    for (int denied = 0; !started; ) {
      try (FileChannel held = open(file)) {
        locked = Locks.request(held, true) == Locks.Outcome.HELD;
        // The last holder removes the file, so the one that was opened may no longer be the lock.
        try (FileChannel present = open(file)) {
          started =
              !locked
                  || !file.getFileSystem().equals(FileSystems.getDefault())
                  || isLockedHere(present);
          if (started) {
            try {
              work.run();
            } finally {
              Files.deleteIfExists(file);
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
    return locked;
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
