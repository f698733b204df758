package org.limen.model.text;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.limen.model.expr.Op;
import org.limen.model.index.Group;
import org.limen.model.index.IndexSet;

/**
 * Works out what the indices alone settle in a formula: a condition on them, a choice of member, or
 * that a product is 0. Each formula becomes a function of the binding, which is quick enough to ask
 * about every pair of a thousand places. NaN stands for what only a run can tell.
 */
final class Folding {
  private static final ToDoubleFunction<int[]> UNKNOWN = binding -> Double.NaN;

  private final IndexScope scope;
  private final Set<String> arguments;
  private final Map<Syntax, ToDoubleFunction<int[]>> values = new IdentityHashMap<>();
  private final Map<Token, ToIntFunction<int[]>> offsets = new IdentityHashMap<>();

  /**
   * @param arguments those of the function whose body this is, which hide other names
   */
  Folding(IndexScope scope, Set<String> arguments) {
    this.scope = scope;
    this.arguments = arguments;
  }

  ToDoubleFunction<int[]> of(Syntax syntax) {
    ToDoubleFunction<int[]> known = values.get(syntax);
    if (known == null) {
      known = compile(syntax);
      values.put(syntax, known);
    }
    return known;
  }

  /** The slot of the index that the formula is, or -1. */
  int slot(Syntax syntax) {
    return syntax instanceof Syntax.Name name && name.token().isName() && !isArgument(name.token())
        ? scope.slot(name.token().text())
        : -1;
  }

  boolean isArgument(Token name) {
    return arguments.contains(name.text());
  }

  /** Which member of its group a name with subscripts is, or -1 if none. */
  ToIntFunction<int[]> offset(Token name, Group group) {
    return offsets.computeIfAbsent(name, key -> offset(name.subscripts(), group.shape().sets()));
  }

  private ToIntFunction<int[]> offset(List<Subscript> subscripts, List<IndexSet> sets) {
    if (subscripts.size() != sets.size()) {
      return binding -> IndexSet.ABSENT;
    }
    ToIntFunction<int[]> last = position(subscripts.getLast(), sets.getLast());
    if (sets.size() == 1) {
      return last;
    }
    int size = sets.getLast().size();
    ToIntFunction<int[]> others =
        offset(subscripts.subList(0, sets.size() - 1), sets.subList(0, sets.size() - 1));
    return binding -> {
      int outer = others.applyAsInt(binding);
      int inner = last.applyAsInt(binding);
      return outer < 0 || inner < 0 ? IndexSet.ABSENT : outer * size + inner;
    };
  }

  /** Where a subscript stands in a set, or -1 if nowhere. */
  ToIntFunction<int[]> position(Subscript subscript, IndexSet set) {
    int slot = subscript.formula().map(this::slot).orElse(-1);
    if (slot >= 0) {
      return position(slot, set);
    }
    int named = set.position(subscript.text());
    if (named >= 0 || subscript.formula().isEmpty() || !set.isNumbered()) {
      return binding -> named;
    }
    ToDoubleFunction<int[]> number = of(subscript.formula().get());
    return binding -> set.position(number.applyAsDouble(binding));
  }

  /** An index of another set stands for the member of the same name. */
  private ToIntFunction<int[]> position(int slot, IndexSet set) {
    if (scope.set(slot) == set) {
      return binding -> binding[slot];
    }
    int[] there = scope.set(slot).members().stream().mapToInt(set::position).toArray();
    return binding -> binding[slot] < 0 ? IndexSet.ABSENT : there[binding[slot]];
  }

  private ToDoubleFunction<int[]> compile(Syntax syntax) {
    return switch (syntax) {
      case Syntax.Literal literal -> constant(literal.value());
      case Syntax.Name name -> name(name);
      case Syntax.Group group -> of(group.inner());
      case Syntax.Prefix prefix ->
          unary("not".equals(prefix.operator()) ? Op.NOT : Op.NEGATE, of(prefix.operand()));
      case Syntax.Chain chain -> chain(chain);
      case Syntax.Call call -> call(call);
      default -> UNKNOWN;
    };
  }

  private ToDoubleFunction<int[]> name(Syntax.Name syntax) {
    Token name = syntax.token();
    int slot = slot(syntax);
    if (slot >= 0) {
      IndexSet set = scope.set(slot);
      return set.isNumbered()
          ? binding -> binding[slot] < 0 ? Double.NaN : set.number(binding[slot])
          : UNKNOWN;
    }
    if (isArgument(name)) {
      return UNKNOWN;
    }
    if (!name.subscripts().isEmpty()) {
      return member(name);
    }
    OptionalDouble size = scope.size(name.text());
    if (size.isPresent()) {
      return constant(size.getAsDouble());
    }
    return scope.defines(name.text())
        ? UNKNOWN
        : Vocabulary.constant(name.text()).map(Folding::constant).orElse(UNKNOWN);
  }

  private ToDoubleFunction<int[]> member(Token name) {
    Optional<Group> sparse = scope.group(name.text()).filter(Group::isSparse);
    if (sparse.isEmpty()) {
      return UNKNOWN;
    }
    Group group = sparse.get();
    ToIntFunction<int[]> offset = offset(name, group);
    return binding -> {
      int member = offset.applyAsInt(binding);
      return member >= 0 && group.isLeftOut(member) ? 0 : Double.NaN;
    };
  }

  private ToDoubleFunction<int[]> call(Syntax.Call call) {
    Token name = call.name();
    if (!name.subscripts().isEmpty()) {
      return member(name);
    }
    Optional<Op> op =
        scope.defines(name.text()) || isArgument(name)
            ? Optional.empty()
            : Op.function(name.text());
    if (op.isEmpty() || op.get().arity() != call.arguments().size()) {
      return UNKNOWN;
    }
    List<ToDoubleFunction<int[]>> parts = call.arguments().stream().map(this::of).toList();
    return switch (parts.size()) {
      case 1 -> unary(op.get(), parts.get(0));
      case 2 -> binary(op.get(), parts.get(0), parts.get(1));
      default -> choice(parts.get(0), parts.get(1), parts.get(2));
    };
  }

  private ToDoubleFunction<int[]> chain(Syntax.Chain chain) {
    List<Syntax> parts = chain.parts();
    // A longer sum would be too deep a function, and is seldom about indices.
    if (parts.size() > Limits.NESTING) {
      return UNKNOWN;
    }
    ToDoubleFunction<int[]> result = null;
    for (int k = 1; k < parts.size(); k++) {
      Op op = Operations.infix(chain.links().get(k - 1).operator());
      if (op.isComparison()) {
        ToDoubleFunction<int[]> test = comparison(op, parts.get(k - 1), parts.get(k));
        result = result == null ? test : binary(Op.AND, result, test);
      } else {
        result = binary(op, result == null ? of(parts.getFirst()) : result, of(parts.get(k)));
      }
    }
    return result;
  }

  /** Members with names compare by their order in the set. */
  private ToDoubleFunction<int[]> comparison(Op op, Syntax left, Syntax right) {
    Optional<IndexSet> named = namedSet(left).or(() -> namedSet(right));
    return named.isPresent()
        ? binary(op, rank(left, named.get()), rank(right, named.get()))
        : binary(op, of(left), of(right));
  }

  /** The set of an index whose members are not numbers, if the formula is one. */
  Optional<IndexSet> namedSet(Syntax syntax) {
    return slot(syntax) < 0
        ? Optional.empty()
        : Optional.of(scope.set(slot(syntax))).filter(set -> !set.isNumbered());
  }

  private ToDoubleFunction<int[]> rank(Syntax syntax, IndexSet set) {
    int slot = slot(syntax);
    if (slot >= 0) {
      ToIntFunction<int[]> position = position(slot, set);
      return binding -> binding[slot] < 0 ? Double.NaN : position.applyAsInt(binding);
    }
    int position =
        syntax instanceof Syntax.Name name ? set.position(name.token().text()) : IndexSet.ABSENT;
    return position < 0 ? UNKNOWN : constant(position);
  }

  private static ToDoubleFunction<int[]> constant(double value) {
    return binding -> value;
  }

  private static ToDoubleFunction<int[]> unary(Op op, ToDoubleFunction<int[]> operand) {
    return operand == UNKNOWN
        ? UNKNOWN
        : binding -> {
          double value = operand.applyAsDouble(binding);
          return Double.isNaN(value) ? value : op.apply(value);
        };
  }

  private static ToDoubleFunction<int[]> binary(
      Op op, ToDoubleFunction<int[]> left, ToDoubleFunction<int[]> right) {
    return left == UNKNOWN && right == UNKNOWN
        ? UNKNOWN
        : binding -> {
          double a = left.applyAsDouble(binding);
          if (decides(op, a) || op == Op.DIVIDE && a == 0) {
            return op == Op.OR ? 1 : 0;
          }
          double b = right.applyAsDouble(binding);
          if (decides(op, b)) {
            return op == Op.OR ? 1 : 0;
          }
          return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : op.apply(a, b);
        };
  }

  /** Whether one operand settles the result, whatever the other is. */
  private static boolean decides(Op op, double operand) {
    return op == Op.OR
        ? operand != 0 && !Double.isNaN(operand)
        : operand == 0 && (op == Op.AND || op == Op.MULTIPLY);
  }

  private static ToDoubleFunction<int[]> choice(
      ToDoubleFunction<int[]> condition,
      ToDoubleFunction<int[]> then,
      ToDoubleFunction<int[]> otherwise) {
    return binding -> {
      double holds = condition.applyAsDouble(binding);
      if (Double.isNaN(holds)) {
        double value = then.applyAsDouble(binding);
        return value == otherwise.applyAsDouble(binding) ? value : Double.NaN;
      }
      return (holds != 0 ? then : otherwise).applyAsDouble(binding);
    };
  }
}
