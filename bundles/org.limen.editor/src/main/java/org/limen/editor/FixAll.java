package org.limen.editor;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.limen.model.text.CheckedText;
import org.limen.model.text.Diagnostic;
import org.limen.model.text.Diagnostic.Fix;

/** Mends each error that has only one fix. A choice between fixes is the user's. */
final class FixAll {
  /** One fix can bring the next error to light, as a product does its names. */
  private static final int MOST_ROUNDS = 10;

  private FixAll() {}

  static boolean mends(Problem problem) {
    return problem.error() && problem.fixes().size() == 1;
  }

  static String of(String text, Function<String, CheckedText> check) {
    String mended = text;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      List<Diagnostic> errors = check.apply(mended).errors();
      String next =
          applied(
              mended,
              errors.stream()
                  .map(Problem::of)
                  .filter(FixAll::mends)
                  .map(problem -> problem.fixes().getFirst())
                  .distinct()
                  .toList());
      if (next.equals(mended)) {
        break;
      }
      mended = next;
    }
    return mended;
  }

  /** A fix that overlaps an earlier one waits for the next round. */
  private static String applied(String text, List<Fix> fixes) {
    StringBuilder mended = new StringBuilder();
    int done = 0;
    for (Fix fix :
        fixes.stream()
            .sorted(
                Comparator.comparingInt((Fix each) -> each.span().start())
                    .thenComparingInt(each -> each.span().length()))
            .toList()) {
      if (fix.span().start() >= done) {
        mended.append(text, done, fix.span().start()).append(fix.replacement());
        done = fix.span().end();
      }
    }
    return mended.append(text, done, text.length()).toString();
  }
}
