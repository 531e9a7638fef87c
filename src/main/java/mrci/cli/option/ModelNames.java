package mrci.cli.option;

import java.util.Iterator;
import mrci.model.Model;
import mrci.model.Models;

/** The names of the models, for help and completion. */
public final class ModelNames implements Iterable<String> {
  public static final String HELP =
      "ev, eu, cpt, rd or tk92, which may end in -contextual, -side and -dominance; or rrm or"
          + " rrm-shrunk";

  @Override
  public Iterator<String> iterator() {
    return Models.all().stream().map(Model::name).iterator();
  }
}
