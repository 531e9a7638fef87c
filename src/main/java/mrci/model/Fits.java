package mrci.model;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.rule.Library;
import org.jspecify.annotations.Nullable;

/**
 * Fits each model to each subject once, however many analyses ask. A fit is kept only as long as
 * its subject is, so simulated ones leave nothing behind. Safe for concurrent use.
 */
public final class Fits {
  /** A model, and the library if it looks at one. */
  private record Key(Model model, @Nullable Library library) {}

  private record Prepared(List<Menu> menus, Model.Trainer trainer) {}

  private final Library library;
  private final Map<Subject, Map<Key, Fitted>> known;

  /**
   * Subjects of one session, and refits of one subject, come one after another with the same menus.
   */
  @SuppressWarnings("ThreadLocalUsage") // What was prepared belongs to this library.
  private final ThreadLocal<Map<Model, Prepared>> prepared = ThreadLocal.withInitial(HashMap::new);

  /** Starts with no fits. Models of rules see the paper's. */
  public Fits() {
    this(Library.standard());
  }

  /**
   * The same with the library that models see.
   *
   * @since 0.3.0
   */
  public Fits(Library library) {
    this(library, Collections.synchronizedMap(new WeakHashMap<>()));
  }

  private Fits(Library library, Map<Subject, Map<Key, Fitted>> known) {
    this.library = library;
    this.known = known;
  }

  /**
   * The fits under another library. Those of models that ignore the library are shared.
   *
   * @since 0.3.0
   */
  public Fits under(Library other) {
    return new Fits(other, known);
  }

  /**
   * The library that models see.
   *
   * @since 0.3.0
   */
  public Library library() {
    return library;
  }

  /**
   * The fit of one of the paper's models to a subject.
   *
   * @deprecated Use {@link #fit}, which takes any model.
   */
  @Deprecated(since = "0.5.0")
  public Fit of(Subject subject, UtilityModel model) {
    return Fit.of(model, estimate(subject, model.model()));
  }

  /**
   * The fit of a model of two lotteries to a subject.
   *
   * @since 0.2.0
   * @deprecated Use {@link #fit} with a {@link LogitModel}.
   */
  @Deprecated(since = "0.5.0")
  public Estimate estimate(Subject subject, ChoiceModel model) {
    return Estimate.of(subject, model, fit(subject, new LogitModel(model)));
  }

  /**
   * The fit of any model to a subject.
   *
   * @since 0.3.0
   */
  public Fitted fit(Subject subject, Model model) {
    Key key = new Key(model, model.usesLibrary() ? library : null);
    Map<Key, Fitted> own = known.computeIfAbsent(subject, unused -> new ConcurrentHashMap<>(2));
    Fitted fit = own.get(key);
    if (fit == null) {
      // Outside any lock, since a fit takes milliseconds.
      fit = afresh(subject, model);
      own.put(key, fit);
    }
    return fit;
  }

  /**
   * The same without keeping it, for choices that will not come again.
   *
   * @since 0.3.0
   */
  public Fitted afresh(Subject subject, Model model) {
    Fitted fit = trainer(subject.menus(), model).fit(subject);
    if (!fit.chances().fit(subject)) {
      throw new IllegalStateException("Model " + model.name() + " gave the chances of other menus");
    }
    return fit;
  }

  private Model.Trainer trainer(List<Menu> menus, Model model) {
    Prepared last = prepared.get().get(model);
    if (last == null || !last.menus().equals(menus)) {
      last = new Prepared(menus, model.on(menus, library));
      prepared.get().put(model, last);
    }
    return last.trainer();
  }
}
