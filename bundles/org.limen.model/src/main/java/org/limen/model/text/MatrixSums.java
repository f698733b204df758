package org.limen.model.text;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.limen.model.index.Group;
import org.limen.model.index.IndexSet;
import org.limen.model.text.StatementParser.Parsed;

/** Notices a matrix of shares that is probably the wrong way round. */
final class MatrixSums {
  /** Shares that were typed to three digits add up to 1. */
  private static final double WHOLE = 2e-3;

  private final Group matrix;
  private final Set<Integer> summed = new HashSet<>();
  private final Set<Integer> sharedOut = new HashSet<>();

  private MatrixSums(Group matrix) {
    this.matrix = matrix;
  }

  /**
   * @param value the default of a member, by its name
   */
  static void check(
      Group group, Parsed written, ToDoubleFunction<String> value, Problems problems) {
    List<IndexSet> sets = group.shape().sets();
    if (sets.size() != 2 || sets.get(0) != sets.get(1)) {
      return;
    }
    double[][] totals = new double[2][sets.getFirst().size()];
    for (Group.Member member : group.members()) {
      int[] at = group.shape().positions(member.offset());
      double entry = value.applyAsDouble(member.name());
      totals[0][at[0]] += entry;
      totals[1][at[1]] += entry;
    }
    if (areWhole(totals[1])
        && !areWhole(totals[0])
        && !new MatrixSums(group).needsColumns(written)) {
      Token name =
          written.all(Statement.Param.class).stream()
              .map(Statement.Param::name)
              .filter(each -> each.isWord(group.name()))
              .findFirst()
              .orElseThrow();
      String i = group.indices().get(0);
      String j = group.indices().get(1);
      problems.warning(
          name.extent(),
          "The columns of " + group.name() + " sum to 1, and its rows do not.",
          "If "
              + group.head()
              + " is the share of "
              + i
              + " that goes to "
              + j
              + ", the table is the wrong way round. Transpose it, or swap the indices where it is used.");
    }
  }

  private static boolean areWhole(double[] totals) {
    return Arrays.stream(totals).allMatch(total -> Math.abs(total - 1) < WHOLE);
  }

  /**
   * Where sums run both ways, the one with no divisor shares out head counts, as in {@code sum(j,
   * P[i, j]*H[j])}, and so needs each j's shares to add up.
   */
  private boolean needsColumns(Parsed written) {
    written
        .statements()
        .forEach(statement -> statement.formulas().forEach(formula -> formula.walk(this::noteSum)));
    return summed.size() == 2 && sharedOut.equals(Set.of(1));
  }

  private void noteSum(Syntax node) {
    if (node instanceof Syntax.Call sum
        && sum.name().isWord("sum")
        && sum.arguments().size() == 2) {
      String index = sum.arguments().getFirst().mention().map(Token::text).orElse("");
      Syntax term = sum.arguments().getLast();
      boolean divides =
          term instanceof Syntax.Chain chain
              && chain.links().stream().anyMatch(link -> "/".equals(link.operator()));
      term.walk(
          part ->
              part.mention()
                  .filter(name -> name.isWord(matrix.name()))
                  .ifPresent(
                      name -> {
                        int place =
                            name.subscripts().stream().map(Subscript::text).toList().indexOf(index);
                        summed.add(place);
                        if (!divides) {
                          sharedOut.add(place);
                        }
                      }));
    }
  }
}
