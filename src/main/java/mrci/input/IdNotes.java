package mrci.input;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mrci.input.table.Cells;

/** Signs that one id stands for several people, or several ids for one. */
final class IdNotes {
  private static final int NAMED = 5;

  /** Two people under one id have twice the usual number of choices, less what they left out. */
  private static final double FAR_MORE = 1.8;

  private static final int MIN_SURPLUS = 5;
  private static final Pattern PLACEHOLDER =
      Pattern.compile("NaN|nan|NULL|null|None|N/A|<NA>|#[A-Z/0]+[!?]?");

  private final Collection<Person> people;
  private final List<String> notes = new ArrayList<>();

  private IdNotes(Collection<Person> people) {
    this.people = people;
  }

  /** {@code comparable} says whether subjects should have similar numbers of choices. */
  static List<String> of(Collection<Person> people, Set<String> ownRules, boolean comparable) {
    IdNotes ids = new IdNotes(people);
    ids.name(
        "Ids that appear in more than one file are each taken as one subject: ",
        Person::isInSeveralFiles);
    ids.name(
        "Subjects with no choice left to analyse are left out: ",
        person -> person.choices().observations() == 0);
    ids.name(
        "These ids look like missing values, and each is taken as one subject: ",
        person -> PLACEHOLDER.matcher(person.id()).matches());
    ids.contradictions();
    if (comparable) {
      ids.outsized();
    }
    lookalikes(
            "These ids look alike, and are taken as different subjects: ",
            people.stream().map(Person::id).collect(Collectors.toSet()))
        .ifPresent(ids.notes::add);
    lookalikes("These names look alike, and are taken as different rules: ", ownRules)
        .ifPresent(ids.notes::add);
    return ids.notes;
  }

  private void contradictions() {
    people.stream()
        .filter(person -> person.contradiction().isPresent())
        .min(Comparator.comparing(Person::id))
        .ifPresent(
            example -> {
              Person.Contradiction found = example.contradiction().orElseThrow();
              name(
                  "These ids have contradictory traits, such as the "
                      + found.trait()
                      + " "
                      + Cells.quote(found.first())
                      + " and "
                      + Cells.quote(found.second())
                      + " of "
                      + Cells.quote(example.id())
                      + ", and may each stand for different people: ",
                  person -> person.contradiction().isPresent());
            });
  }

  private void outsized() {
    long[] sizes =
        people.stream()
            .mapToLong(person -> person.choices().observations())
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    long usual = sizes[(sizes.length - 1) / 2];
    name(
        "These ids have far more choices than the usual "
            + usual
            + ", and may each stand for different people: ",
        person ->
            (double) person.choices().observations()
                >= Math.max(FAR_MORE * (double) usual, (double) (usual + MIN_SURPLUS)));
  }

  /**
   * Names that differ only in case, spacing, width, leading zeros or a final full stop are often
   * typing errors.
   */
  static Optional<String> lookalikes(String lead, Set<String> names) {
    Map<String, String> first = new HashMap<>();
    SortedSet<String> alike = new TreeSet<>();
    for (String name : names) {
      String other = first.putIfAbsent(Cells.looseKey(name), name);
      if (other != null) {
        alike.addAll(List.of(name, other));
      }
    }
    return alike.isEmpty() ? Optional.empty() : Optional.of(lead + some(alike));
  }

  private void name(String lead, Predicate<Person> condition) {
    add(
        lead,
        people.stream()
            .filter(condition)
            .map(Person::id)
            .collect(Collectors.toCollection(TreeSet::new)));
  }

  private void add(String lead, SortedSet<String> names) {
    if (!names.isEmpty()) {
      notes.add(lead + some(names));
    }
  }

  static String some(SortedSet<String> names) {
    return names.stream().limit(NAMED).map(Cells::quote).collect(Collectors.joining(", "))
        + (names.size() > NAMED ? " and " + (names.size() - NAMED) + " more." : ".");
  }
}
