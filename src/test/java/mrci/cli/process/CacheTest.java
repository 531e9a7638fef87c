package mrci.cli.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CacheTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "Linux, , , /home/.cache/mrci",
    "Linux, MRCI_CACHE, '', /home/.cache/mrci",
    "Linux, XDG_CACHE_HOME, /x, /x/mrci",
    "Mac OS X, , , /home/Library/Caches/mrci",
    "Mac OS X, MRCI_CACHE, /x, /x",
    "Windows 11, LOCALAPPDATA, /x, /x/mrci",
    "Windows 11, , , /home/AppData/Local/mrci"
  })
  void eachPlatformHasItsPlace(String platform, String variable, String value, String expected) {
    Properties system = new Properties();
    system.putAll(Map.of("os.name", platform, "user.home", "/home"));
    assertThat(Cache.of(system, variable == null ? Map.of() : Map.of(variable, value)).folder())
        .isEqualTo(Path.of(expected));
  }

  @Test
  void onlyOurOldAndOrphanedFilesAreCleared() throws IOException {
    Instant now = Instant.parse("2026-06-30T00:00:00Z");
    Map<String, Integer> days =
        Map.of(
            "index-a.jsa",
            31,
            "index-b.jsa",
            29,
            "index-b.seal",
            29,
            "notes.txt",
            99,
            "analyze-c.jsa",
            1,
            "analyze-c.seal",
            1);
    for (Map.Entry<String, Integer> file : days.entrySet()) {
      Path jar = folder.resolve(file.getKey().startsWith("index") ? "notes.txt" : "gone.jar");
      Files.setLastModifiedTime(
          Files.writeString(folder.resolve(file.getKey()), jar + "\nsum"),
          FileTime.from(now.minus(Duration.ofDays(file.getValue()))));
    }
    new Cache(folder).clearOld(now);
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("index-b.jsa", "index-b.seal", "notes.txt");
    new Cache(folder).clear();
    assertThat(folder.toFile().list()).containsExactly("notes.txt");
  }
}
