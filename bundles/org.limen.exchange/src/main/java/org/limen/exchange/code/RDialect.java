package org.limen.exchange.code;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.limen.model.expr.Op;

/** R, with deSolve. */
final class RDialect implements Dialect {

  private static final String INDENT = "  ";
  private static final List<String> KEYWORDS =
      List.of(
          "if",
          "else",
          "repeat",
          "while",
          "function",
          "for",
          "in",
          "next",
          "break",
          "TRUE",
          "FALSE",
          "NULL",
          "Inf",
          "NaN",
          "NA",
          "NA_integer_",
          "NA_real_",
          "NA_character_",
          "NA_complex_");

  @Override
  public String driver() {
    return "driver.R";
  }

  @Override
  public Set<String> reserved(Driver driver) {
    // R looks past a number when it wants a function, so c, beta and gamma can stay.
    Set<String> words = new HashSet<>(driver.words("(?m)^\\w+(?= <-)"));
    words.addAll(KEYWORDS);
    return words;
  }

  @Override
  public String infinity() {
    return "Inf";
  }

  @Override
  public String operator(Op op) {
    return switch (op) {
      case AND -> "&&";
      case OR -> "||";
      case NOT -> "!";
      case MOD -> "%%";
      default -> op.symbol();
    };
  }

  @Override
  public String function(Op op) {
    return op == Op.LN ? "log" : op == Op.CEIL ? "ceiling" : op.symbol();
  }

  @Override
  public String choice(String test, String then, String otherwise) {
    return "(if (" + test + ") " + then + " else " + otherwise + ")";
  }

  @Override
  public String asNumber(String test) {
    return "as.numeric(" + test + ")";
  }

  @Override
  public String assign(String name, String value) {
    return name + " <- " + value;
  }

  @Override
  public String position(int index) {
    return String.valueOf(index + 1);
  }

  @Override
  public String vector(List<String> items) {
    return Dialect.enclosed("c(", items, ")", INDENT);
  }

  @Override
  public String list(List<String> items) {
    return Dialect.enclosed("list(", items, ")", INDENT);
  }

  @Override
  public List<String> define(String name, String arguments, List<String> body, String result) {
    List<String> lines = new ArrayList<>(List.of(name + " <- function(" + arguments + ") {"));
    lines.addAll(Dialect.indented(body, INDENT));
    lines.addAll(Dialect.indented(List.of(result), INDENT));
    lines.addAll(List.of("}", ""));
    return lines;
  }

  @Override
  public String named(String argument, String value) {
    return argument + " = " + value;
  }

  @Override
  public String gap() {
    return "";
  }

  @Override
  public List<String> unless(String test) {
    return List.of("if (!(" + test + ")) return(state)");
  }
}
