package mrci.model;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import mrci.choice.Subject;

/** Fits each model to each subject once, however many analyses ask. Safe for concurrent use. */
public final class Fits {
  private record Key(Subject subject, UtilityModel model) {}

  private final Map<Key, Fit> known = new ConcurrentHashMap<>();

  /** Starts with no fits. */
  public Fits() {}

  /** The fit of a model to a subject. */
  public Fit of(Subject subject, UtilityModel model) {
    Key key = new Key(subject, model);
    Fit fit = known.get(key);
    if (fit == null) {
      // Outside the map's lock, since a fit takes milliseconds.
      fit = model.fit(subject);
      known.put(key, fit);
    }
    return fit;
  }
}
