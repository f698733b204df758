package org.limen.model.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.limen.model.text.Diagnostic.Fix;

/**
 * Products written as in print, with no {@code *}. The parser sees the first gap in {@code b S(1 -
 * S)} and only the resolver the second, so they are gathered here to be offered as one correction.
 */
final class MissingStars {

  private static final Comparator<Span> OUTERMOST_FIRST =
      Comparator.comparingInt(Span::start).thenComparingInt(span -> -span.end());

  private static final Pattern EQUATION_NUMBER =
      Pattern.compile("\\h+(\\([1-9]\\d*(\\.\\d+)?\\))$");
  private static final Pattern PROSE = Pattern.compile("per|(day|week|month|year)s?|then|else|do");
  private static final int LONGEST_LABEL = 80;

  private final List<Product> products = new ArrayList<>();
  private final SortedSet<Span> gaps = new TreeSet<>(OUTERMOST_FIRST);

  private final SortedSet<Span> words = new TreeSet<>(OUTERMOST_FIRST);

  private record Product(Span span, String cause) {}

  void add(Span product, List<Span> productGaps, String cause) {
    if (gaps.addAll(productGaps)) {
      products.add(new Product(product, cause));
    }
  }

  /**
   * Notes an undefined name if it is plainly a word, as in {@code 7 days}. Returns whether it is.
   */
  boolean takeAsProse(Token name) {
    SortedSet<Span> before = gaps.headSet(name.span().atStart());
    boolean afterGap =
        gaps.contains(name.span().atStart())
            || !before.isEmpty() && before.last().end() == name.span().start();
    return afterGap && PROSE.matcher(name.text()).matches() && words.add(name.span());
  }

  int count() {
    return products.size();
  }

  /** Reports each product that no other encloses, and forgets them all. */
  void report(Problems problems) {
    products.sort(Comparator.comparing(Product::span, OUTERMOST_FIRST));
    int covered = 0;
    for (Product product : products) {
      if (product.span.start() >= covered) {
        covered = product.span.end();
        report(product, problems);
      }
    }
    products.clear();
  }

  private void report(Product product, Problems problems) {
    String written = problems.source(product.span);
    int tail = Math.max(0, written.length() - LONGEST_LABEL);
    Matcher label = EQUATION_NUMBER.matcher(written).region(tail, written.length());
    SortedSet<Span> prose = words.subSet(product.span, product.span.atEnd());
    if (!prose.isEmpty()) {
      problems.error(
          prose.first(),
          Problems.quote(problems.source(prose.first())) + " is not part of a formula.",
          "Put units in a description in quotes. A choice is if(condition, a, b), and a pulse has a colon.");
    } else if (label.find()) {
      Span number = new Span(product.span.start() + label.start(), product.span.end());
      problems.error(
          new Span(product.span.start() + label.start(1), product.span.end()),
          Problems.quote(label.group(1)) + " looks like the number of an equation.",
          "Remove it. If it is a factor, put \"*\" before it.",
          new Fix("Remove the number", number, ""));
    } else {
      String mended = mended(product.span, problems);
      problems.error(
          product.span,
          product.cause,
          "To multiply, write " + Problems.quote(mended) + ".",
          new Fix("Insert *", product.span, mended));
    }
  }

  private String mended(Span product, Problems problems) {
    StringBuilder text = new StringBuilder();
    int from = product.start();
    for (Span gap : gaps.subSet(product, new Span(product.end(), Integer.MAX_VALUE))) {
      text.append(problems.source(new Span(from, gap.start()))).append('*');
      from = gap.end();
    }
    return text.append(problems.source(new Span(from, product.end()))).toString();
  }
}
