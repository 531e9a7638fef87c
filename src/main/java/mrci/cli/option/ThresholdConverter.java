package mrci.cli.option;

import java.math.BigDecimal;
import picocli.CommandLine;

/** Reads a threshold as an exact decimal of a sane size. */
public final class ThresholdConverter implements CommandLine.ITypeConverter<BigDecimal> {
  @Override
  public BigDecimal convert(String text) {
    if (!text.matches("([0-9]{1,30}\\.?[0-9]{0,30}|\\.[0-9]{1,30})([eE][+-]?[0-9]{1,2})?")) {
      throw new CommandLine.TypeConversionException(
          "'" + text + "' is not a number of 0 or more, such as 0.1");
    }
    return new BigDecimal(text);
  }
}
