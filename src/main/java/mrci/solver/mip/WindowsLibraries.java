package mrci.solver.mip;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * Loads OR-Tools from one copy that every run shares. Its own loader unpacks a copy for each run,
 * which Windows cannot delete while it is in use.
 */
final class WindowsLibraries {
  private static final String FOLDER = "ortools-win32-x86-64/";

  private WindowsLibraries() {}

  /** False on other systems, and wherever OR-Tools' own loader has to try. */
  static boolean load() {
    URL main = WindowsLibraries.class.getResource("/" + FOLDER + "jniortools.dll");
    if (main == null || !System.getProperty("os.name", "").startsWith("Windows")) {
      return false;
    }
    try {
      if (!(main.openConnection() instanceof JarURLConnection connection)) {
        return false;
      }
      List<Path> waiting = unpack(connection.getJarFile(), connection.getJarEntry().getCrc());
      // A library loads only after those that it needs, so the passes end when none is left to
      // load.
      boolean loadedAny = true;
      while (loadedAny) {
        loadedAny = waiting.removeIf(WindowsLibraries::loads);
      }
      return waiting.isEmpty();
    } catch (IOException | InvalidPathException e) {
      return false;
    }
  }

  private static List<Path> unpack(JarFile jar, long version) throws IOException {
    Path folder =
        Files.createDirectories(
            Path.of(
                    System.getProperty("mrci.cache", System.getProperty("java.io.tmpdir")),
                    "ortools-" + Long.toHexString(version))
                .toAbsolutePath());
    List<Path> libraries = new ArrayList<>();
    for (JarEntry entry : Collections.list(jar.entries())) {
      if (entry.getName().matches(FOLDER + "\\w+\\.dll")) {
        Path library = folder.resolve(entry.getName().substring(FOLDER.length()));
        if (library.toFile().length() != entry.getSize()) {
          Path fresh = library.resolveSibling(library.getFileName() + "." + System.nanoTime());
          try (InputStream bytes = jar.getInputStream(entry)) {
            Files.copy(bytes, fresh);
            Files.move(fresh, library, StandardCopyOption.ATOMIC_MOVE);
          } finally {
            Files.deleteIfExists(fresh);
          }
        }
        libraries.add(library);
      }
    }
    return libraries;
  }

  private static boolean loads(Path library) {
    try {
      System.load(library.toString());
      return true;
    } catch (UnsatisfiedLinkError e) {
      return false;
    }
  }
}
