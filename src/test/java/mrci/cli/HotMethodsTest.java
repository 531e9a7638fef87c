package mrci.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A name that is out of date would leave its loop to the quick compiler, without a word. */
class HotMethodsTest {
  static Stream<String> listed() throws IOException {
    return Pattern.compile("mrci/[^\"]+")
        .matcher(Files.readString(Path.of("src/main/resources/mrci/cli/hot-methods.json")))
        .results()
        .map(MatchResult::group)
        .distinct();
  }

  @ParameterizedTest
  @MethodSource("listed")
  void everyListedMethodExists(String name) throws ClassNotFoundException {
    String[] parts = name.replace('/', '.').split("\\.(?=[^.]*$)", -1);
    Class<?> outer = Class.forName(parts[0].replace("$*", ""));
    Stream<Class<?>> types =
        parts[0].endsWith("$*") ? Stream.of(outer.getDeclaredClasses()) : Stream.of(outer);
    assertThat(types.flatMap(type -> Stream.of(type.getDeclaredMethods())))
        .anyMatch(method -> method.getName().matches(parts[1].replace("*", ".*")));
  }
}
