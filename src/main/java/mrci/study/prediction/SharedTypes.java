package mrci.study.prediction;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.model.types.TypeChances;
import mrci.model.types.Types;
import mrci.study.Workers;

/** A list of types whose chances at the menus that most subjects face are worked out once. */
final class SharedTypes implements Types {
  /** About 40 MB of chances. */
  static final int KEPT_OPTIONS = 2400;

  private static final int MENUS_IN_A_JOB = 48;

  private final Types types;
  private final Map<Menu, TypeChances> known = new HashMap<>();

  SharedTypes(Types types, Dataset data, Workers workers) {
    this.types = types;
    Map<Menu, int[]> faced = new LinkedHashMap<>();
    data.subjects()
        .forEach(
            subject ->
                subject
                    .menus()
                    .forEach(menu -> faced.computeIfAbsent(menu, unused -> new int[1])[0]++));
    List<Menu> common =
        faced.entrySet().stream()
            .filter(menu -> menu.getValue()[0] > 1)
            .sorted(Comparator.comparingInt(menu -> -menu.getValue()[0]))
            .limit(KEPT_OPTIONS / data.largestMenu())
            .map(Map.Entry::getKey)
            .toList();
    Iterator<Menu> menus = common.iterator();
    workers
        .map(
            "types",
            (common.size() + MENUS_IN_A_JOB - 1) / MENUS_IN_A_JOB,
            job ->
                types.at(
                    common.subList(
                        job * MENUS_IN_A_JOB, Math.min(common.size(), (job + 1) * MENUS_IN_A_JOB))))
        .forEach(block -> block.forEach(chances -> known.put(menus.next(), chances)));
  }

  @Override
  public int size() {
    return types.size();
  }

  @Override
  public List<TypeChances> at(List<Menu> menus) {
    Iterator<TypeChances> others =
        types.at(menus.stream().filter(menu -> !known.containsKey(menu)).toList()).iterator();
    return menus.stream()
        .map(menu -> known.containsKey(menu) ? known.get(menu) : others.next())
        .toList();
  }
}
