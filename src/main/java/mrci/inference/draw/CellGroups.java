package mrci.inference.draw;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.rule.Library;
import mrci.solver.Instance;
import mrci.solver.Structure;

/** The structure of all the choices that a subject could have made, and the group of each. */
public final class CellGroups {
  private final Structure structure;
  private final int[][] groups;

  public CellGroups(Library library, Subject subject) {
    List<Menu> menus = subject.menus();
    groups = new int[menus.size()][];
    for (int menu = 0; menu < groups.length; menu++) {
      groups[menu] = new int[menus.get(menu).size()];
    }
    long[] sets = library.activeSets(subject);
    long[] covered = new long[sets.length];
    int kept = 0;
    for (long set : sets) {
      covered[kept] = set;
      kept += set == 0 ? 0 : 1;
    }
    structure = new Structure(library.rules(), Arrays.copyOf(covered, kept));
    int cell = 0;
    for (int[] options : groups) {
      for (int option = 0; option < options.length; option++) {
        options[option] = sets[cell] == 0 ? -1 : structure.groupOf(sets[cell]);
        cell++;
      }
    }
  }

  public Structure structure() {
    return structure;
  }

  /** The subject's own choices at some of their menus, if there are any. */
  public Optional<Instance> instance(Subject subject, IntPredicate included) {
    long[] counts = new long[structure.groups()];
    boolean any = false;
    for (int menu = 0; menu < groups.length; menu++) {
      if (included.test(menu)) {
        any = true;
        for (int option = 0; option < groups[menu].length; option++) {
          if (groups[menu][option] >= 0) {
            counts[groups[menu][option]] += subject.count(menu, option);
          }
        }
      }
    }
    if (!any) {
      return Optional.empty();
    }
    Instance.Builder instance = Instance.builder(structure.rules());
    for (int group = 0; group < counts.length; group++) {
      instance.add(structure.activeSet(group), counts[group]);
    }
    return Optional.of(instance.build());
  }

  /** The group of an option; -1 if no rule covers it. */
  public int of(int menu, int option) {
    return groups[menu][option];
  }
}
