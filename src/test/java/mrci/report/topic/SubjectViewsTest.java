package mrci.report.topic;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.inference.Statistic;
import mrci.input.ChoiceFiles;
import mrci.study.Study;
import mrci.study.groups.Comparison;
import mrci.testing.Fixtures;
import org.junit.jupiter.api.Test;

/** What the page's script is given about Ann, whose excess is 0.24. */
class SubjectViewsTest {
  private static final Study ANN = Fixtures.study(ChoiceFiles.read(Path.of("instances/tiny.csv")));

  private static JsonObject views(Optional<Comparison> comparison, Statistic... statistics) {
    return JsonParser.parseString(
            SubjectViews.json(
                ANN.indexer().library(),
                ANN.indices(),
                Stream.of(statistics)
                    .map(statistic -> ANN.test(ANN.nullModels().named("cpt"), 19, statistic))
                    .toList(),
                SubjectViews.groups(comparison)))
        .getAsJsonObject();
  }

  @Test
  void theStatisticIsTheMrciUnlessEveryTestIsOnTheExcess() {
    assertThat(views(Optional.empty()).get("statistic").getAsString()).isEqualTo("MRCI");
    JsonObject excess = views(Optional.empty(), Statistic.EXCESS);
    assertThat(excess.get("statistic").getAsString()).isEqualTo("excess");
    assertThat(excess.get("aboveFloor")).hasToString("[false]");
    assertThat(excess.get("nulls")).hasToString("[\"Prospect theory\"]");
    JsonObject both = views(Optional.empty(), Statistic.RAW, Statistic.EXCESS);
    assertThat(both.get("statistic").getAsString()).isEqualTo("MRCI");
    assertThat(both.get("aboveFloor")).hasToString("[false,true]");
  }

  @Test
  void aSubjectHasTheirExcessAtEachLevel() {
    Map<String, Dataset> levels = new LinkedHashMap<>();
    levels.put("early", ANN.data());
    levels.put("late", ANN.data());
    JsonObject views = views(Optional.of(Comparison.of(ANN, "block", levels, 9).require()));
    assertThat(views.get("groups"))
        .hasToString(
            "[[\"block: early, with an excess of 0.240\",\"block: late, with an excess of"
                + " 0.240\"]]");
    assertThat(
            views.getAsJsonArray("subjects").get(0).getAsJsonObject().get("excess").getAsDouble())
        .isEqualTo(0.24);
    assertThat(views.getAsJsonArray("rules").get(0).toString()).contains("MMn", "worst payoff");
  }

  @Test
  void theViewsHoldUpTo150000Menus() {
    assertThat(SubjectViews.fit(Collections.nCopies(50_000, ANN.indices().get(0)))).isTrue();
    assertThat(SubjectViews.fit(Collections.nCopies(50_001, ANN.indices().get(0)))).isFalse();
  }
}
