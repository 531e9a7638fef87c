package mrci.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import mrci.choice.InputException;
import mrci.choice.LotteryPair;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.model.fitting.Specification;

/**
 * A model of the chance of choosing the left lottery. mrci fits it to each subject, and makes a
 * plain and a clustered null model of it. Implementations are safe for concurrent use.
 *
 * @since 0.2.0
 */
public interface ChoiceModel {
  /** The name of the parameter that multiplies the log-odds, from 0 upwards. */
  String PRECISION = Specification.PRECISION;

  /** The name used in options and output. */
  String name();

  /** What the model is, as a phrase for a report, such as "expected utility". */
  String description();

  /** The parameters, in any number, without the precision. */
  List<Parameter> parameters();

  /** Prepares to evaluate some menus many times, on one thread. */
  LogOdds logOdds(List<LotteryPair> menus);

  /**
   * Whether the log-odds are multiplied by a fitted precision. They are then just the left
   * lottery's value less the right one's. A model with noise of its own says no.
   */
  default boolean hasPrecision() {
    return true;
  }

  /**
   * Whether the log-odds are one lottery's value less another's, whatever else is on offer. Only
   * then can the model take menus of three or more lotteries.
   *
   * @since 0.3.0
   */
  default boolean valuesLotteriesAlone() {
    return false;
  }

  /**
   * The parameters that these menus cannot identify. They keep their typical values, and are not
   * counted.
   */
  default List<String> unidentified(List<LotteryPair> menus) {
    return List.of();
  }

  /** What a reader of the estimates must know about this model on these menus. */
  default Optional<String> caveat(List<LotteryPair> menus) {
    return Optional.empty();
  }

  /** Whether the model is tested on a study with these menus without being asked for. */
  default boolean isRoutineFor(List<LotteryPair> menus) {
    return true;
  }

  /** The publication to cite, or an empty string. */
  default String source() {
    return "";
  }

  /**
   * The maximum-likelihood fit to a subject.
   *
   * @throws InputException if the subject did not choose between lotteries
   * @deprecated Use {@link Fits#fit} with a {@link LogitModel}.
   */
  @Deprecated(since = "0.5.0")
  default Estimate fit(Subject subject) {
    return Estimate.of(subject, this, new LogitModel(this).trainer(subject.menus()).fit(subject));
  }

  /**
   * The chance of left at each menu.
   *
   * @param values by name; a parameter that is absent has its typical value, and the precision 1
   * @throws InputException if a name is unknown, or a value is out of range
   */
  default List<Double> leftProbabilities(List<LotteryPair> menus, Map<String, Double> values) {
    return GivenParameters.chances(
            new LogitModel(this),
            menus.stream().map(pair -> Menu.of(pair.left(), pair.right())).toList(),
            values,
            parameters())
        .left();
  }

  /** A model on given menus. */
  interface LogOdds {
    /** Writes ln(p / (1 - p)) for each menu's chance p of left, at one value for each parameter. */
    void at(double[] parameters, double[] logOdds);
  }

  /**
   * A parameter and its bounds.
   *
   * @param name the name of its column
   * @param lower the lowest value
   * @param upper the highest value
   * @param typical a value at which to start, and to simulate by default
   */
  record Parameter(String name, double lower, double upper, double typical) {
    /** The bounds must be finite and distinct, and hold the typical value. */
    public Parameter {
      if (!(lower < upper && lower <= typical && typical <= upper && Double.isFinite(upper - lower))
          || name.equals(PRECISION)) {
        throw new IllegalArgumentException(
            "Parameter "
                + name
                + " needs finite bounds round its typical value, and a name other than "
                + PRECISION);
      }
    }
  }
}
