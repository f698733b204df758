package org.limen.model.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** One statement of a model, as it was written. */
sealed interface Statement {

  /** A statement that gives a name its meaning. */
  sealed interface Definition extends Statement {
    Token name();

    Syntax value();

    String description();
  }

  record Param(Token name, Syntax value, Optional<Bounds> range, String description)
      implements Definition {}

  record Bounds(Syntax low, Syntax high) {}

  record Equation(Token name, Syntax value, String description) implements Definition {}

  /** A named formula, which is also a function of any time if it is written {@code f(t) = ...}. */
  record Formula(Token name, boolean ofTime, Syntax value, String description)
      implements Definition {}

  record Function(Token name, List<Token> arguments, Syntax value, String description)
      implements Definition {}

  record Start(Token state, Syntax value, String description) implements Statement {}

  record History(Token state, Syntax value) implements Statement {}

  record NewInfection(Token state, Syntax value) implements Statement {}

  record Time(Token word, Token unit) implements Statement {}

  record StartDate(Token word) implements Statement {}

  /** {@code title}, {@code description} or {@code citation}. */
  record Text(Token word, String text) implements Statement {}

  /** {@code infected}, {@code invading}, {@code hosts}, {@code control} or {@code continuous}. */
  record Listing(Token word, List<Token> names) implements Statement {}

  record Period(Token word, Syntax value) implements Statement {}

  /** {@code from -> to: rate}, whose head is all before the colon. */
  record Flow(Span head, List<Party> from, List<Party> to, Syntax rate, String description)
      implements Statement {}

  /** So many individuals of one state, on one side of a flow. */
  record Party(int amount, Token state) {}

  record Population(Syntax size, List<Token> states) implements Statement {}

  /** States that stand together, in this order, whichever of them the flows name first. */
  record States(List<Token> states) implements Statement {}

  record Index(List<Token> names, Members members) implements Statement {}

  sealed interface Members {}

  record Listed(List<Token> members) implements Members {}

  record Numbered(Syntax low, Syntax high) implements Members {}

  record Filed(Syntax.Column source) implements Members {}

  /**
   * @param member which one it is for, if its head has an index: {@code j = north}
   */
  record Pulse(
      Span header,
      String member,
      Timing timing,
      Optional<Syntax> condition,
      List<Assignment> assignments,
      List<NewInfection> newInfections)
      implements Statement {}

  record Assignment(Token state, Syntax value) {}

  sealed interface Timing {
    default List<Syntax> formulas() {
      return switch (this) {
        case Every every ->
            Stream.of(Optional.of(every.period()), every.from(), every.times(), every.until())
                .flatMap(Optional::stream)
                .toList();
        case At at -> at.times();
        case When when -> List.of(when.condition());
        case Rows rows -> List.of();
      };
    }

    default Timing rewrite(UnaryOperator<Syntax> rule) {
      return switch (this) {
        case Every every ->
            new Every(
                rule.apply(every.period()),
                every.from().map(rule),
                every.times().map(rule),
                every.until().map(rule));
        case At at -> new At(at.times().stream().map(rule).toList());
        case When when -> new When(rule.apply(when.condition()));
        case Rows rows -> rows;
      };
    }
  }

  record Every(Syntax period, Optional<Syntax> from, Optional<Syntax> times, Optional<Syntax> until)
      implements Timing {}

  record At(List<Syntax> times) implements Timing {}

  record When(Syntax condition) implements Timing {}

  /** At the time of each row of a file, or of each row for one member. */
  record Rows(Syntax.Column source, Optional<Syntax.Member> member) implements Timing {}

  /** Every formula of the statement. */
  default List<Syntax> formulas() {
    return switch (this) {
      case Param param ->
          param
              .range()
              .map(range -> List.of(param.value(), range.low(), range.high()))
              .orElse(List.of(param.value()));
      case Definition definition -> List.of(definition.value());
      case Start start -> List.of(start.value());
      case History history -> List.of(history.value());
      case NewInfection part -> List.of(part.value());
      case Period period -> List.of(period.value());
      case Flow flow -> List.of(flow.rate());
      case Index(List<Token> names, Numbered range) -> List.of(range.low(), range.high());
      case Population population -> List.of(population.size());
      case Pulse pulse -> formulasOf(pulse);
      default -> List.of();
    };
  }

  /** The names that the statement is about, but neither defines nor holds in a formula. */
  default List<Token> subjects() {
    return switch (this) {
      case Start start -> List.of(start.state());
      case History history -> List.of(history.state());
      case NewInfection part -> List.of(part.state());
      case Listing listing -> listing.names();
      case Population population -> population.states();
      case States states -> states.states();
      case Flow flow ->
          Stream.concat(flow.from().stream(), flow.to().stream()).map(Party::state).toList();
      case Pulse pulse -> {
        List<Token> states = new ArrayList<>();
        pulse.assignments().forEach(assignment -> states.add(assignment.state()));
        pulse.newInfections().forEach(part -> states.add(part.state()));
        yield states;
      }
      default -> List.of();
    };
  }

  /** Every mention of a name: what it defines, is about, or holds in a formula or a subscript. */
  default Stream<Token> mentions() {
    List<Syntax> roots = new ArrayList<>(formulas());
    subjects().forEach(subject -> roots.add(new Syntax.Name(subject)));
    if (this instanceof Definition definition) {
      roots.add(new Syntax.Name(definition.name()));
    }
    List<Token> names = new ArrayList<>();
    roots.forEach(root -> root.walk(node -> node.mention().ifPresent(names::add)));
    return names.stream();
  }

  private static List<Syntax> formulasOf(Pulse pulse) {
    List<Syntax> all = new ArrayList<>(pulse.timing().formulas());
    pulse.condition().ifPresent(all::add);
    pulse.assignments().forEach(assignment -> all.add(assignment.value()));
    pulse.newInfections().forEach(part -> all.add(part.value()));
    return all;
  }
}
