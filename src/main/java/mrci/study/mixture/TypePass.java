package mrci.study.mixture;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import mrci.choice.Chances;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.NullDistribution;
import mrci.inference.Sample;
import mrci.model.Model;
import mrci.model.types.RuleTypes;
import mrci.model.types.TypeChances;
import mrci.model.types.Types;
import mrci.model.types.UtilityTypes;
import mrci.random.Seeds;
import mrci.rule.Library;
import mrci.study.Study;
import mrci.study.Workers;

/**
 * One pass over a study's choices, which weighs every type for every subject. The mixture and the
 * averaged predictions both come from it.
 *
 * @param evidence for each subject, what each kind's list says. Data without lotteries have no
 *     utility types.
 */
public record TypePass(Deal index, List<Map<Model.Kind, TypeEvidence>> evidence) {
  /**
   * The name of the lists that the product uses. Any other gives lists from the same distributions.
   */
  public static final String STANDARD = "types";

  private static final int TYPES = 2048;
  private static final int POSITION_TYPES = 256;

  // The separation rests on this many simulated rule followers, or on fewer where they would face
  // too many menus in all.
  private static final int FOLLOWERS = 1000;
  private static final int FEWEST_FOLLOWERS = 100;
  private static final double FOLLOWERS_MENUS = 1e6;
  private static final double FOLLOWERS_RHO = 0.5;

  private static final long BYTES_FOR_A_THREAD = 96L << 20;

  public static Types ruleTypes(String lists, Library library) {
    return new RuleTypes(lists, TYPES, library);
  }

  public static Types utilityTypes(String lists, List<Menu> menus) {
    return new UtilityTypes(lists, TYPES, menus);
  }

  /**
   * With {@code withFollowers}, it also weighs the simulated rule followers behind the separation.
   */
  public static TypePass of(Study study, Deal index, String lists, boolean withFollowers) {
    return of(
        study,
        index,
        lists,
        withFollowers,
        workers -> SharedTypes.of(utilityTypes(lists, index.menus()), study.data(), workers));
  }

  public static TypePass of(
      Study study,
      Deal index,
      String lists,
      boolean withFollowers,
      Function<Workers, Types> utility) {
    Dataset data = study.data();
    Library library = study.indexer().library();

    Workers workers =
        new Workers(
            (int)
                Math.max(
                    1,
                    Math.min(
                        study.workers().threads(),
                        Runtime.getRuntime().maxMemory() / BYTES_FOR_A_THREAD)),
            study.workers().progress());
    int followers =
        !withFollowers
            ? 0
            : (int)
                Math.max(
                    FEWEST_FOLLOWERS,
                    Math.min(
                        FOLLOWERS,
                        FOLLOWERS_MENUS
                            / Sample.of(data.subjects(), subject -> subject.menus().size())
                                .mean()));
    Map<Model.Kind, Types> types = new EnumMap<>(Model.Kind.class);
    if (data.kind() == Dataset.Kind.LOTTERIES) {
      types.put(Model.Kind.UTILITY, utility.apply(workers));
    }
    RuleTypes rules = new RuleTypes(lists, TYPES, library);
    types.put(Model.Kind.RULES, rules);
    types.put(Model.Kind.BASELINE, Types.ofPosition(lists, POSITION_TYPES));
    float[][] ruleWeights = new float[library.rules().size()][TYPES];
    for (int type = 0; type < TYPES; type++) {
      for (int rule = 0; rule < ruleWeights.length; rule++) {
        ruleWeights[rule][type] = (float) rules.weight(type, rule);
      }
    }
    RuleTypes fresh = new RuleTypes(lists + " afresh", followers, library);
    ThreadLocal<Map<Model.Kind, TypeEvidence.Weigher>> weighers =
        ThreadLocal.withInitial(() -> new EnumMap<>(Model.Kind.class));
    int subjects = data.subjects().size();
    List<Map<Model.Kind, TypeEvidence>> evidence =
        workers.map(
            "mixture",
            subjects,
            number -> {
              Subject subject = data.subjects().get(number);
              // Followers are dealt evenly, and share their host's pass over the menus.
              List<Subject> simulated =
                  followers(
                      subject,
                      fresh,
                      (int) ((long) number * followers / subjects),
                      (int) ((number + 1L) * followers / subjects));
              Map<Model.Kind, TypeEvidence> own = new EnumMap<>(Model.Kind.class);
              types.forEach(
                  (kind, list) ->
                      own.put(
                          kind,
                          weighers
                              .get()
                              .computeIfAbsent(
                                  kind,
                                  unused ->
                                      new TypeEvidence.Weigher(
                                          list,
                                          index,
                                          kind == Model.Kind.RULES ? ruleWeights : new float[0][]))
                              .weigh(
                                  subject, kind == Model.Kind.BASELINE ? List.of() : simulated)));
              return own;
            });
    weighers.remove();
    return new TypePass(index, evidence);
  }

  private static List<Subject> followers(Subject host, RuleTypes types, int first, int end) {
    List<Subject> followers = new ArrayList<>();
    List<TypeChances> chances = first == end ? List.of() : types.at(host.menus());
    for (int type = first; type < end; type++) {
      int own = type;
      followers.add(
          NullDistribution.of(host, Chances.of(host.menus(), menu -> chances.get(menu).of(own)))
              .clustered(FOLLOWERS_RHO)
              .subjects()
              .apply(Seeds.stream(type, "separation")));
    }
    return followers;
  }

  public TypeEvidence of(int subject, Model.Kind kind) {
    return Objects.requireNonNull(evidence.get(subject).get(kind));
  }
}
