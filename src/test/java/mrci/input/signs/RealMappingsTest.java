package mrci.input.signs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import mrci.choice.Dataset;
import mrci.choice.Lottery;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.testing.RealStudies;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * How often the signs catch a real study that has been spoilt. The manual quotes what this prints.
 */
class RealMappingsTest {
  static Set<String> studies() {
    return RealStudies.names();
  }

  @ParameterizedTest
  @MethodSource("studies")
  void aRightMappingDrawsNoWarning(String name) {
    assertThat(RealStudies.read(name, text -> text).warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      value = {
        "frey~value 1 --right-value 0~value 0 --right-value 1~--left-value 1 --right-value 0"
            + " instead",
        "tom~-loss~loss~--left 'gain@0.5|-loss@0.5' instead",
        "stewart~x@p%|0@rest --right y@q%~x@q%|0@rest --right y@p%~--left 'x@p%|0@rest' --right"
            + " 'y@q%|0@rest' instead",
        "zhou-hey~value 1 --right-value 2~value 2 --right-value 1~--left-value 1 --right-value 2"
            + " instead"
      })
  void aWrongMappingGetsItsRemedy(String name, String right, String wrong, String remedy) {
    assertThat(RealStudies.read(name, text -> text.replace(right, wrong)).warnings())
        .anyMatch(warning -> warning.contains(remedy));
  }

  private static Lottery changed(Lottery lottery, boolean unsigned) {
    List<Lottery.Outcome> outcomes = lottery.outcomes();
    return new Lottery(
        IntStream.range(0, lottery.size())
            .mapToObj(
                k ->
                    unsigned
                        ? new Lottery.Outcome(
                            outcomes.get(k).payoff().abs(), outcomes.get(k).probability())
                        : new Lottery.Outcome(
                            outcomes.get(k).payoff(),
                            outcomes.get(lottery.size() - 1 - k).probability()))
            .toList());
  }

  private static Dataset spoilt(Dataset data, String how) {
    Random random = new Random(1);
    Map<Menu, Menu> menus = new HashMap<>();
    return data.withSubjects(
        data.subjects().stream()
            .map(
                subject -> {
                  Subject.Builder copy = Subject.builder(subject.id());
                  for (int menu = 0; menu < subject.menus().size(); menu++) {
                    Menu shown =
                        menus.computeIfAbsent(
                            subject.menus().get(menu),
                            own ->
                                how.matches("unsigned|crossed")
                                    ? Menu.of(
                                        own.offered().stream()
                                            .map(
                                                lottery -> changed(lottery, how.equals("unsigned")))
                                            .toList())
                                    : Menu.of(own.offered()));
                    for (int option = 0; option < shown.size(); option++) {
                      for (long trial = 0; trial < subject.count(menu, option); trial++) {
                        copy.add(
                            shown,
                            how.equals("reversed")
                                ? shown.size() - 1 - option
                                : how.equals("scrambled") ? random.nextInt(shown.size()) : option,
                            1);
                      }
                    }
                  }
                  return copy.build();
                })
            .toList());
  }

  @ParameterizedTest
  @CsvSource({"reversed,13", "scrambled,11", "unsigned,6", "crossed,7"})
  void mostCorruptionsAreCaught(String how, int least) {
    List<String> caught = new ArrayList<>();
    List<String> missed = new ArrayList<>();
    for (String name : RealStudies.names()) {
      Dataset data = RealStudies.data(name);
      if (!how.matches("unsigned|crossed")
          || data.menus().stream()
              .flatMap(menu -> menu.offered().stream())
              .anyMatch(lottery -> !changed(lottery, how.equals("unsigned")).equals(lottery))) {
        (new Responses(spoilt(data, how)).isSuspect() ? caught : missed).add(name);
      }
    }
    System.out.println("Mappings " + how + ": caught " + caught.size() + ", missed " + missed);
    assertThat(caught).hasSizeGreaterThanOrEqualTo(least);
  }
}
