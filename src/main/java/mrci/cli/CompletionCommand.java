package mrci.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(
    description = "Print a completion script for bash and zsh.",
    footer = {"%nExample:", "  source <(mrci completion)"})
final class CompletionCommand implements Callable<Integer> {
  @ParentCommand private Main main;

  @Override
  public Integer call() throws IOException {
    Writer out = main.terminal().out();
    out.write(AutoComplete.bash("mrci", Main.fullParser(main.terminal())));
    out.flush();
    return 0;
  }
}
