package mrci.cli.command;

import java.io.IOException;
import java.io.Writer;
import java.util.concurrent.Callable;
import mrci.cli.process.Terminal;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    description = "Print a completion script for bash and zsh.",
    footer = {"%nExample:", "  source <(mrci completion)"})
final class CompletionCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    Terminal terminal = Commands.terminal(spec);
    Writer out = terminal.out();
    out.write(AutoComplete.bash("mrci", Commands.all(terminal)));
    out.flush();
    return 0;
  }
}
