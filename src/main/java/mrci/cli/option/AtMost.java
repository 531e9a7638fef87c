package mrci.cli.option;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an option as a size: a whole number, or a list of them, from 1 to a limit. The help states
 * the limit, and a command refuses anything else before it reads a file.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface AtMost {
  public int value();
}
