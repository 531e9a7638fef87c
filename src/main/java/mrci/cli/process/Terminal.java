package mrci.cli.process;

import java.io.BufferedWriter;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.reflect.Field;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Properties;
import mrci.cli.host.HostChannel;
import mrci.study.Progress;

/**
 * Where results and notes go, whether a person is watching each, and whether R or Python takes them
 * instead.
 */
public record Terminal(
    Writer out, PrintWriter err, boolean outIsScreen, boolean errIsScreen, boolean hosted) {
  /** Java cannot tell which stream is a terminal, so the launcher says. */
  public static Terminal standard() {
    String screens = System.getProperty("mrci.terminals");
    boolean console = screens == null && hasConsole();
    return new Terminal(
        new BufferedWriter(
            new OutputStreamWriter(
                new FileOutputStream(results()),
                charset(System.getProperties(), "stdout", console)),
            1 << 16),
        new PrintWriter(
            new OutputStreamWriter(
                new FileOutputStream(FileDescriptor.err),
                charset(System.getProperties(), "stderr", true)),
            true),
        screens == null ? console : screens.contains("1"),
        screens == null ? console : screens.contains("2"),
        false);
  }

  /**
   * The JVM writes its own errors to stdout, so the Unix launcher keeps the real one apart for us.
   */
  private static FileDescriptor results() {
    Integer number = Integer.getInteger("mrci.results");
    if (number == null) {
      return FileDescriptor.out;
    }
    try {
      FileDescriptor descriptor = new FileDescriptor();
      Field field = FileDescriptor.class.getDeclaredField("fd");
      field.setAccessible(true);
      field.setInt(descriptor, number);
      return descriptor;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "This Java cannot be used through bin/mrci. Run java -jar mrci.jar.", e);
    }
  }

  /** UTF-8, except that a Windows console shows its own code page. */
  public static Charset charset(Properties system, String stream, boolean screen) {
    String name =
        system.getProperty(
            stream + ".encoding", system.getProperty("sun." + stream + ".encoding", "UTF-8"));
    return screen && isWindows(system) && Charset.isSupported(name)
        ? Charset.forName(name)
        : StandardCharsets.UTF_8;
  }

  public static boolean isWindows(Properties system) {
    return system.getProperty("os.name", "").startsWith("Windows");
  }

  /** From Java 22 on, a console may exist without being a terminal. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null
          && Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  /** Writes to stderr. */
  public void warn(String message) {
    err.println("mrci: " + harmless(message));
  }

  /** The same for what is no fault. R and Python show it at once. */
  public void note(String message) {
    if (err instanceof HostChannel host) {
      host.send("note", harmless(message));
    } else {
      warn(message);
    }
  }

  /** R and Python raise these as warnings of their own class. */
  public void warnOfMapping(String message) {
    if (err instanceof HostChannel host) {
      host.send("mapping", harmless(message.replaceFirst("^Warning: t", "T")));
    } else {
      warn(message);
    }
  }

  /** Users' text must not be able to steer the terminal. */
  private static String harmless(String message) {
    return message.replaceAll("[\\p{Cc}&&[^\\n]]", "?");
  }

  public Progress progress() {
    if (err instanceof HostChannel host) {
      return host;
    }
    return errIsScreen ? new ProgressBars(err) : Progress.NONE;
  }
}
