package mrci.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A change to the options, which can be tried and can be advised.
 *
 * @param changes the new value of each setting; an empty one drops it
 * @param filters the conditions to add
 */
record Remedy(Map<Setting, String> changes, List<String> filters) {
  static Remedy of(Setting setting, String value) {
    return new Remedy(Map.of(setting, value), List.of());
  }

  static Remedy where(List<String> conditions) {
    return new Remedy(Map.of(), conditions);
  }

  Remedy and(Setting setting, String value) {
    Map<Setting, String> more = new LinkedHashMap<>(changes);
    more.put(setting, value);
    return new Remedy(more, filters);
  }

  /** The changed options, for rows that have passed the filters and need no groups. */
  ReadOptions onKeptRows(ReadOptions options) {
    Map<Setting, String> settings = new HashMap<>(options.settings());
    changes.forEach(
        (setting, value) ->
            settings.compute(setting, (unused, old) -> value.isEmpty() ? null : value));
    settings.keySet().removeAll(List.of(Setting.BY, Setting.STRATA));
    return new ReadOptions(settings, List.of(), options.ignoreShapes(), false);
  }

  /** Such as "give --left-value 2 --right-value 1 instead", ready to paste. */
  String advice(ReadOptions present) {
    List<String> given = new ArrayList<>();
    List<String> dropped = new ArrayList<>();
    boolean replaces = false;
    for (Map.Entry<Setting, String> change : changes.entrySet()) {
      Setting setting = change.getKey();
      if (change.getValue().isEmpty()) {
        present.get(setting).ifPresent(value -> dropped.add(setting.option()));
      } else if (!present.get(setting).equals(Optional.of(change.getValue()))) {
        replaces |= present.has(setting);
        change.getValue().lines().forEach(value -> given.add(pasted(setting.option(), value)));
      }
    }
    filters.forEach(condition -> given.add(pasted("--where", condition)));
    return "give "
        + String.join(" ", given)
        + (replaces ? " instead" : "")
        + (dropped.isEmpty() ? "" : ", and drop " + String.join(" and ", dropped));
  }

  private static String pasted(String option, String value) {
    return option
        + " "
        + (value.matches("\\w([\\w.,=+]*\\w)?") ? value : "'" + value.replace("'", "'\\''") + "'");
  }
}
