package mrci.report.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mrci.choice.InputException;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * Writes a set of files into a folder, all or none. A list in the folder names the files that mrci
 * wrote there, and no other file is ever replaced or removed.
 */
public final class OutputFolder {
  private static final String MANIFEST = ".mrci-files";
  private static final Pattern ENTRY =
      Pattern.compile("([0-9a-f]{64})  ((?:tables/|figures/)?\\w[\\w.-]*)");

  private final Path folder;

  /**
   * Checks at once that the folder can take the files that a run is sure to write.
   *
   * @throws InputException if it cannot, or if one of those names is taken by someone else's file
   */
  public OutputFolder(Path folder, String... expected) {
    this.folder = folder;
    Path existing = folder.toAbsolutePath();
    while (existing.getParent() != null && !Files.exists(existing)) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new InputException(
          "--out "
              + folder
              + " cannot be used: "
              + existing
              + " is not a folder that you can write to.");
    }
    requireFree(List.of(expected), manifest());
  }

  /** Puts the files in place of those of an earlier run. */
  public void write(ReportFiles report) throws IOException {
    Map<String, String> earlier = manifest();
    requireFree(report.contents().keySet(), earlier);
    Map<String, byte[]> files = new LinkedHashMap<>();
    String manifest =
        report.contents().entrySet().stream()
            .map(file -> DigestUtils.sha256Hex(file.getValue()) + "  " + file.getKey() + "\n")
            .collect(Collectors.joining());
    files.put(MANIFEST, manifest.getBytes(StandardCharsets.UTF_8));
    files.putAll(report.contents());
    List<String> outdated = new ArrayList<>();
    for (Map.Entry<String, String> entry : earlier.entrySet()) {
      // A file that the user has edited since is theirs to remove.
      if (!files.containsKey(entry.getKey())
          && hasDigest(folder.resolve(entry.getKey()), entry.getValue())) {
        outdated.add(entry.getKey());
      }
    }
    Files.createDirectories(folder);
    FileSwap.run(folder, files, outdated);
  }

  private static boolean hasDigest(Path file, String digest) throws IOException {
    return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
        && DigestUtils.sha256Hex(Files.readAllBytes(file)).equals(digest);
  }

  private void requireFree(Collection<String> names, Map<String, String> earlier) {
    for (String name : names) {
      Path file = folder.resolve(name);
      Path parent = Objects.requireNonNullElse(file.getParent(), folder);
      boolean ours =
          earlier.containsKey(name) && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS);
      boolean blocked = Files.exists(parent) && !Files.isDirectory(parent);
      if (blocked || (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !ours)) {
        throw new InputException(
            (blocked ? parent : file)
                + " is in the way, and mrci did not write it. Move it, or choose another --out.");
      }
    }
  }

  private Map<String, String> manifest() {
    Map<String, String> digests = new HashMap<>();
    Path manifest = folder.resolve(MANIFEST);
    try {
      for (String line :
          Files.isRegularFile(manifest) ? Files.readAllLines(manifest) : List.<String>of()) {
        Matcher entry = ENTRY.matcher(line);
        if (entry.matches()) {
          digests.put(entry.group(2), entry.group(1));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return digests;
  }
}
