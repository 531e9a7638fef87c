package mrci.cli;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;
import mrci.cli.process.Cache;
import mrci.cli.process.WarmUp;
import mrci.cli.process.WindowsArguments;
import mrci.report.folder.Locks;
import mrci.report.table.TableFormat;
import mrci.report.topic.index.ChoiceTables;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.io.file.StandardDeleteOption;

/**
 * The JVM's tuning and its class-data archive, for every launcher and package. They run this first,
 * with the user's own Java options, so that a JVM which cannot start says why.
 */
public final class Tuning {
  /** An archive that could not be made is tried again after this long. */
  private static final long RETRY_MILLIS = 24 * 60 * 60 * 1000L;

  /** The exit status where Java runs, but the file of options cannot be written. */
  private static final int UNWRITTEN = 4;

  private static final String JAVA =
      String.join(File.separator, System.getProperty("java.home"), "bin", "java");

  private final Path jar;
  private final Path cache;
  private final boolean analysis;
  private final List<String> options = new ArrayList<>();

  private Tuning(Path jar, Path cache, boolean analysis) {
    this.jar = jar;
    this.cache = cache;
    this.analysis = analysis;
  }

  /**
   * Takes a file to write, and then mrci's own arguments. The file gets Java's options for that
   * command, below three comments: the size and the path of the archive, the path of Java, and a
   * file without which these options would fail. Where nothing can be kept, it gets fewer options,
   * and all results are the same.
   */
  public static void main(String[] arguments) throws IOException {
    // Only the launcher for Windows gives none, and hands them over in another way.
    List<String> words =
        arguments.length > 1
            ? List.of(arguments).subList(1, arguments.length)
            : List.of(WindowsArguments.of(System.getProperties(), System.getenv()));
    String command = words.isEmpty() ? "" : words.get(0);
    Charset charset = Charset.forName(System.getProperty("native.encoding"));
    List<String> options = new ArrayList<>(memoryOptions());
    // The tuning is for mrci's own loops. A user's solver gets Java's usual compiler.
    boolean plugged = words.stream().anyMatch(word -> word.matches("--plugin(=.*)?"));
    if (plugged) {
      options.addAll(
          List.of("-XX:FreqInlineSize=325", "-XX:MaxInlineLevel=15", "-XX:InlineSmallCode=2500"));
    }
    String heading = "# Untuned, since the cache cannot be used.";
    String needed = JAVA;
    try {
      Path jar = Path.of(System.getProperty("java.class.path")).toAbsolutePath().normalize();
      Path cache = Cache.of(System.getProperties(), System.getenv()).folder();
      if (charset.newEncoder().canEncode(cache.toString())) {
        Files.createDirectories(cache);
        Tuning tuning = new Tuning(jar, cache, command.equals("analyze"));
        heading = "#" + tuning.addArchive(words.contains("--quiet"));
        if (!plugged
            && List.of("analyze", "index", "predict", "mixture", "problems").contains(command)) {
          needed = tuning.chooseCompilers().toString();
        }
        options.addAll(tuning.options);
        options.add("-D" + Cache.PROPERTY + "=" + cache);
      }
    } catch (IOException | UncheckedIOException | InvalidPathException e) {
      heading = "# Untuned, since the cache failed.";
    }
    StringBuilder text = new StringBuilder(String.join("\n# ", heading, JAVA, needed)).append('\n');
    for (String option : options) {
      text.append('"').append(option.replace("\\", "\\\\").replace("\"", "\\\"")).append("\"\n");
    }
    try {
      replace(Path.of(arguments[0]), text.toString().getBytes(charset));
    } catch (IOException | InvalidPathException e) {
      System.err.println(
          "Cannot write to " + new File(arguments[0]).getParent() + ": " + e.getMessage());
      System.exit(UNWRITTEN);
    }
  }

  private static List<String> memoryOptions() {
    List<String> options = new ArrayList<>();
    StringBuilder own = new StringBuilder();
    for (String variable :
        List.of("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")) {
      own.append(System.getenv(variable));
    }
    if (!own.toString().matches("(?s).*\\+Use\\w*GC.*")) {
      options.add("-XX:+UseSerialGC");
    }
    // On Linux, large pages spare most of the page faults of a fresh heap.
    if (System.getProperty("os.name").equals("Linux")
        && Files.isDirectory(Path.of("/sys/kernel/mm/transparent_hugepage"))) {
      options.add("-XX:+UseTransparentHugePages");
    }
    return options;
  }

  private Path chooseCompilers() throws IOException {
    byte[] methods = resource("hot-methods.json");
    Path directives =
        cache.resolve("hot-methods-" + Integer.toHexString(Arrays.hashCode(methods)) + ".json");
    if (!Files.exists(directives) || !Arrays.equals(Files.readAllBytes(directives), methods)) {
      replace(directives, methods);
    }
    for (String line :
        new String(resource("quick.options"), StandardCharsets.UTF_8).split("\n", -1)) {
      if (line.startsWith("-")) {
        options.add(line);
      }
    }
    options.add("-XX:CompilerDirectivesFile=" + directives);
    return directives;
  }

  /** An analysis has its own archive, which would be too large for the other commands. */
  private String addArchive(boolean quiet) throws IOException {
    String name =
        (analysis ? "analyze-" : "index-")
            + Integer.toHexString((jar + System.getProperty("java.home")).hashCode());
    Path archive = cache.resolve(name + ".jsa");
    Path seal = cache.resolve(name + ".seal");
    // Commands in one pipeline start together, and only one need prepare.
    try (FileChannel lock =
        FileChannel.open(
            cache.resolve(name + ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      Locks.request(lock, true);
      boolean due =
          !Files.exists(archive)
              && System.currentTimeMillis() - seal.toFile().lastModified() > RETRY_MILLIS;
      if (due
          || !Arrays.equals(
              Files.exists(seal) ? Files.readAllBytes(seal) : null, fingerprint(archive))) {
        if (!quiet) {
          System.err.println("mrci: preparing a faster start, once...");
        }
        Cache.delete(archive);
        Files.deleteIfExists(archive);
        // Earlier releases kept their cache beside the jar, where an uninstall leaves it behind.
        Path earlier = jar.resolveSibling("cache");
        if (Files.exists(earlier) && !Files.isSameFile(earlier, cache)) {
          new Cache(earlier).clear();
        }
        new Cache(cache).clearOld(Instant.now());
        train(archive);
        replace(seal, fingerprint(archive));
      }
    }
    if (!Files.exists(archive)) {
      return "";
    }
    options.add("-XX:SharedArchiveFile=" + archive);
    return " " + Files.size(archive) + " " + archive;
  }

  /**
   * Changes with the Java, the jar, or any byte of the archive. A damaged one would crash the JVM.
   */
  private byte[] fingerprint(Path archive) throws IOException {
    CRC32 sum = new CRC32();
    if (Files.exists(archive)) {
      try (InputStream bytes = new FileInputStream(archive.toFile())) {
        byte[] buffer = new byte[1 << 20];
        for (int read = bytes.read(buffer); read >= 0; read = bytes.read(buffer)) {
          sum.update(buffer, 0, read);
        }
      }
    }
    return (jar
            + "\n"
            + List.of(
                System.getProperty("java.vm.version"),
                Files.size(jar),
                jar.toFile().lastModified(),
                Files.exists(archive),
                sum.getValue()))
        .getBytes(StandardCharsets.UTF_8);
  }

  private void train(Path archive) throws IOException {
    Path scratch = Files.createTempDirectory(cache, "training");
    try {
      Path study =
          Files.writeString(
              scratch.resolve("study.csv"),
              TableFormat.CSV.text(ChoiceTables.choices("", WarmUp.sample(), false)));
      Path classes = scratch.resolve("classes");
      Path fresh = scratch.resolve("archive");
      List<String> run =
          new ArrayList<>(
              List.of(
                  "-XX:DumpLoadedClassList=" + classes,
                  "-XX:TieredStopAtLevel=1",
                  Main.class.getName()));
      // Java 17 can crash on a list of classes that several threads wrote.
      run.addAll(
          analysis
              ? List.of(
                  "analyze", "--threads=1", "--draws=19", "--out=" + scratch.resolve("report"))
              : List.of("index"));
      run.add(study.toString());
      if (java(run)
          && java(
              List.of(
                  "-Xshare:dump",
                  "-XX:SharedClassListFile=" + classes,
                  "-XX:SharedArchiveFile=" + fresh))) {
        fresh.toFile().setWritable(true);
        Files.move(fresh, archive, StandardCopyOption.REPLACE_EXISTING);
      }
    } finally {
      PathUtils.deleteDirectory(scratch, StandardDeleteOption.OVERRIDE_READ_ONLY);
    }
  }

  private boolean java(List<String> arguments) throws IOException {
    List<String> command =
        new ArrayList<>(List.of(JAVA, "-XX:+SuppressFatalErrorMessage", "-cp", jar.toString()));
    command.addAll(memoryOptions());
    command.addAll(arguments);
    try {
      return new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(Redirect.DISCARD)
              .start()
              .waitFor()
          == 0;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private static byte[] resource(String name) throws IOException {
    try (InputStream bytes = Objects.requireNonNull(Tuning.class.getResourceAsStream(name))) {
      return bytes.readAllBytes();
    }
  }

  /** In one step, since another run may be reading the file. */
  private static void replace(Path file, byte[] content) throws IOException {
    Path fresh = file.resolveSibling(file.getFileName() + "." + System.nanoTime());
    Files.move(Files.write(fresh, content), file, StandardCopyOption.ATOMIC_MOVE);
  }
}
