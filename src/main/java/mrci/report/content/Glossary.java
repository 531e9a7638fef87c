package mrci.report.content;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import mrci.inference.NullModel;
import mrci.input.signs.Placement;
import mrci.model.Model;
import mrci.report.table.Table;
import mrci.rule.Library;
import mrci.rule.Rule;
import mrci.study.TestSeries;

/** What the short names in tables stand for. */
public final class Glossary {

  /** What tables and figures call the twins. */
  public static final String TWINS = "Twins (simulated)";

  private Glossary() {}

  /** A rule's name, with its meaning if it is a published one. */
  public static String explainedRule(Library library, String name) {
    Rule rule = library.rule(name);
    return rule.source().isEmpty() ? name : name + " (pick " + rule.description() + ")";
  }

  /** What each rule of a library picks. */
  public static String rules(Library library) {
    return library.rules().names().stream()
        .map(name -> name + ": " + library.rule(name).description())
        .collect(Collectors.joining("; ", "What the rules pick. ", "."));
  }

  public static Table.Term nullModel(TestSeries series) {
    return new Table.Term(
        series.nullModel(), series.model().map(NullModel::label).orElse(series.nullModel()));
  }

  public static Table.Term model(Model model) {
    return new Table.Term(model.name(), model.label());
  }

  public static String explained(NullModel model) {
    return model.label() + meaning(model).map(text -> " (" + text + ")").orElse("");
  }

  /** What each null model is. Their labels hold commas and brackets, so semicolons part them. */
  public static String nullModels(List<NullModel> models) {
    return models.stream()
        .map(model -> model.label() + meaning(model).map(text -> ": " + text).orElse(""))
        .collect(Collectors.joining("; ", "The null models. ", "."));
  }

  private static Optional<String> meaning(NullModel model) {
    return Optional.of(model.description())
        .filter(text -> !text.isEmpty() && !text.equalsIgnoreCase(model.label()));
  }

  /** What the attention rules measure. */
  public static String lean(Optional<Placement> placement) {
    return placement
        .map(usual -> "a taste for or against " + usual.kind().phrase())
        .orElse("a taste for one position");
  }
}
