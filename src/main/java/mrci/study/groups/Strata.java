package mrci.study.groups;

import java.util.Map;
import mrci.choice.Dataset;

/**
 * The levels of a column within which groups are compared.
 *
 * @param column the column; empty if there are no strata
 * @param cells for each level, the choices of the groups that have any there
 * @since 0.4.0
 */
public record Strata(String column, Map<String, Map<String, Dataset>> cells) {
  /** No strata. */
  public static final Strata NONE = new Strata("", Map.of());
}
