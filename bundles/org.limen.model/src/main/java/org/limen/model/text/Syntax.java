package org.limen.model.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.limen.model.data.DataTable;
import org.limen.model.index.Shape;

/** A formula as it was written, before its names are looked up. */
sealed interface Syntax {

  Span span();

  record Literal(double value, Span span) implements Syntax {}

  record Name(Token token) implements Syntax {
    @Override
    public Span span() {
      return token.extent();
    }
  }

  /** {@code x'}. */
  record Rate(Token state, Span span) implements Syntax {}

  /** A function's call, or a state or formula at another time, with where its bracket opens. */
  record Call(Token name, int bracket, List<Syntax> arguments, Span span) implements Syntax {}

  /** A formula in brackets. */
  record Group(Syntax inner, Span span) implements Syntax {}

  /** A leading minus, or {@code not}. */
  record Prefix(String operator, Syntax operand, Span span) implements Syntax {}

  /** Operands joined by operators of one rank. It is flat so that a long sum is not a deep tree. */
  record Chain(Syntax first, List<Link> links) implements Syntax {
    @Override
    public Span span() {
      return first.span().through(links.getLast().operand().span());
    }
  }

  record Link(String operator, Syntax operand) {}

  /** A value for each member: {@code [1, 2, 3]}. */
  record Items(List<Syntax> items, Span span) implements Syntax {}

  /** {@code from "file" column "heading" by "names"}. */
  record Column(Token file, Optional<Token> column, List<Token> by, Span span) implements Syntax {}

  /**
   * The rows of an input.
   *
   * @param name the input's
   * @param member whose rows they are, if the file holds several members'
   */
  record Series(
      Column source,
      boolean steps,
      Optional<Syntax> repeats,
      String name,
      Optional<Member> member,
      Span span)
      implements Syntax {
    Series of(String input, Optional<Member> whose) {
      return new Series(source, steps, repeats, input, whose, span);
    }
  }

  /** One member of the sets of some indices. */
  record Member(List<String> indices, Shape shape, int offset) {
    /** Its own column, in a file that has one for each member. */
    Optional<String> heading(DataTable table) {
      return table.headings().stream()
          .filter(
              heading -> shape.rank() == 1 && shape.sets().getFirst().position(heading) == offset)
          .findFirst();
    }
  }

  /** The points of a table: {@code 15: 0.035, 20: 0.046}. */
  record Points(String name, List<Syntax> xs, List<Syntax> ys, Span span) implements Syntax {}

  /** Text that could not be read, and has been reported. */
  record Broken(Span span) implements Syntax {}

  /** The name that this very node mentions. */
  default Optional<Token> mention() {
    return switch (this) {
      case Name name -> Optional.of(name.token());
      case Rate rate -> Optional.of(rate.state());
      case Call call -> Optional.of(call.name());
      default -> Optional.empty();
    };
  }

  /** Visits this node and all inside it. */
  default void walk(Consumer<Syntax> visitor) {
    visitor.accept(this);
    for (Syntax part : parts()) {
      part.walk(visitor);
    }
  }

  default List<Syntax> parts() {
    return switch (this) {
      case Name name -> name.token().indexFormulas();
      case Rate rate -> rate.state().indexFormulas();
      case Call call when call.name().subscripts().isEmpty() -> call.arguments();
      case Call call ->
          Stream.concat(call.name().indexFormulas().stream(), call.arguments().stream()).toList();
      case Items list -> list.items();
      case Series series -> series.repeats().stream().toList();
      case Points points -> Stream.concat(points.xs().stream(), points.ys().stream()).toList();
      case Group group -> List.of(group.inner());
      case Prefix prefix -> List.of(prefix.operand());
      case Chain chain -> {
        List<Syntax> operands = new ArrayList<>(List.of(chain.first()));
        chain.links().forEach(link -> operands.add(link.operand()));
        yield operands;
      }
      default -> List.of();
    };
  }
}
