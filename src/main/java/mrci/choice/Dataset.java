package mrci.choice;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The subjects of a study.
 *
 * @param kind what the menus hold
 * @param subjects the subjects, which are put in the natural order of their ids
 * @param ownRules the names of the rules whose recommendations come with the menus
 */
public record Dataset(Kind kind, List<Subject> subjects, List<String> ownRules) {
  /** What the menus of a dataset hold. */
  public enum Kind {
    /** Two or more lotteries. */
    LOTTERIES,
    /** Options of any kind, judged by the user's own rules. */
    OPTIONS,
    /** Only the active rules of each observation: a menu has one option, which they recommend. */
    ACTIVE_SETS
  }

  /** Needs at least one subject, and distinct ids. */
  public Dataset {
    List<Subject> sorted = new ArrayList<>(subjects);
    sorted.sort((a, b) -> NaturalOrder.compare(a.id(), b.id()));
    for (int i = 1; i < sorted.size(); i++) {
      if (sorted.get(i).id().equals(sorted.get(i - 1).id())) {
        throw new IllegalArgumentException("Two subjects have the id " + sorted.get(i).id());
      }
    }
    if (sorted.isEmpty()) {
      throw new IllegalArgumentException("A dataset needs at least one subject");
    }
    subjects = List.copyOf(sorted);
    ownRules = List.copyOf(ownRules);
  }

  /** The same kind of data with other subjects. */
  public Dataset withSubjects(List<Subject> others) {
    return new Dataset(kind, others, ownRules);
  }

  /** The subject with an id. */
  public Subject subject(String id) {
    for (Subject subject : subjects) {
      if (subject.id().equals(id)) {
        return subject;
      }
    }
    String first = subjects.stream().limit(5).map(Subject::id).collect(Collectors.joining(", "));
    throw new InputException(
        "There is no subject '"
            + id
            + "'. The ids are "
            + first
            + (subjects.size() > 5 ? ", ..." : "."));
  }

  /**
   * The distinct menus of all subjects.
   *
   * @since 0.2.0
   */
  public List<Menu> menus() {
    Set<Menu> menus = new LinkedHashSet<>();
    subjects.forEach(subject -> menus.addAll(subject.menus()));
    return List.copyOf(menus);
  }

  /**
   * Whether any subject faced a problem more than once.
   *
   * @since 0.2.0
   */
  public boolean repeatsProblems() {
    return subjects.stream().anyMatch(subject -> subject.observations() > subject.problems());
  }

  /** The number of options in the largest menu. */
  public int largestMenu() {
    int largest = 0;
    for (Subject subject : subjects) {
      largest = Math.max(largest, subject.largestMenu());
    }
    return largest;
  }

  /**
   * One subject, with only the own rules that recommend something to them.
   *
   * @since 0.4.0
   */
  public Dataset alone(Subject subject) {
    return new Dataset(
        kind,
        List.of(subject),
        subject.menus().stream()
            .flatMap(menu -> menu.recommenders().stream())
            .distinct()
            .sorted()
            .toList());
  }
}
