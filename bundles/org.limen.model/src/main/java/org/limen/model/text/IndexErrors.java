package org.limen.model.text;

import java.util.List;
import java.util.Optional;
import org.limen.model.Numbers;
import org.limen.model.Suggestions;
import org.limen.model.expr.Op;
import org.limen.model.index.Group;
import org.limen.model.index.IndexSet;
import org.limen.model.text.Diagnostic.Fix;

/** Explains slips with indices, and stops an expansion that is past the limits. */
final class IndexErrors {
  private final IndexScope scope;
  private final Problems problems;
  private double visited;
  private int made;
  private double members;

  IndexErrors(IndexScope scope, Problems problems) {
    this.scope = scope;
    this.problems = problems;
  }

  /** Counts combinations of members that are about to be looked at. */
  void visit(double combinations, Span span) {
    visited += combinations;
    if (visited > Limits.COMBINATIONS) {
      throw tooLarge(
          span, "runs over more than " + Limits.COMBINATIONS + " combinations of members");
    }
  }

  /** Counts an operation that is written out. */
  void made(Span span) {
    if (++made > Limits.INDEXED_OPERATIONS) {
      throw tooLarge(span, "has more than " + Limits.INDEXED_OPERATIONS + " operations");
    }
  }

  /** Counts members that are written out. */
  void defined(double count, Span span) {
    members += count;
    if (members > Limits.MEMBERS) {
      throw tooLarge(span, "has more than " + Limits.MEMBERS + " members");
    }
  }

  Syntax unbound(Token index) {
    return report(
        index.span(),
        "Nothing says which member " + index.describe() + " is here.",
        "Add up over it with sum("
            + index.text()
            + ", ...), name one member, or put it on the left side too.");
  }

  Syntax notANumber(Token index, IndexSet set) {
    return report(
        index.span(),
        "The members of "
            + index.describe()
            + " are names, such as "
            + Problems.quote(set.members().getFirst())
            + ", not numbers.",
        "Use it in brackets or in a comparison, or give the numbers as a parameter with this index.");
  }

  Syntax hasNoIndex(Token name) {
    return report(
        name.extent(),
        name.describe() + " is defined with no index.",
        "Remove the brackets here, or give its definition an index.");
  }

  Syntax misplacedList(Syntax.Items items) {
    return report(
        items.span(),
        "A list must be the whole value of a name with an index, with an item for each member.",
        "Write it like param H[i] = [120, 300, 80], with a list inside a list for a second index.");
  }

  Syntax badSum(Syntax.Call call) {
    return report(
        call.span(),
        "A sum names its indices, and then one formula.",
        "Write it like sum(i, I[i]).");
  }

  Syntax badComparison(Syntax.Chain chain, IndexSet set, Folding folding, int[] binding) {
    for (Syntax side : chain.parts()) {
      int slot = folding.slot(side);
      String text =
          side instanceof Syntax.Name name ? name.token().text() : problems.source(side.span());
      if (slot >= 0 && binding[slot] < 0) {
        return unbound(side.mention().orElseThrow());
      }
      if (slot < 0 && (set.position(text) < 0 || !(side instanceof Syntax.Name))) {
        notAMember(text, side.span(), set);
      }
    }
    return new Syntax.Broken(chain.span());
  }

  /** Whether a call such as {@code H[i]} was surely written for a member of a group. */
  boolean isMeantAsMember(Syntax.Call call, Folding folding) {
    return problems.source(new Span(call.bracket(), call.bracket() + 1)).equals("[")
        && call.name().subscripts().isEmpty()
        && Op.function(call.name().text()).isEmpty()
        && !scope.isFunction(call.name().text())
        && call.arguments().stream().anyMatch(argument -> !scope.free(List.of(argument)).isEmpty())
        && !folding.isArgument(call.name());
  }

  /** Says why a name is no member of its group. */
  void noMember(Token name, Group group, Folding folding, int[] binding) {
    List<IndexSet> sets = group.shape().sets();
    if (name.subscripts().size() != sets.size()) {
      wrongRank(name, group.head(), group.indices());
      return;
    }
    for (int k = 0; k < sets.size(); k++) {
      if (folding.position(name.subscripts().get(k), sets.get(k)).applyAsInt(binding) < 0) {
        outside(name, name.subscripts().get(k), sets.get(k), folding, binding);
        return;
      }
    }
    String member =
        group.shape().name(name.text(), folding.offset(name, group).applyAsInt(binding));
    report(
        name.extent(),
        "No line defines " + member + ".",
        "Add one for it, or a general line for " + group.head() + ".");
  }

  void wrongRank(Token name, String head, List<String> indices) {
    if (name.subscripts().isEmpty()) {
      report(
          name.span(),
          name.describe() + " has an index, so it needs one here.",
          "Write "
              + head
              + " for a member, or sum("
              + String.join(", ", indices)
              + ", "
              + head
              + ") for the total.",
          new Fix("Change to " + head, name.span(), head));
    } else {
      report(
          name.extent(),
          name.describe()
              + " has "
              + (indices.size() == 1 ? "1 index" : indices.size() + " indices")
              + ", not "
              + name.subscripts().size()
              + ".",
          "Write it like " + head + ".");
    }
  }

  /** Says why a subscript is no member of a set. */
  void outside(Token name, Subscript subscript, IndexSet set, Folding folding, int[] binding) {
    List<Integer> indices = scope.free(subscript.formula().stream().toList());
    Optional<Integer> free = indices.stream().filter(slot -> binding[slot] < 0).findFirst();
    double number =
        subscript.formula().map(each -> folding.of(each).applyAsDouble(binding)).orElse(Double.NaN);
    String where =
        indices.isEmpty() || free.isPresent()
            ? ""
            : "For " + scope.describe(indices, binding) + ", ";
    if (free.isPresent()) {
      unbound(new Token(Token.Kind.NAME, scope.name(free.get()), subscript.span()));
    } else if (set.isNumbered() && !Double.isNaN(number)) {
      report(
          subscript.span(),
          where
              + name.text()
              + "["
              + Numbers.exact(number)
              + "] is outside "
              + set.name()
              + " = "
              + set.members().getFirst()
              + ".."
              + set.members().getLast()
              + ".",
          indices.isEmpty()
              ? "Name one of the members."
              : "Give that member a line of its own, or rule it out with an if on the index.");
    } else if (subscript.formula().map(folding::slot).orElse(-1) >= 0) {
      report(
          subscript.span(),
          where + name.text() + " has no member: it runs over " + set.name() + ".",
          "Use an index of that set, or check the order of the indices.");
    } else if (!indices.isEmpty() || set.isNumbered() && subscript.formula().isPresent()) {
      report(
          subscript.span(),
          Problems.quote(subscript.text()) + " does not pick a member of " + set.name() + ".",
          "Only a numbered index can be shifted, and only by numbers and parameters.");
    } else {
      notAMember(subscript.text(), subscript.span(), set);
    }
  }

  private void notAMember(String text, Span span, IndexSet set) {
    report(
        span,
        Problems.quote(text) + " is not a member of " + set.name() + ".",
        Suggestions.advice(text, set.members()),
        Suggestions.closest(text, set.members()).stream()
            .map(meant -> new Fix("Change to " + meant, span, meant))
            .toArray(Fix[]::new));
  }

  private Problems.Abandoned tooLarge(Span span, String what) {
    return problems.abandon(
        span,
        "Written out, the model " + what + ".",
        "Use smaller sets, or make far couplings 0 with an if on the indices.");
  }

  private Syntax report(Span span, String cause, String remedy, Fix... fixes) {
    problems.error(span, cause, remedy, fixes);
    return new Syntax.Broken(span);
  }
}
