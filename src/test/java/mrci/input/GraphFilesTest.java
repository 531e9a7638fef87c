package mrci.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.rule.Library;
import mrci.solver.catalog.Solvers;
import mrci.testing.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphFilesTest {
  private static final String GRAPH =
      "c a path\np edge 12 3\nn 1 7\ne 1 2\ne 2 1\ne 2 3\r\n\ne 3 12\n";
  private static final String SETS = "c sets\np hs 5 3\n1 2 3\n3 4\n4 3\n";

  @TempDir Path folder;

  private Reading read(String name, byte[] bytes) throws IOException {
    return ChoiceFiles.read(
        List.of(Files.write(folder.resolve(name), bytes)), ReadOptions.defaults());
  }

  private Reading read(String text) throws IOException {
    return read("some.col", text.getBytes(StandardCharsets.UTF_8));
  }

  private static long optimum(Dataset data) {
    return Solvers.exact()
        .solve(Library.of(data).instance(data.subjects().get(0)), 0)
        .sumOfSquares();
  }

  @Test
  void anEdgeCountsOnceAndASetEachTime() throws IOException {
    Reading graph = read(GRAPH);
    assertThat(graph.data().subjects().get(0).id()).isEqualTo("some");
    assertThat(graph.data().ownRules()).containsExactlyInAnyOrder("1", "2", "3", "12");
    assertThat(optimum(graph.data())).isEqualTo(2 * 2 + 1);
    assertThat(String.join(" ", graph.messages()))
        .contains("weights of the vertices", "counts once");
    assertThat(read(GRAPH.replace("12 3", "12 4")).data()).isEqualTo(graph.data());
    assertThat(read("some.col", GRAPH.getBytes(StandardCharsets.UTF_16)).data())
        .isEqualTo(graph.data());
    assertThat(optimum(read(SETS).data())).isEqualTo(9);
    assertThat(String.join(" ", read(GRAPH.substring(0, GRAPH.length() - 2)).messages()))
        .contains("cut short");
    assertThat(read("p edge 64 1\ne 1 64").data().ownRules()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "p edge 65 1|e 1 2 # row 1, value 'p edge 65 1': each vertex is a rule, and 65 are beyond",
        "p edge 3 2|e 1 2 # promises 2 edges, and the file lists 1",
        "p edge 3 1|e 1 2|e 1 3 # row 3, value 'e 1 3': the header promises only 1",
        "p edge 3 2|e 1 2|e 1 # Was the file cut short",
        "p edge 3 1|e 0 2 # from 1 to 3",
        "p hs 3 1|1 4 # from 1 to 3",
        "p hs 3 1|1 x # 'x' is no whole number",
        "p hs 3 2|1 2 # promises 2 sets",
        "p cnf 3 1|1 2 0 # mrci reads graphs"
      })
  void aFaultIsNamed(String lines, String message) {
    assertThatThrownBy(() -> read(lines.replace('|', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aDamagedFileIsRefusedOrHasWhatItsHeaderSays() throws IOException {
    Random random = new Random(1);
    int accepted = 0;
    for (int trial = 0; trial < 1500; trial++) {
      StringBuilder text = new StringBuilder(trial % 2 == 0 ? GRAPH : SETS);
      for (int edits = 1 + random.nextInt(3); edits > 0 && text.length() > 0; edits--) {
        int at = random.nextInt(text.length());
        String put = String.valueOf("0129 \t\r\n\0ecpn-.,é".charAt(random.nextInt(17)));
        switch (random.nextInt(4)) {
          case 0 -> text.insert(at, put.repeat(1 + random.nextInt(2) * 25));
          case 1 -> text.replace(at, at + 1, put);
          case 2 -> text.deleteCharAt(at);
          default -> text.setLength(at);
        }
      }
      try {
        Reading reading = read(text.toString());
        Matcher header = Pattern.compile("p\\s+(\\w+)\\s+\\d+\\s+(\\d+)").matcher(text);
        assertThat(header.find()).isTrue();
        assertThat(
                Long.parseLong(header.group(2)) - reading.data().subjects().get(0).observations())
            .as("%s", text)
            .isBetween(0L, header.group(1).equals("hs") ? 0L : 2L);
        accepted++;
      } catch (InputException refused) {
        assertThat(refused).hasMessageContaining("some.col");
      }
    }
    assertThat(accepted).isBetween(50, 750);
  }

  @Test
  void thePublicGraphsHaveTheirKnownSizesAndOptima() {
    assertThat(optimum(ChoiceFiles.read(RealData.file("graphs/bremen50.hgr")))).isEqualTo(255);
    assertThat(
            Stream.of("queen8_8g.col", "MANN_a9.clq", "GEOM60.col", "stn45.hgr")
                .map(name -> ChoiceFiles.read(RealData.file("graphs/" + name)))
                .map(data -> data.subjects().get(0).observations()))
        .containsExactly(728L, 918L, 185L, 330L);
    Path large = RealData.file("graphs/myciel6g.col");
    assertThatThrownBy(() -> ChoiceFiles.read(large)).hasMessageContaining("95 are beyond");
  }
}
