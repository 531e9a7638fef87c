package mrci.report.topic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ReferenceTest {
  @Test
  void aReferenceIsWrittenAsTextAndForBibtex() {
    List<Reference> cited = Reference.in("As in Seror (2026) and Benjamini and Hochberg (1995).");
    assertThat(cited.get(0).text())
        .startsWith("Benjamini, Y. and Hochberg, Y. (1995). Controlling")
        .endsWith("Series B, 57, 289-300.");
    assertThat(cited.get(0).bibtex())
        .startsWith("@article{benjamini1995,")
        .contains("pages = {289--300}");
    assertThat(cited.get(1).text()).endsWith("arXiv:2601.02964.");
    assertThat(cited.get(1).bibtex())
        .startsWith("@unpublished{seror2026,")
        .contains("note = {arXiv:2601.02964}");
  }
}
