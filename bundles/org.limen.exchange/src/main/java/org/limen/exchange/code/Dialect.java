package org.limen.exchange.code;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.limen.model.expr.Op;

/** How one programming language spells the few constructs that a script needs. */
interface Dialect {

  /** The resource that holds the driver. */
  String driver();

  /** The words that a model's names must not take. */
  Set<String> reserved(Driver driver);

  String infinity();

  String operator(Op op);

  String function(Op op);

  /** An expression that evaluates only the branch that it takes. It needs no further brackets. */
  String choice(String test, String then, String otherwise);

  /** A condition as 1 or 0. It needs no further brackets. */
  String asNumber(String test);

  String assign(String name, String value);

  /** The place of a state in the variable {@code state}. */
  String position(int index);

  /** Numbers or texts in a row, on one line or each on its own. */
  String vector(List<String> items);

  String list(List<String> items);

  /** A function of the given arguments, with its body not yet indented. */
  List<String> define(String name, String arguments, List<String> body, String result);

  /** An argument that is passed by its name. */
  String named(String argument, String value);

  /** The further space that the language's style puts after a function. */
  String gap();

  /** A line that leaves a pulse's function with the state unchanged unless the test holds. */
  List<String> unless(String test);

  /** A text in quotes, in ASCII whatever it holds. */
  default String quoted(String text) {
    StringBuilder out = new StringBuilder("\"");
    text.codePoints()
        .forEach(
            c ->
                out.append(
                    c >= ' ' && c < 0x7f && c != '"' && c != '\\'
                        ? Character.toString(c)
                        : String.format(Locale.ROOT, "\\U%08x", c)));
    return out.append('"').toString();
  }

  /** Items between brackets, on one line if they are short. */
  static String enclosed(String open, List<String> items, String close, String indent) {
    String line = String.join(", ", items);
    return line.length() <= 60
        ? open + line + close
        : open + "\n" + indent + String.join(",\n" + indent, items) + "\n" + close;
  }

  static List<String> indented(List<String> lines, String indent) {
    return lines.stream().flatMap(String::lines).map(line -> indent + line).toList();
  }
}
