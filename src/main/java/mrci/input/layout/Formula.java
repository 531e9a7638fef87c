package mrci.input.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import mrci.choice.InputException;
import mrci.input.table.Cells;
import mrci.input.table.Header;
import mrci.input.table.Limits;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Exact arithmetic on columns and numbers, with + - * / and brackets. A % divides the product
 * before it by 100. Names may hold any of these signs, so the longest text that names a column is
 * one.
 */
final class Formula {
  private static final String SIGNS = "+-*/()%";
  private static final Pattern NUMBER = Pattern.compile("[0-9.]+([eE][+-]?[0-9]+)?");

  /** The numbers of the current row. */
  interface Values {
    /** {@code percent} says that the formula divides this cell by 100. */
    BigFraction of(int column, boolean percent);
  }

  private interface Node {
    BigFraction value(Values values, boolean percent);
  }

  private final String text;
  private final Header header;
  private final Supplier<String> place;
  private final List<Integer> columns = new ArrayList<>();
  private final Node root;
  private boolean computes;
  private int at;

  /** {@code place} says where the text stands. */
  Formula(String text, Header header, Supplier<String> place) {
    this.text = text;
    this.header = header;
    this.place = place;
    if (text.length() > Limits.FORMULA_CHARS) {
      throw fault(
          "a term is beyond the limit of "
              + Limits.FORMULA_CHARS
              + " characters. Compute it in a column of its own.");
    }
    root = sum(0);
    if (at < text.length()) {
      throw fault(
          Cells.quote(text.substring(at))
              + " is left over. Check the brackets, and write * between factors.");
    }
  }

  List<Integer> columns() {
    return columns;
  }

  /** Whether it is just the name of a column. */
  boolean isColumn() {
    return !computes;
  }

  /**
   * @throws ArithmeticException on a division by 0, or a number beyond the limit
   */
  BigFraction value(Values values) {
    return root.value(values, false);
  }

  private Node sum(int depth) {
    Node sum = product(depth);
    for (char sign = accept("+-"); sign != 0; sign = accept("+-")) {
      sum = combined(sum, product(depth), sign == '+' ? BigFraction::add : BigFraction::subtract);
    }
    return sum;
  }

  private Node product(int depth) {
    Node product = factor(depth);
    for (char sign = accept("*/%"); sign != 0; sign = accept("*/%")) {
      Node before = product;
      product =
          sign == '%'
              ? (values, percent) -> before.value(values, true).divide(100)
              : combined(
                  before, factor(depth), sign == '*' ? BigFraction::multiply : BigFraction::divide);
    }
    return product;
  }

  private static Node combined(Node first, Node second, BinaryOperator<BigFraction> operator) {
    return (values, percent) -> {
      BigFraction result =
          operator.apply(first.value(values, percent), second.value(values, percent));
      if (Math.max(result.getNumerator().bitLength(), result.getDenominator().bitLength())
          > Limits.FORMULA_BITS) {
        throw new ArithmeticException();
      }
      return result;
    };
  }

  private Node factor(int depth) {
    if (depth > Limits.FORMULA_DEPTH) {
      throw fault(
          "brackets and signs nest beyond the limit of "
              + Limits.FORMULA_DEPTH
              + ". Compute the term in a column of its own.");
    }
    for (int end = text.length(); end > at; end--) {
      String name =
          end == text.length() || SIGNS.indexOf(text.charAt(end)) >= 0
              ? Cells.clean(text.substring(at, end))
              : "";
      if (NUMBER.matcher(name).matches() || (!name.isEmpty() && header.has(name))) {
        at = end;
        return operand(name);
      }
    }
    char sign = accept("+-(");
    if (sign == 0) {
      String name = Cells.clean(text.substring(at).split("[-+*/()%]", 2)[0]);
      if (name.isEmpty()) {
        throw fault(
            "a column or a number is missing after " + Cells.quote(text.substring(0, at)) + ".");
      }
      return operand(name);
    }
    Node inner = sign == '(' ? sum(depth + 1) : factor(depth + 1);
    if (sign == '(' && accept(")") == 0) {
      throw fault("a bracket is not closed.");
    }
    return sign == '-' ? (values, percent) -> inner.value(values, percent).negate() : inner;
  }

  private Node operand(String name) {
    if (NUMBER.matcher(name).matches()) {
      BigFraction number = NumberReader.typed().amount(name, place);
      computes = true;
      return (values, percent) -> number;
    }
    int column =
        header.column(
            name,
            unused ->
                (name.equals(text) ? "" : " It was sought for " + Cells.quote(text) + ".")
                    + Advice.of(header));
    columns.add(column);
    return (values, percent) -> values.of(column, percent);
  }

  /** Moves past the next sign if it is one of these, and returns it; or else 0. */
  private char accept(String signs) {
    while (at < text.length() && Cells.isBlank(text.charAt(at))) {
      at++;
    }
    if (at == text.length() || signs.indexOf(text.charAt(at)) < 0) {
      return 0;
    }
    computes = true;
    return text.charAt(at++);
  }

  private InputException fault(String problem) {
    return NumberReader.error(place, problem);
  }
}
