package mrci.study.mixture;

import java.util.List;
import mrci.choice.Menu;
import mrci.choice.Subject;

/** A study's problems, numbered and dealt into folds. */
public interface Deal {
  /** The distinct menus. */
  List<Menu> menus();

  /** The problem of each of a subject's menus. */
  int[] of(Subject subject);

  /** The number of folds. */
  int folds();

  /** The fold of a problem. */
  int fold(int problem);
}
