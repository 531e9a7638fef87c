package mrci.cli.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

class HostTest {
  @Command(name = "index")
  static final class Options {
    @Option(names = "--where")
    List<String> where;

    @Option(names = "--left-value", paramLabel = "VALUES")
    String left;

    @Option(names = "--options")
    String options;

    @Option(names = "--join")
    String join;

    @Option(names = "--as")
    String as;

    @Option(names = "--out", paramLabel = "DIR")
    String out;

    @Option(names = "--summary", arity = "0..1")
    String summary;

    @Option(names = "--no-header")
    boolean bare;
  }

  private static final CommandSpec COMMAND = CommandSpec.forAnnotatedObject(new Options());

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "r;Give --left-value and --options.;Give left_value and options.",
        "r;--where leaves out your own rule.;where leaves out your own rule.",
        "r;Or give --join list.;Or give join = \"list\".",
        "r;leave such rows out with --where 'a!=it'\\''s'.;leave such rows out with where ="
            + " \"a!=it's\".",
        "python;Use --as instances, or give --no-header.;Use as_=\"instances\", or give"
            + " no_header=True.",
        "python;as in --options bus --left-value 1;as in options=\"bus\", left_value=1",
        "r;Missing required option: '--out=DIR';Missing required option: 'out = DIR'",
        "r;value '--other x' is odd. See 'mrci index --help'.;value '--other x' is odd. See"
            + " ?mrci_index."
      })
  void messagesAreInTheCallersSpelling(String language, String message, String said) {
    assertThat(new Dialect(language, COMMAND).say(message)).isEqualTo(said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "where/pair/arm/2/a, b/c/where/pair/x!/1/;--where=arm=a\\, b,c --where=x!=",
        "left_value/value//1/a,b;--left-value=a,b",
        "left_value/list//1/a,b;--left-value=a\\,b",
        "left_value/logical//1/TRUE/summary/logical//1/True/no_header/logical//1/FALSE;--summary"
            + " --left-value=TRUE",
        "options/list//2/bus/car;--options=bus|car",
        "join/pair/a/1/b/join/pair/c/1/d;--join=a=b,c=d",
        "data/list//2/~/-x/as_/value//1/~/out/value//1/~x;--as=~ --out=~x -- HOME -x"
      })
  void callsBecomeCommandLines(String words, String line) {
    assertThat(
            String.join(
                " ",
                new Call(
                        COMMAND,
                        new Dialect("r", COMMAND),
                        "HOME",
                        List.of(words.split("/", -1)).iterator())
                    .line()))
        .isEqualTo("index " + line);
  }
}
