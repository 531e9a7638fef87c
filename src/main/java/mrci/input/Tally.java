package mrci.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.input.file.RuleFile;
import mrci.input.layout.Layout;
import mrci.input.table.Header;
import org.jspecify.annotations.Nullable;

/** The counts of all files so far. */
final class Tally {
  private record Id(String id, String lab) {
    // Written out, since the generated methods take long to link at start-up.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Id that && id.equals(that.id) && lab.equals(that.lab);
    }

    @Override
    public int hashCode() {
      return 31 * id.hashCode() + lab.hashCode();
    }
  }

  /** A menu, shared by all who faced it, with a bit for each option that anyone has chosen. */
  static final class KnownMenu {
    final Menu menu;
    long chosen;
    private @Nullable Map<List<Integer>, KnownMenu> reordered;

    private @Nullable List<String> traits;
    private @Nullable KnownMenu judged;

    /** Its domain, and whether it has a dominated lottery. */
    String trait(int which) {
      if (traits == null) {
        traits = List.of(menu.domain().label(), String.valueOf(menu.dominated() != 0));
      }
      return traits.get(which);
    }

    private KnownMenu(Menu menu) {
      this.menu = menu;
    }
  }

  private final Map<Id, Person> people = new LinkedHashMap<>();
  private final Map<Menu, KnownMenu> menus = new HashMap<>();
  private final Origins origins = new Origins();
  private final Set<String> ownRules = new TreeSet<>();
  private final RuleFile ruleFile = new RuleFile();
  private final Levels levels = new Levels(Setting.BY);
  private final Levels strata = new Levels(Setting.STRATA);
  private final Clues clues = new Clues();
  private Dataset.@Nullable Kind kind;
  private Set<String> ownModels = Set.of();

  /** Admits a file whose layout can be combined with those before it. */
  void admit(Layout layout, Set<String> models, Header header) {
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
    if (kind != null && !ownModels.equals(models)) {
      throw header.error(
          "this file has the model columns "
              + models
              + ", and the files before it "
              + ownModels
              + ". Give all files the same model columns.");
    }
    ownModels = models;
    kind = layout.kind();
    addRules(layout.ownRules());
  }

  void addRules(Set<String> rules) {
    ownRules.addAll(rules);
  }

  /** Labs may number their subjects independently, so the same id in two of them is two people. */
  Person person(String id, String lab, String file) {
    Person person = people.computeIfAbsent(new Id(id, lab), key -> new Person(id, file));
    person.seenIn(file);
    return person;
  }

  KnownMenu share(Menu menu) {
    return menus.computeIfAbsent(menu, KnownMenu::new);
  }

  /**
   * The menu in the order shown. With {@code asShown}, its own rules already recommend places on
   * the screen.
   */
  KnownMenu reordered(KnownMenu known, List<Integer> order, boolean asShown) {
    if (known.reordered == null) {
      known.reordered = new HashMap<>(4);
    }
    return known.reordered.computeIfAbsent(
        order,
        unused -> {
          Menu shown = known.menu.reordered(order);
          Map<String, Integer> places = new HashMap<>();
          ownRules.forEach(
              rule -> known.menu.recommendation(rule).ifPresent(place -> places.put(rule, place)));
          return share(asShown ? shown.withRecommendations(places) : shown);
        });
  }

  RuleFile ruleFile() {
    return ruleFile;
  }

  /** A menu as it was shown, with the recommendations of any rule file. */
  KnownMenu judged(KnownMenu known) {
    if (known.judged == null) {
      known.judged =
          ruleFile.names().isEmpty() ? known : share(ruleFile.judged(known.menu, ownRules));
    }
    return known.judged;
  }

  private Set<String> allRules() {
    Set<String> all = new TreeSet<>(ownRules);
    all.addAll(ruleFile.names());
    return all;
  }

  void noteOrigin(KnownMenu known, int option, String location, long row, String subject) {
    known.chosen |= 1L << option;
    origins.add(known.menu, option, location, row, subject);
  }

  boolean isEmpty() {
    return origins.isEmpty();
  }

  List<Reading.Origin> origins() {
    return origins;
  }

  Clues clues() {
    return clues;
  }

  Levels strata() {
    return strata;
  }

  Map<String, Map<String, Dataset>> strata(String column, List<String> notes) {
    return strata.divide(column, levels, this::dataset, notes);
  }

  Levels levels() {
    return levels;
  }

  Dataset dataset() {
    return dataset(
        people.values().stream().collect(Collectors.toMap(person -> person, Person::choices)));
  }

  Map<String, Dataset> groups(String column, Optional<String> reference, List<String> notes) {
    return levels.groups(column, reference, this::dataset, notes);
  }

  private Dataset dataset(Map<Person, Subject.Builder> choices) {
    Set<String> shared = sharedIds();
    List<Subject> built = new ArrayList<>();
    people.forEach(
        (key, person) -> {
          Subject.Builder own = choices.get(person);
          if (own != null && own.observations() > 0) {
            Subject subject = own.buildBeside(built.isEmpty() ? null : built.get(built.size() - 1));
            built.add(
                shared.contains(key.id()) ? subject.withId(key.id() + "/" + key.lab()) : subject);
          }
        });
    return new Dataset(Objects.requireNonNull(kind), built, List.copyOf(allRules()));
  }

  private SortedSet<String> sharedIds() {
    Set<String> seen = new HashSet<>();
    return people.keySet().stream()
        .map(Id::id)
        .filter(id -> !seen.add(id))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  List<String> notes() {
    List<String> notes = IdNotes.of(people.values(), allRules(), kind != Dataset.Kind.ACTIVE_SETS);
    SortedSet<String> shared = sharedIds();
    if (!shared.isEmpty()) {
      notes.add(
          "Ids that appear in several locations or sessions are different subjects, named"
              + " ID/LOCATION: "
              + IdNotes.some(shared));
    }
    return notes;
  }
}
