package mrci.study.mixture;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.model.types.TypeChances;
import mrci.model.types.Types;
import mrci.study.Progress;
import mrci.study.Workers;

/** A list of types whose chances at the menus that most subjects face are worked out once. */
public final class SharedTypes implements Types {
  /** About 40 MB of chances. */
  static final int KEPT_OPTIONS = 2400;

  private static final int MENUS_IN_A_JOB = 48;

  private final Types types;

  /** The threads that one subject may use: those that the other subjects leave idle. */
  private final Workers spare;

  private final Map<Menu, TypeChances> known = new HashMap<>();

  /** Keeps as many as fit of some menus, which come with the commonest first. */
  public SharedTypes(Types types, List<Menu> wanted, Workers workers, int spareThreads) {
    this.types = types;
    spare = new Workers(spareThreads, Progress.NONE);
    int widest = wanted.stream().mapToInt(Menu::size).max().orElse(1);
    List<Menu> common = wanted.subList(0, Math.min(wanted.size(), KEPT_OPTIONS / widest));
    Iterator<TypeChances> chances = workOut(common, type -> true, workers);
    common.forEach(menu -> known.put(menu, chances.next()));
  }

  /** Keeps the menus that several of a study's subjects face. */
  static SharedTypes of(Types types, Dataset data, Workers workers) {
    Map<Menu, int[]> faced = new LinkedHashMap<>();
    for (Subject subject : data.subjects()) {
      subject.menus().forEach(menu -> faced.computeIfAbsent(menu, unused -> new int[1])[0]++);
    }
    return new SharedTypes(
        types,
        faced.entrySet().stream()
            .filter(menu -> menu.getValue()[0] > 1)
            .sorted(Comparator.comparingInt(menu -> -menu.getValue()[0]))
            .map(Map.Entry::getKey)
            .toList(),
        workers,
        Math.max(1, workers.threads() / data.subjects().size()));
  }

  private Iterator<TypeChances> workOut(List<Menu> menus, IntPredicate wanted, Workers workers) {
    return workers
        .map(
            "types",
            (menus.size() + MENUS_IN_A_JOB - 1) / MENUS_IN_A_JOB,
            job ->
                types.at(
                    menus.subList(
                        job * MENUS_IN_A_JOB, Math.min(menus.size(), (job + 1) * MENUS_IN_A_JOB)),
                    wanted))
        .stream()
        .flatMap(List::stream)
        .iterator();
  }

  @Override
  public int size() {
    return types.size();
  }

  @Override
  public List<TypeChances> at(List<Menu> menus) {
    return at(menus, type -> true);
  }

  @Override
  public List<TypeChances> at(List<Menu> menus, IntPredicate wanted) {
    Iterator<TypeChances> others =
        workOut(menus.stream().filter(menu -> !known.containsKey(menu)).toList(), wanted, spare);
    return menus.stream()
        .map(menu -> known.containsKey(menu) ? known.get(menu) : others.next())
        .toList();
  }
}
