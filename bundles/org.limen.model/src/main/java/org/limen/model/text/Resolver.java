package org.limen.model.text;

import static org.limen.model.text.Operations.BROKEN;
import static org.limen.model.text.Operations.isBroken;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Op;

/** Looks up the names of formulas, writes functions out, and pushes delays down to the states. */
final class Resolver {

  private static final int DEEPEST_CALLS = 4 * Limits.NESTING;

  private final Scope scope;
  private final Map<String, Integer> queries;
  private final Problems problems;
  private final Misuses misuses;
  private final Traits traits = new Traits();
  private final List<Token> unknown = new ArrayList<>();
  private final Map<Expr, TimeShift> shifts = new HashMap<>();
  private final Map<Invocation, Expr> invocations = new HashMap<>();
  private int work;
  private int depth;

  private record Invocation(String function, List<Expr> arguments) {}

  /**
   * The arguments of the function being written out. One named {@code t} is the time at which its
   * body reads everything else.
   *
   * @param call the outermost call, to which errors that depend on the arguments are put down
   */
  private record Frame(Map<String, Expr> arguments, Optional<Span> call) {
    static final Frame TOP = new Frame(Map.of(), Optional.empty());

    Expr now() {
      return arguments.getOrDefault("t", Expr.TIME);
    }
  }

  /**
   * @param queries the functions of a whole run that may be used, with their numbers of arguments
   */
  Resolver(Scope scope, Map<String, Integer> queries, Problems problems) {
    this.scope = scope;
    this.queries = queries;
    this.problems = problems;
    this.misuses = new Misuses(problems);
  }

  Traits traits() {
    return traits;
  }

  /** The uses of names that nothing defines. The caller reports them. */
  List<Token> unknown() {
    return unknown;
  }

  Expr resolve(Syntax syntax) {
    return resolve(syntax, Frame.TOP);
  }

  /** With further names, which win over the model's. */
  Expr resolve(Syntax syntax, Map<String, Expr> local) {
    return resolve(syntax, new Frame(local, Optional.empty()));
  }

  private Expr resolve(Syntax syntax, Frame frame) {
    if (frame.call.isPresent() && (++work > Limits.EXPANSION || depth > DEEPEST_CALLS)) {
      return misuses.tooLarge(frame.call.get());
    }
    depth++;
    Expr result =
        switch (syntax) {
          case Syntax.Literal literal -> new Expr.Constant(literal.value());
          case Syntax.Name name -> name(name.token(), frame);
          case Syntax.Rate rate -> rate(rate, frame);
          case Syntax.Call call -> call(call, frame);
          case Syntax.Group group -> resolve(group.inner(), frame);
          case Syntax.Prefix prefix -> prefix(prefix, frame);
          case Syntax.Chain chain ->
              Operations.chain(
                  each(chain.parts(), frame),
                  chain.links().stream().map(link -> Operations.infix(link.operator())).toList());
          case Syntax.Items items -> misuses.needsIndex(items.span());
          case Syntax.Column column -> misuses.needsIndex(column.span());
          case Syntax.Series series -> input(series);
          case Syntax.Points table ->
              TableFunctions.read(
                  table,
                  frame.arguments.get(InputParser.ARGUMENT),
                  part -> resolveFixed(part, "A table", false),
                  problems);
          case Syntax.Broken broken -> BROKEN;
        };
    depth--;
    return traits.depth(result) > Limits.DEPTH
        ? misuses.tooDeep(frame.call.orElse(syntax.span()))
        : result;
  }

  /**
   * Resolves a formula that may hold only numbers and parameters, and the time if that is allowed.
   */
  Expr resolveFixed(Syntax syntax, String what, boolean timeAllowed) {
    Expr expr = resolve(syntax);
    Optional<String> varying =
        traits
            .state(expr)
            .map(state -> "the state " + state.name())
            .or(
                () ->
                    Optional.of("the time").filter(time -> !timeAllowed && traits.readsTime(expr)));
    return varying.isPresent()
        ? misuses.notFixed(syntax.span(), what, varying.get(), timeAllowed)
        : expr;
  }

  /**
   * Reports what is wrong with a function whatever it is called with. Returns whether all is well.
   */
  boolean check(Statement.Function function) {
    int errors = problems.errorCount();
    Map<String, Expr> arguments = new HashMap<>();
    function.arguments().forEach(argument -> arguments.put(argument.text(), BROKEN));
    resolve(function.value(), new Frame(arguments, Optional.empty()));
    return problems.errorCount() == errors;
  }

  private Expr input(Syntax.Series series) {
    double period = series.repeats().map(this::resolve).map(TableFunctions::number).orElse(0.0);
    if (series.repeats().isPresent() && !(period > 0 && Double.isFinite(period))) {
      problems.error(
          series.repeats().get().span(),
          "An input repeats after a fixed number above 0.",
          "Write it like repeats 365.");
      return BROKEN;
    }
    return scope
        .input(series, period)
        .<Expr>map(curve -> new Expr.Lookup(curve, Expr.TIME))
        .orElse(BROKEN);
  }

  private List<Expr> each(List<Syntax> parts, Frame frame) {
    List<Expr> resolved = new ArrayList<>(parts.size());
    for (Syntax part : parts) {
      resolved.add(resolve(part, frame));
    }
    return resolved;
  }

  private Expr prefix(Syntax.Prefix prefix, Frame frame) {
    Expr operand = resolve(prefix.operand(), frame);
    if ("not".equals(prefix.operator())) {
      return Operations.apply(Op.NOT, operand);
    }
    return operand instanceof Expr.Constant
        ? Algebra.negate(operand)
        : Operations.apply(Op.NEGATE, operand);
  }

  private Expr name(Token token, Frame frame) {
    String name = token.text();
    if (frame.arguments.containsKey(name)) {
      return frame.arguments.get(name);
    }
    if ("t".equals(name)) {
      return Expr.TIME;
    }
    Optional<Expr> own = scope.value(name);
    if (own.isPresent()) {
      return now(own.get(), token.span(), frame);
    }
    Optional<Statement.Function> function = scope.function(name);
    if (function.isPresent()) {
      return function.get().arguments().isEmpty()
          ? invoke(function.get(), List.of(), token.span(), frame)
          : misuses.notCalled(token);
    }
    if (queries.containsKey(name)) {
      return queries.get(name) == 0 ? new Expr.Query(name, List.of()) : misuses.notCalled(token);
    }
    if (Op.function(name).isPresent()) {
      return misuses.notCalled(token);
    }
    return Vocabulary.constant(name)
        .<Expr>map(Expr.Constant::new)
        .orElseGet(() -> unknownName(token));
  }

  private Expr rate(Syntax.Rate rate, Frame frame) {
    if (frame.arguments.containsKey(rate.state().text())) {
      return misuses.noRate(rate);
    }
    Expr named = name(rate.state(), Frame.TOP);
    return isBroken(named)
        ? BROKEN
        : scope
            .rate(named)
            .map(found -> now(found, rate.span(), frame))
            .orElseGet(() -> misuses.noRate(rate));
  }

  private Expr call(Syntax.Call call, Frame frame) {
    String name = call.name().text();
    List<Expr> arguments = each(call.arguments(), frame);
    if (frame.arguments.containsKey(name) || "t".equals(name)) {
      return misuses.notAFunction(call, "t".equals(name) ? "the time" : "an argument");
    }
    Optional<Statement.Function> function = scope.function(name);
    if (function.isPresent()) {
      int arity = function.get().arguments().size();
      return arguments.size() == arity
          ? invoke(function.get(), arguments, call.span(), frame)
          : misuses.wrongArity(call, arity);
    }
    Optional<Expr> own = scope.value(name);
    // A model's own r0 is written r0, which leaves r0() to the query.
    if (queries.containsKey(name) && (own.isEmpty() || !isTimeOf(own.get(), arguments))) {
      if (arguments.size() != queries.get(name)) {
        return misuses.wrongArity(call, queries.get(name));
      }
      return arguments.contains(BROKEN) ? BROKEN : new Expr.Query(name, arguments);
    }
    return own.isPresent() ? valueAt(own.get(), call, arguments, frame) : builtIn(call, arguments);
  }

  private boolean isTimeOf(Expr own, List<Expr> arguments) {
    return !(own instanceof Expr.Param)
        && arguments.size() == 1
        && shift(arguments.getFirst()).lag().isPresent();
  }

  private Expr builtIn(Syntax.Call call, List<Expr> arguments) {
    Optional<Op> found = Op.function(call.name().text());
    if (found.isEmpty()) {
      boolean constant = Vocabulary.constant(call.name().text()).isPresent();
      return constant ? misuses.notAFunction(call, "a number") : unknownName(call.name());
    }
    Op op = found.get();
    if ((op == Op.MIN || op == Op.MAX) && arguments.size() > op.arity()) {
      return Operations.fold(op, arguments);
    }
    return arguments.size() == op.arity()
        ? Operations.apply(op, arguments.toArray(Expr[]::new))
        : misuses.wrongArity(call, op.arity());
  }

  private Expr invoke(Statement.Function function, List<Expr> arguments, Span call, Frame caller) {
    if (function.value() instanceof Syntax.Broken || arguments.contains(BROKEN)) {
      return BROKEN;
    }
    Map<String, Expr> bound = new HashMap<>(Map.of("t", caller.now()));
    for (int i = 0; i < arguments.size(); i++) {
      bound.put(function.arguments().get(i).text(), arguments.get(i));
    }
    List<Expr> all = new ArrayList<>(arguments);
    all.add(caller.now());
    Invocation invocation = new Invocation(function.name().text(), all);
    Expr result = invocations.get(invocation);
    if (result == null) {
      result = resolve(function.value(), new Frame(bound, caller.call.or(() -> Optional.of(call))));
      invocations.put(invocation, result);
    }
    return result;
  }

  /** {@code x(t - tau)}, for a state or a formula. */
  private Expr valueAt(Expr value, Syntax.Call call, List<Expr> arguments, Frame frame) {
    if (isBroken(value)) {
      return BROKEN;
    }
    if (value instanceof Expr.Param || arguments.size() != 1) {
      return misuses.notAFunction(call, Misuses.kindOf(value));
    }
    Expr time = arguments.getFirst();
    if (isBroken(time)) {
      return BROKEN;
    }
    // Brackets after a name are a forgotten '*' unless they hold a time.
    boolean anyTime = scope.isFunctionOfTime(call.name().text()) && traits.state(value).isEmpty();
    if (anyTime) {
      misuses.warnIfProduct(call, traits.readsTime(time) || frame.call.isPresent());
    } else if (traits.isFixed(value) ? !time.equals(frame.now()) : shift(time).lag().isEmpty()) {
      return frame.call.isPresent()
          ? misuses.noConstantLag(frame.call.get())
          : misuses.notATime(call, value, !traits.isFixed(value) && traits.readsTime(time));
    }
    return at(value, time, frame.call.orElse(call.span()));
  }

  private Expr now(Expr value, Span span, Frame frame) {
    return at(value, frame.now(), frame.call.orElse(span));
  }

  private Expr at(Expr value, Expr time, Span span) {
    if (time instanceof Expr.Time || traits.isFixed(value) || isBroken(value)) {
      return value;
    }
    if (isBroken(time)) {
      return BROKEN;
    }
    TimeShift shift = shift(time);
    if (traits.state(value).isPresent()) {
      if (shift.lag().isEmpty()) {
        return misuses.noConstantLag(span);
      }
      if (shift.lag().get() instanceof Expr.Constant(double lag) && lag < 0) {
        return misuses.readsFuture(span);
      }
    }
    if (work > Limits.EXPANSION) {
      return misuses.tooLarge(span);
    }
    int before = shift.size();
    Expr result = shift.apply(value);
    work += shift.size() - before;
    return result;
  }

  private TimeShift shift(Expr time) {
    return shifts.computeIfAbsent(time, key -> new TimeShift(key, traits));
  }

  private Expr unknownName(Token token) {
    unknown.add(token);
    return BROKEN;
  }
}
