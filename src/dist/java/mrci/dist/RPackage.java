package mrci.dist;

import java.io.IOException;
import java.nio.file.Path;

/** Runs {@code R CMD build}, where R is installed. The rest of the build does not need it. */
public final class RPackage {
  private RPackage() {}

  /** Takes the package's folder, and the folder to write its archive to. */
  public static void main(String[] arguments) throws InterruptedException {
    try {
      System.exit(
          new ProcessBuilder("R", "CMD", "build", "--no-resave-data", arguments[0])
              .directory(Path.of(arguments[1]).toFile())
              .inheritIO()
              .start()
              .waitFor());
    } catch (IOException e) {
      System.out.println("R is not on the path, so its package was not built.");
    }
  }
}
