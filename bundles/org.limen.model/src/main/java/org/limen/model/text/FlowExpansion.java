package org.limen.model.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.limen.model.text.Statement.Party;

/** Writes an indexed flow out, once for each member at which its rate is not 0. */
final class FlowExpansion {
  private final Expanding context;
  private final Indices scope;
  private final FormulaExpander formulas;
  private final List<Statement.Flow> ofOneMember;

  FlowExpansion(Expanding context, List<Statement.Flow> all) {
    this.context = context;
    scope = context.scope();
    formulas = context.formulas();
    ofOneMember = all.stream().filter(flow -> free(flow).isEmpty()).toList();
  }

  List<Statement.Flow> expand(Statement.Flow flow) {
    List<Integer> free = free(flow);
    int[] binding = scope.unbound();
    ToDoubleFunction<int[]> rate = formulas.folding().of(flow.rate());
    List<Statement.Flow> written = new ArrayList<>();
    context.errors().visit(scope.count(free), flow.head());
    scope.forEach(
        free,
        binding,
        () -> {
          if (free.isEmpty() || rate.applyAsDouble(binding) != 0 && !isRuledOut(flow, binding)) {
            context.errors().defined(1, flow.head());
            member(flow, binding, !free.isEmpty()).ifPresent(written::add);
          }
        });
    return written;
  }

  private Optional<Statement.Flow> member(Statement.Flow flow, int[] binding, boolean general) {
    Statement.Flow ends =
        new Statement.Flow(
            flow.head(),
            side(flow.from(), binding),
            side(flow.to(), binding),
            flow.rate(),
            flow.description());
    // Travel from a place to itself is no event.
    if (ends.subjects().size() < flow.subjects().size()
        || general && FlowEquations.changes(ends).isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Statement.Flow(
            flow.head(),
            ends.from(),
            ends.to(),
            formulas.expand(flow.rate(), binding),
            flow.description()));
  }

  private List<Party> side(List<Party> parties, int[] binding) {
    return parties.stream()
        .flatMap(
            party ->
                formulas
                    .member(party.state(), binding)
                    .map(state -> new Party(party.amount(), state))
                    .stream())
        .toList();
  }

  /** Past the end of a set, a line for the member at the end takes the place of the general one. */
  private boolean isRuledOut(Statement.Flow flow, int[] binding) {
    boolean leaves = isOutside(flow.to(), binding);
    if (leaves == isOutside(flow.from(), binding)) {
      return false;
    }
    List<String> inside = names(leaves ? flow.from() : flow.to(), binding);
    return ofOneMember.stream()
        .anyMatch(other -> names(leaves ? other.from() : other.to(), binding).equals(inside));
  }

  private boolean isOutside(List<Party> side, int[] binding) {
    return side.stream().anyMatch(party -> offset(party.state(), binding) < 0);
  }

  private List<String> names(List<Party> side, int[] binding) {
    return side.stream()
        .map(party -> party.state().text() + " " + offset(party.state(), binding))
        .toList();
  }

  private int offset(Token state, int[] binding) {
    return scope
        .group(state.text())
        .map(group -> formulas.folding().offset(state, group).applyAsInt(binding))
        .orElse(0);
  }

  private List<Integer> free(Statement.Flow flow) {
    return scope.free(flow.subjects().stream().<Syntax>map(Syntax.Name::new).toList());
  }
}
