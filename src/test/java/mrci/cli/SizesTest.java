package mrci.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import mrci.cli.command.Commands;
import mrci.cli.option.Sizes;
import mrci.cli.process.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.OptionSpec;

class SizesTest {
  @Test
  void everySizeOfEveryCommandStatesALimitAndIsRefusedBeyondIt() {
    Map<String, String> required =
        new HashMap<>(
            Map.of(
                "analyze",
                "--out=x",
                "explain",
                "--subject=ann",
                "robustness",
                "--check=size",
                "power",
                "--model=rrm",
                "accuracy",
                "--solvers=greedy",
                "simulate",
                "--model=rrm",
                "replicate",
                "--out=x",
                "design",
                "--problems=1",
                "export",
                "--as=lp",
                "verify",
                "--certificate=x"));
    required.put("generate", "--family=graph");
    Commands.all(Terminal.standard())
        .getSubcommands()
        .forEach(
            (name, command) -> {
              for (OptionSpec option : command.getCommandSpec().options()) {
                if (List.of(int.class, Integer.class).contains(option.auxiliaryTypes()[0])) {
                  int limit =
                      Sizes.limit(option)
                          .orElseThrow(() -> new AssertionError(name + " " + option.longestName()));
                  String line =
                      (name
                                  + (command.getCommandSpec().positionalParameters().isEmpty()
                                      ? ""
                                      : " absent.csv")
                                  + " "
                                  + required.getOrDefault(name, ""))
                              .replace(option.longestName() + "=1", "")
                              .strip()
                          + " "
                          + option.longestName();
                  String stated = String.format(Locale.ROOT, "%,d", limit);
                  assertThat(Run.of(line, limit + 1).err())
                      .contains(option.longestName(), "beyond the limit of " + stated);
                  assertThat(Run.of(line, 0).err()).contains("must be at least 1");

                  assertThat(Run.ok(name, "--help").out().replaceAll("\\s+", " "))
                      .contains("At most " + stated);
                }
              }
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "power instances/holt-laury.csv --model rrm --subjects 1000000 --repetitions"
            + " 1,2,3,4,5,6,7,8,9,10,11",
        "power instances/holt-laury.csv --model rrm --repetitions 1000000000",
        "power instances/holt-laury.csv --model rrm --subjects 1000000 --draws 1000000",
        "simulate --model rrm --subjects 1000000 --problems 1000000",
        "simulate --model rrm --repetitions 1000000000",
        "simulate --model rrm --repetitions 10000000 --per-trial",
        "robustness instances/tiny.csv --check size --datasets 100000 --draws 1000000"
      })
  void soIsAProductOfSizes(String line) {
    Run run = Run.of(line);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("beyond the limit of");
  }

  @Test
  void soIsALongList() {
    assertThat(Run.of("power", Run.TINY, "--model rrm --repetitions", "1,".repeat(100) + 1).err())
        .contains("101 values, beyond the limit of 100");
  }
}
