package mrci.report.folder;

import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLockInterruptionException;
import java.nio.file.Path;

/**
 * Locks on files, which keep two runs apart where the drive has them. Some network drives have
 * none.
 */
public final class Locks {
  /** What became of a request for a lock. */
  public enum Outcome {
    /** This process holds it, until the channel is closed. */
    HELD,
    /** Another process holds it. */
    TAKEN,
    /** The drive has no locks. */
    UNAVAILABLE
  }

  private Locks() {}

  /** Asks for the lock on a file that is open for writing, and waits for it if told to. */
  public static Outcome request(FileChannel file, boolean wait) throws IOException {
    try {
      return (wait ? file.lock() : file.tryLock()) == null ? Outcome.TAKEN : Outcome.HELD;
    } catch (ClosedChannelException | FileLockInterruptionException e) {
      throw e;
    } catch (IOException e) {
      return Outcome.UNAVAILABLE;
    }
  }

  /** What the user is told where a folder's drive has none. */
  static String note(Path folder) {
    return "The drive of "
        + folder
        + " has no file locks, so mrci wrote there without one. Do not let two runs write into that"
        + " folder at once.";
  }
}
