package mrci.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mrci.choice.Dataset;
import mrci.input.ChoiceFiles;
import mrci.input.ReadOptions;

/** Other people's data, in the folder that MRCI_DATA names. */
public final class RealData {
  private static final Map<String, Dataset> STUDIES = new HashMap<>();

  private RealData() {}

  /** Skips the test where the data are not to be had. */
  public static Path file(String name) {
    String folder = System.getenv("MRCI_DATA");
    assumeTrue(
        folder != null && !folder.isEmpty(),
        "MRCI_DATA is unset, so the real studies are not available");
    Path file = Path.of(folder, name);
    assumeTrue(Files.exists(file), "MRCI_DATA has no " + name);
    return file;
  }

  /** One of cpc18, cpc18-ignore-shapes and bbs. */
  public static synchronized Dataset study(String name) {
    Path file = file(name.equals("bbs") ? "bbs/dataset.csv" : "cpc18/raw.csv.gz");
    return STUDIES.computeIfAbsent(
        name,
        key ->
            ChoiceFiles.read(
                    List.of(file),
                    name.endsWith("shapes")
                        ? ReadOptions.defaults().ignoringShapes()
                        : ReadOptions.defaults())
                .data());
  }

  public static List<Map<String, String>> rows(String name) {
    return Csv.read(file(name));
  }
}
