package mrci.study.prediction;

import java.util.List;
import java.util.function.ToDoubleFunction;
import mrci.choice.Chances;
import mrci.choice.Subject;
import mrci.model.Model;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The chances that some models gave to a study's menus, each without the choices in its fold.
 *
 * @param problems the study's problems
 * @param chances for each subject, those of each model
 * @param folds for each subject, the fold of each menu under the models that are fitted
 * @since 0.4.0
 */
public record HeldOut(ProblemIndex problems, List<List<Chances>> chances, List<Folds> folds) {
  /**
   * The mean over subjects of one model's score less another's. With e for what a subject and
   * problem add to its error, A sums the squares of e's totals by subject, B those by problem, and
   * C the squares of e. The variance is the largest of A + B - C, A and B (Cameron, Gelbach and
   * Miller, 2011).
   */
  Estimated difference(
      List<Subject> subjects,
      int model,
      int reference,
      ToDoubleFunction<Score> score,
      double mean) {
    // A mean of sums over menus has an interval only for a score that is linear in the two.
    // Any constant in it cancels in a difference.
    double constant = score.applyAsDouble(new Score(0, 0));
    double ofBrier = score.applyAsDouble(new Score(1, 0)) - constant;
    double ofLogLoss = score.applyAsDouble(new Score(0, 1)) - constant;
    double bend =
        score.applyAsDouble(new Score(0.3, 0.7)) - constant - 0.3 * ofBrier - 0.7 * ofLogLoss;
    double size = Math.abs(constant) + Math.abs(ofBrier) + Math.abs(ofLogLoss);
    if (!Double.isFinite(bend) || Math.abs(bend) > 1e-9 * size) {
      return new Estimated(mean, Double.NaN, Double.NaN);
    }
    double[] byProblem = new double[problems.size()];
    double[] own = new double[problems.size()];
    double ofSubjects = 0;
    double ofCells = 0;
    for (int i = 0; i < subjects.size(); i++) {
      Subject subject = subjects.get(i);
      int[] problemOf = problems.of(subject);
      Chances first = chances.get(i).get(model);
      Chances second = chances.get(i).get(reference);
      for (int menu = 0; menu < problemOf.length; menu++) {
        double difference = 0;
        if (ofBrier != 0) {
          difference +=
              ofBrier
                  * (Score.brierAt(subject, first, menu) - Score.brierAt(subject, second, menu));
        }
        if (ofLogLoss != 0) {
          difference +=
              ofLogLoss
                  * (Score.logLossAt(subject, first, menu)
                      - Score.logLossAt(subject, second, menu));
        }
        own[problemOf[menu]] +=
            (difference - mean * (double) subject.trials(menu))
                / (double) subject.observations()
                / subjects.size();
      }
      double total = 0;
      for (int problem : problemOf) {
        total += own[problem];
        ofCells += own[problem] * own[problem];
        byProblem[problem] += own[problem];
        own[problem] = 0;
      }
      ofSubjects += total * total;
    }
    double a = ofSubjects * subjects.size() / (subjects.size() - 1.0);
    double b = StatUtils.sumSq(byProblem) * problems.size() / (problems.size() - 1.0);
    double margin =
        Estimated.student(Math.min(subjects.size(), problems.size()) - 1)
            * Math.sqrt(Math.max(a + b - ofCells, Math.max(a, b)));
    return new Estimated(mean, mean - margin, mean + margin);
  }

  /** The fold, from 0, in which a model predicted one of a subject's menus. */
  public int fold(int subject, Subject whose, Model model, int menu) {
    return model instanceof Averaged
        ? problems.fold(problems.of(whose.menus().get(menu)))
        : folds.get(subject).of(menu);
  }
}
