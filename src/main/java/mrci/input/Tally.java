package mrci.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import org.jspecify.annotations.Nullable;

/** The counts of all files so far. */
final class Tally {
  private static final int NAMED_SUBJECTS = 5;

  /** A menu, shared by all who faced it, with a bit for each option that anyone has chosen. */
  static final class KnownMenu {
    final Menu menu;
    long chosen;

    private KnownMenu(Menu menu) {
      this.menu = menu;
    }
  }

  private final Map<String, Subject.Builder> subjects = new HashMap<>();
  private final Map<String, String> firstFiles = new HashMap<>();
  private final Set<String> inSeveralFiles = new TreeSet<>();
  private final Map<Menu, KnownMenu> menus = new HashMap<>();
  private final List<Reading.Origin> origins = new ArrayList<>();
  private final Set<String> ownRules = new TreeSet<>();
  private Dataset.@Nullable Kind kind;

  /** Admits a file whose layout can be combined with those before it. */
  void admit(Layout layout, Header header) {
    if (kind != null && kind != layout.kind()) {
      throw header.error(
          "this file is "
              + layout.name()
              + ", which cannot be combined with the files before it. Analyse it on its own.");
    }
    if (kind != null && kind != Dataset.Kind.ACTIVE_SETS && !ownRules.equals(layout.ownRules())) {
      throw header.error(
          "this file has the rule columns "
              + layout.ownRules()
              + ", and the files before it "
              + ownRules
              + ". Give all files the same rule columns.");
    }
    kind = layout.kind();
  }

  void addRules(Set<String> rules) {
    ownRules.addAll(rules);
  }

  Subject.Builder subject(String id, String file) {
    if (!firstFiles.computeIfAbsent(id, key -> file).equals(file)) {
      inSeveralFiles.add(id);
    }
    return subjects.computeIfAbsent(id, Subject::builder);
  }

  KnownMenu share(Menu menu) {
    return menus.computeIfAbsent(menu, KnownMenu::new);
  }

  void noteOrigin(KnownMenu known, int option, String location) {
    known.chosen |= 1L << option;
    origins.add(new Reading.Origin(known.menu, option, location));
  }

  boolean isEmpty() {
    return origins.isEmpty();
  }

  List<Reading.Origin> origins() {
    return origins;
  }

  Dataset dataset() {
    List<Subject> built =
        subjects.values().stream()
            .filter(subject -> subject.observations() > 0)
            .map(Subject.Builder::build)
            .toList();
    return new Dataset(Objects.requireNonNull(kind), built, List.copyOf(ownRules));
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (!inSeveralFiles.isEmpty()) {
      notes.add(
          "Ids that appear in more than one file are each taken as one subject: "
              + some(inSeveralFiles));
    }
    Set<String> empty = new TreeSet<>();
    subjects.forEach(
        (id, subject) -> {
          if (subject.observations() == 0) {
            empty.add(id);
          }
        });
    if (!empty.isEmpty()) {
      notes.add("Subjects with no choice left to analyse are left out: " + some(empty));
    }
    lookalikes(subjects.keySet())
        .ifPresent(
            ids -> notes.add("These ids look alike, and are taken as different subjects: " + ids));
    lookalikes(ownRules)
        .ifPresent(
            names ->
                notes.add("These names look alike, and are taken as different rules: " + names));
    return notes;
  }

  /**
   * Names that differ only in case, spacing, width, leading zeros or a final full stop are often
   * typing errors.
   */
  private static Optional<String> lookalikes(Set<String> names) {
    Map<String, String> first = new HashMap<>();
    Set<String> alike = new TreeSet<>();
    for (String name : names) {
      String other = first.putIfAbsent(Cells.looseKey(name), name);
      if (other != null) {
        alike.addAll(List.of(name, other));
      }
    }
    return alike.isEmpty() ? Optional.empty() : Optional.of(some(alike));
  }

  private static String some(Set<String> ids) {
    return ids.stream().limit(NAMED_SUBJECTS).map(Cells::quote).collect(Collectors.joining(", "))
        + (ids.size() > NAMED_SUBJECTS ? " and " + (ids.size() - NAMED_SUBJECTS) + " more." : ".");
  }
}
