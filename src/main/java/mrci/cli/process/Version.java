package mrci.cli.process;

import java.util.Objects;
import picocli.CommandLine;

/** The version, from the jar's manifest. */
public final class Version implements CommandLine.IVersionProvider {
  public static String number() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  @Override
  public String[] getVersion() {
    return new String[] {"mrci " + number()};
  }
}
