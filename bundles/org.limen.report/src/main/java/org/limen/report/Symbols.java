package org.limen.report;

import java.util.List;
import org.limen.chart.text.Notation;
import org.limen.chart.text.Symbol;

/** A model's names in MathML. */
final class Symbols {
  private final Notation notation;

  Symbols(List<String> names) {
    notation = Notation.of(names);
  }

  Html of(String name) {
    Symbol symbol = notation.symbol(name);
    Html base = Html.tag("mi", symbol.base());
    String subscript = symbol.subscript();
    return subscript.isEmpty()
        ? base
        : Html.tag("msub", base, Html.tag(subscript.matches("\\d+") ? "mn" : "mi", subscript));
  }

  /** Whether it is a word, which needs a sign between it and another factor. */
  boolean isWord(String name) {
    return notation.symbol(name).isWord();
  }
}
