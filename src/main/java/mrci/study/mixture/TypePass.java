package mrci.study.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import mrci.choice.Chances;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.NullDistribution;
import mrci.inference.Sample;
import mrci.model.types.RuleTypes;
import mrci.model.types.TypeChances;
import mrci.model.types.Types;
import mrci.model.types.UtilityTypes;
import mrci.random.Seeds;
import mrci.rule.Library;
import mrci.study.Progress;
import mrci.study.Study;
import mrci.study.Workers;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a study's choices, which weighs every type for every subject. The mixture and the
 * averaged predictions both come from it.
 *
 * @param evidence for each subject, what each kind's list says. Data without lotteries have no
 *     utility types.
 */
public record TypePass(Deal index, List<Map<Kind, TypeEvidence>> evidence) {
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

  /** Each subject's held-out chances under one more list. */
  public static List<Chances> heldOut(Study study, Deal index, Types types) {
    ThreadLocal<TypeEvidence.Weigher> weigher =
        ThreadLocal.withInitial(() -> new TypeEvidence.Weigher(types, index, new float[0][]));
    List<Chances> chances =
        workers(study)
            .map(
                "reference",
                study.data().subjects(),
                subject -> weigher.get().weigh(subject, Unnamed.of(subject), List.of()).heldOut());
    weigher.remove();
    return chances;
  }

  /** No more threads than the heap has room for. */
  private static Workers workers(Study study) {
    return new Workers(
        (int)
            Math.max(
                1,
                Math.min(
                    study.workers().threads(),
                    Runtime.getRuntime().maxMemory() / BYTES_FOR_A_THREAD)),
        study.workers().progress());
  }

  public static RuleTypes ruleTypes(String lists, Library library) {
    return new RuleTypes(lists, TYPES, library);
  }

  public static Types utilityTypes(String lists, List<Menu> menus) {
    return utilityTypes(lists, menus, new Workers(1, Progress.NONE));
  }

  private static Types utilityTypes(String lists, List<Menu> menus, Workers workers) {
    return new UtilityTypes(
        lists,
        TYPES,
        menus.stream().map(Menu::withoutProblem).distinct().sorted().toList(),
        (count, job) -> workers.forEach("types", count, job));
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
        workers ->
            SharedTypes.of(utilityTypes(lists, index.menus(), workers), study.data(), workers));
  }

  public static TypePass of(
      Study study,
      Deal index,
      String lists,
      boolean withFollowers,
      Function<Workers, Types> utility) {
    Dataset data = study.data();
    Library library = study.indexer().library();

    Workers workers = workers(study);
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
    Map<Kind, Types> types = new EnumMap<>(Kind.class);
    if (data.kind() == Dataset.Kind.LOTTERIES) {
      types.put(Kind.UTILITY, utility.apply(workers));
    }
    RuleTypes rules = new RuleTypes(lists, TYPES, library);
    types.put(Kind.RULES, rules);
    types.put(Kind.POSITION, Types.ofPosition(lists, POSITION_TYPES));
    types.put(Kind.COIN, Types.coin());
    float[][] ruleWeights = new float[library.rules().size()][TYPES];
    for (int type = 0; type < TYPES; type++) {
      for (int rule = 0; rule < ruleWeights.length; rule++) {
        ruleWeights[rule][type] = (float) rules.weight(type, rule);
      }
    }
    RuleTypes fresh = new RuleTypes(lists + " afresh", followers, library);
    ThreadLocal<Map<Kind, TypeEvidence.Weigher>> weighers =
        ThreadLocal.withInitial(() -> new EnumMap<>(Kind.class));
    int subjects = data.subjects().size();
    // Subjects with the same menus are equally good hosts, so no name decides who gets which
    // follower.
    long[] designs =
        data.subjects().stream()
            .mapToLong(subject -> followers == 0 ? 0 : Unnamed.design(subject))
            .toArray();
    int[] ranks = new int[subjects];
    List<Integer> hosts =
        IntStream.range(0, subjects)
            .boxed()
            .sorted(Comparator.comparingLong(host -> designs[host]))
            .toList();
    IntStream.range(0, subjects).forEach(rank -> ranks[hosts.get(rank)] = rank);
    List<Map<Kind, TypeEvidence>> evidence =
        workers.map(
            "mixture",
            subjects,
            number -> {
              Subject subject = data.subjects().get(number);
              // Followers are dealt evenly, and share their host's pass over the menus.
              Unnamed sorted = Unnamed.of(subject);
              long rank = ranks[number];
              List<Subject> simulated =
                  followers(
                      subject,
                      fresh,
                      (int) (rank * followers / subjects),
                      (int) ((rank + 1) * followers / subjects));
              Map<Kind, TypeEvidence> own = new EnumMap<>(Kind.class);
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
                                          kind == Kind.RULES ? ruleWeights : new float[0][]))
                              .weigh(
                                  subject,
                                  sorted,
                                  kind == Kind.RULES || kind == Kind.UTILITY
                                      ? simulated
                                      : List.of())));
              return own;
            });
    weighers.remove();
    return new TypePass(index, evidence);
  }

  private static List<Subject> followers(Subject host, RuleTypes types, int first, int end) {
    if (first == end) {
      return List.of();
    }
    Subject plain = Unnamed.choices(host);
    Map<Menu, Integer> places = new HashMap<>();
    for (int menu = 0; menu < host.menus().size(); menu++) {
      places.putIfAbsent(host.menus().get(menu).withoutProblem(), menu);
    }
    int[] inHost = plain.menus().stream().mapToInt(menu -> places.getOrDefault(menu, 0)).toArray();
    int[] starts = host.menuStarts();
    List<TypeChances> chances = types.at(host.menus());
    List<Subject> followers = new ArrayList<>();
    for (int type = first; type < end; type++) {
      int own = type;
      Subject drawn =
          NullDistribution.of(
                  plain, Chances.of(plain.menus(), menu -> chances.get(inHost[menu]).of(own)))
              .clustered(FOLLOWERS_RHO)
              .subjects()
              .apply(Seeds.stream(type, "separation"));
      long[] counts = new long[starts[starts.length - 1]];
      for (int menu = 0; menu < inHost.length; menu++) {
        for (int option = 0; option < plain.menus().get(menu).size(); option++) {
          counts[starts[inHost[menu]] + option] = drawn.count(menu, option);
        }
      }
      followers.add(host.withCounts(counts));
    }
    return followers;
  }

  /** For some of the subjects, without one fold; or with the number of folds, on all. */
  public Shares shares(int[] subjects, int fold, @Nullable Shares near) {
    Kind[] kinds = Kind.values();
    double[][] logs = new double[subjects.length][kinds.length];
    for (int kind = 0; kind < kinds.length; kind++) {
      for (int i = 0; i < logs.length; i++) {
        logs[i][kind] = of(subjects[i], kinds[kind]).logLikelihoods()[fold];
      }
    }
    return new Shares(logs, near);
  }

  /** All subjects, in an order that depends only on their choices. */
  public int[] everyone() {
    Comparator<Integer> order = Comparator.comparingInt(unused -> 0);
    for (Kind kind : Kind.values()) {
      order = order.thenComparing(subject -> of(subject, kind).logLikelihoods(), Arrays::compare);
    }
    return IntStream.range(0, evidence.size())
        .boxed()
        .sorted(order)
        .mapToInt(subject -> subject)
        .toArray();
  }

  public TypeEvidence of(int subject, Kind kind) {
    return Objects.requireNonNull(evidence.get(subject).get(kind));
  }
}
