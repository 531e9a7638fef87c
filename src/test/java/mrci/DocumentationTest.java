package mrci;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocumentationTest {
  private static final Pattern JAVA_BLOCK =
      Pattern.compile("```java\n(.*?(?:class|record) (\\w+).*?)```", Pattern.DOTALL);
  private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]+)");

  @TempDir Path folder;

  @Test
  void theJavaExamplesCompileAndPrintWhatThePageSays() throws Exception {
    String page = Files.readString(Path.of("docs/java.md"));
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                folder.toString()));
    for (Matcher block = JAVA_BLOCK.matcher(page); block.find(); ) {
      arguments.add(
          Files.writeString(folder.resolve(block.group(2) + ".java"), block.group(1)).toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    PrintStream console = System.out;
    try (URLClassLoader examples =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      for (String program : List.of("Example", "Extended")) {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        examples
            .loadClass(program)
            .getMethod("main", String[].class)
            .invoke(null, (Object) new String[] {"instances/tiny.csv"});
        assertThat(page).contains("`" + printed.toString(StandardCharsets.UTF_8).strip() + "`");
      }
    } finally {
      System.setOut(console);
    }
  }

  @Test
  void everyLinkLeadsSomewhere() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      for (Path page :
          Stream.concat(docs, Stream.of(Path.of("README.md"), Path.of("instances/README.md")))
              .toList()) {
        assertThat(
                LINK.matcher(Files.readString(page))
                    .results()
                    .map(link -> page.resolveSibling(link.group(1))))
            .allSatisfy(target -> assertThat(target).exists());
      }
    }
  }
}
