package org.limen.model.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.limen.model.text.Syntax.Link;
import org.limen.model.text.Token.Kind;

/** Reads one formula by recursive descent. */
final class ExpressionParser {

  private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");

  private final Cursor cursor;
  private final Problems problems;
  private final Set<String> clauseWords;
  private final OwnNames own;
  private int nesting;

  /**
   * @param clauseWords the words that may follow the formula in its statement
   */
  ExpressionParser(Cursor cursor, Problems problems, Set<String> clauseWords, OwnNames own) {
    this.cursor = cursor;
    this.problems = problems;
    this.clauseWords = clauseWords;
    this.own = own;
  }

  Syntax formula() {
    return chain(Set.of("or"), () -> chain(Set.of("and"), this::negation));
  }

  private Syntax negation() {
    Token next = cursor.peek(1);
    boolean negates = own.not() ? next.kind() != Kind.SYMBOL && startsFactor(next) : !next.isEnd();
    if (cursor.peek().isWord("not") && negates) {
      return prefixed(this::negation);
    }
    return chain(COMPARISONS, () -> chain(Set.of("+", "-"), this::product));
  }

  private Syntax chain(Set<String> operators, Supplier<Syntax> operand) {
    Syntax first = operand.get();
    List<Link> links = new ArrayList<>();
    while (cursor.peek().kind() != Kind.STRING && operators.contains(cursor.peek().text())) {
      links.add(new Link(cursor.next().text(), operand.get()));
    }
    return links.isEmpty() ? first : new Syntax.Chain(first, links);
  }

  private Syntax product() {
    Syntax first = signed();
    List<Link> links = new ArrayList<>();
    List<Span> gaps = new ArrayList<>();
    while (cursor.peek().is("*")
        || cursor.peek().is("/")
        || startsFactor(cursor.peek()) && !cursor.atDefinition()) {
      if (startsFactor(cursor.peek())) {
        Mistakes.refuseSplitNumber(cursor, problems);
        gaps.add(new Span(cursor.previous().span().end(), cursor.peek().span().start()));
        links.add(new Link("*", power()));
      } else {
        links.add(new Link(cursor.next().text(), signed()));
      }
    }
    Syntax product = links.isEmpty() ? first : new Syntax.Chain(first, links);
    if (!gaps.isEmpty()) {
      problems
          .missingStars()
          .add(
              product.span(),
              gaps,
              "An operator is missing in " + Problems.quote(problems.source(product.span())) + ".");
    }
    return product;
  }

  private boolean startsFactor(Token token) {
    if (token.isName()) {
      return !token.isWord("and") && !token.isWord("or") && !clauseWords.contains(token.text());
    }
    return token.kind() == Kind.NUMBER || token.opens();
  }

  private Syntax signed() {
    return cursor.peek().is("-") || cursor.peek().is("+") ? prefixed(this::signed) : power();
  }

  private Syntax prefixed(Supplier<Syntax> operand) {
    Token operator = cursor.next();
    Syntax inner = nested(operand);
    Span span = operator.span().through(inner.span());
    return operator.is("+")
        ? new Syntax.Group(inner, span)
        : new Syntax.Prefix(operator.text(), inner, span);
  }

  private Syntax power() {
    Syntax base = operand();
    if (cursor.peek().kind() == Kind.SUPERSCRIPT) {
      return new Syntax.Chain(base, List.of(new Link("^", literal(cursor.next()))));
    }
    if (cursor.accept("^")) {
      return new Syntax.Chain(base, List.of(new Link("^", nested(this::signed))));
    }
    return base;
  }

  private Syntax operand() {
    Token token = cursor.peek();
    if (token.kind() == Kind.NUMBER) {
      return literal(cursor.next());
    }
    if (token.opens()) {
      cursor.next();
      Syntax inner = nested(this::formula);
      return token.is("[") && cursor.peek().is(",") && !own.indexed().isEmpty()
          ? items(token, inner)
          : new Syntax.Group(inner, token.span().through(close(token)));
    }
    if (token.kind() == Kind.STRING
        && !own.indexed().isEmpty()
        && COMPARISONS.contains(cursor.previous().text())) {
      return new Syntax.Name(cursor.next());
    }
    if (!token.isName()) {
      throw Mistakes.missingOperand(cursor, problems);
    }
    cursor.next();
    return named(
        own.indexed().contains(token.text()) ? Subscript.after(token, cursor, problems) : token);
  }

  private Syntax items(Token open, Syntax first) {
    List<Syntax> items = new ArrayList<>(List.of(first));
    while (cursor.accept(",") && !cursor.peek().is("]")) {
      items.add(nested(this::formula));
    }
    return new Syntax.Items(items, open.span().through(close(open)));
  }

  private Syntax named(Token token) {
    if (cursor.accept("'")) {
      cursor.acceptAll("(", "t", ")");
      return new Syntax.Rate(token, token.span().through(cursor.previous().span()));
    }
    return cursor.peek().opens() ? call(token) : new Syntax.Name(token);
  }

  private Syntax call(Token name) {
    Token open = cursor.next();
    List<Syntax> arguments = new ArrayList<>();
    if (!cursor.peek().closes()) {
      do {
        arguments.add(nested(this::formula));
      } while (cursor.accept(","));
    }
    return new Syntax.Call(name, open.span().start(), arguments, name.span().through(close(open)));
  }

  private Span close(Token open) {
    if (!cursor.accept(open.closer())) {
      throw Mistakes.unclosed(open, cursor, problems);
    }
    return cursor.previous().span();
  }

  private Syntax literal(Token token) {
    double value = Double.parseDouble(token.text());
    if (Double.isInfinite(value)) {
      throw problems.abandon(
          token.span(),
          "The number " + token.describe() + " is too large.",
          "Numbers go up to about 1.8e308. Write \"inf\" for infinity.");
    }
    return new Syntax.Literal(value, token.span());
  }

  private Syntax nested(Supplier<Syntax> inner) {
    if (++nesting > Limits.NESTING) {
      throw problems.abandon(
          cursor.previous().span(),
          "This formula is nested more than " + Limits.NESTING + " deep.",
          "Give its inner parts names of their own.");
    }
    Syntax syntax = inner.get();
    nesting--;
    return syntax;
  }
}
