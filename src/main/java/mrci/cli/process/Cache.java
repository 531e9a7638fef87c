package mrci.cli.process;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;

/** The folder for what makes later runs faster. Any of it can be deleted at any time. */
public record Cache(Path folder) {
  /** The system property that names the folder. */
  public static final String PROPERTY = "mrci.cache";

  public static final Duration KEPT = Duration.ofDays(30);

  /** The folder may be one of the user's, so only files with these names are ever deleted. */
  private static final Pattern OURS =
      Pattern.compile(
          "(index|analyze)-[0-9a-f]+\\.(jsa|seal|lock)|hot-methods-[0-9a-f]+\\.json"
              + "|[0-9]+\\.options|training[0-9]+|ortools-[0-9a-f]+");

  /** The folder that a launcher or the user names, or else where the platform keeps caches. */
  public static Cache of(Properties system, Map<String, String> environment) {
    Function<String, Optional<String>> variable =
        name -> Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
    String home = system.getProperty("user.home", "");
    String caches =
        Terminal.isWindows(system)
            ? variable.apply("LOCALAPPDATA").orElse(home + "/AppData/Local")
            : system.getProperty("os.name", "").startsWith("Mac")
                ? variable.apply("HOME").orElse(home) + "/Library/Caches"
                : variable
                    .apply("XDG_CACHE_HOME")
                    .orElse(variable.apply("HOME").orElse(home) + "/.cache");
    return new Cache(
        Path.of(system.getProperty(PROPERTY, variable.apply("MRCI_CACHE").orElse(caches + "/mrci")))
            .toAbsolutePath());
  }

  /**
   * Deletes what is older than 30 days, and the archives of jars that are gone. The first line of a
   * seal names its jar.
   */
  public void clearOld(Instant now) {
    for (File file : ours()) {
      if (Instant.ofEpochMilli(file.lastModified()).isBefore(now.minus(KEPT))) {
        delete(file.toPath());
      } else if (file.getName().endsWith(".seal") && isOrphan(file.toPath())) {
        for (String kind : List.of(".jsa", ".lock", ".seal")) {
          delete(folder.resolve(file.getName().replace(".seal", kind)));
        }
      }
    }
  }

  /** Deletes all of ours, and the folder if that leaves it empty. */
  public void clear() {
    ours().forEach(file -> delete(file.toPath()));
    if (!Files.isSymbolicLink(folder) && Files.isDirectory(folder)) {
      folder.toFile().delete();
    }
  }

  private List<File> ours() {
    File[] files = folder.toFile().listFiles((unused, name) -> OURS.matcher(name).matches());
    return files == null ? List.of() : List.of(files);
  }

  private static boolean isOrphan(Path seal) {
    try {
      List<String> lines = Files.readAllLines(seal);
      return lines.size() > 1 && !new File(lines.get(0)).exists();
    } catch (IOException e) {
      return false;
    }
  }

  /** Java makes an archive read-only, and Windows then refuses to delete it. */
  public static void delete(Path path) {
    if (!Files.isSymbolicLink(path)) {
      path.toFile().setWritable(true);
    }
    FileUtils.deleteQuietly(path.toFile());
  }
}
