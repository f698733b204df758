package org.limen.exchange.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.limen.model.expr.Op;

/** Python 3, with SciPy. */
final class PythonDialect implements Dialect {

  private static final String INDENT = "    ";
  private static final String KEYWORDS =
      "False None True and as assert async await break class continue def del elif else except"
          + " finally for from global if import in is lambda nonlocal not or pass raise return try"
          + " while with yield float min max abs";

  @Override
  public String driver() {
    return "driver.py";
  }

  @Override
  public Set<String> reserved(Driver driver) {
    // Whatever the driver imports, calls, or sets at the top level.
    Set<String> words =
        new HashSet<>(driver.words("(?m)^\\w+(?= =)|(?<![.\\w])\\w+(?=\\()|(?<=import |as )\\w+"));
    words.addAll(Arrays.asList(KEYWORDS.split(" ")));
    return words;
  }

  @Override
  public String infinity() {
    return "np.inf";
  }

  @Override
  public String operator(Op op) {
    return switch (op) {
      case POWER -> "**";
      case NOT -> "not ";
      case MOD -> "%";
      default -> op.symbol();
    };
  }

  @Override
  public String function(Op op) {
    return switch (op) {
      case MIN, MAX, ABS -> op.symbol();
      case LN -> "np.log";
      case ASIN, ACOS, ATAN -> "np.arc" + op.symbol().substring(1);
      default -> "np." + op.symbol();
    };
  }

  @Override
  public String choice(String test, String then, String otherwise) {
    return "(" + then + " if " + test + " else " + otherwise + ")";
  }

  @Override
  public String asNumber(String test) {
    return "float(" + test + ")";
  }

  @Override
  public String assign(String name, String value) {
    return name + " = " + value;
  }

  @Override
  public String position(int index) {
    return String.valueOf(index);
  }

  @Override
  public String vector(List<String> items) {
    return Dialect.enclosed("[", items, "]", INDENT);
  }

  @Override
  public String list(List<String> items) {
    return vector(items);
  }

  @Override
  public List<String> define(String name, String arguments, List<String> body, String result) {
    List<String> lines = new ArrayList<>(List.of("", "def " + name + "(" + arguments + "):"));
    lines.addAll(Dialect.indented(body, INDENT));
    lines.addAll(Dialect.indented(List.of("return " + result), INDENT));
    lines.add("");
    return lines;
  }

  @Override
  public String named(String argument, String value) {
    return argument + "=" + value;
  }

  @Override
  public String gap() {
    return "\n";
  }

  @Override
  public List<String> unless(String test) {
    return List.of("if not (" + test + "):", INDENT + "return state");
  }
}
