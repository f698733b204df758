package org.limen.exchange.printed;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises what stands to the left of an equals sign. */
final class Heads {
  /** One name, with any subscripts, and a superscript that is only a mark. */
  static final String NAME =
      "(?:‹\\w+›|[\\p{L}\\uFFFD])(?:[\\p{L}\\d\\uFFFD]|_\\{[^{}]{1,20}}|_|\\^\\{[‹(]?[\\p{L}\\d*]{1,8}[›)]?}(?<!\\^\\{\\d})|\\^[\\p{L}*]){0,40}";

  private static final int LONGEST = 120;
  private static final String STATE = "(?<state>" + NAME + ")";
  private static final List<Pattern> RATES =
      List.of(
          Pattern.compile("(?<factor>[\\p{IsGreek}](?:_\\w+)?)?\\*?[d∂]" + STATE + "/[d∂]t"),
          Pattern.compile("(?<factor>)(?:[d∂]/[d∂]t|D_t|∂_t)" + STATE),
          Pattern.compile("(?<factor>)" + STATE + "'"));
  private static final Pattern CALL = Pattern.compile(STATE + "\\((?<argument>.+)\\)");
  private static final Pattern RAISED_PLUS = Pattern.compile(STATE + "\\^(?:\\{\\+}|\\+)");
  private static final Pattern STEP =
      Pattern.compile(
          "(?:Δ|Delta_?)" + STATE + "(?:\\((?<argument>.+)\\))?(?:\\|_?\\{?t=(?<when>[^{}]+)}?)?");
  private static final Pattern AFTER = Pattern.compile("(.+?)(?:\\^\\{\\+}|\\^\\+|\\+0?)");

  /** The head of an equation. The factor, if not empty, multiplies the derivative. */
  record Rate(String state, String factor) {}

  /**
   * The head of a jump.
   *
   * @param time when it happens, as written
   * @param isStep whether the formula is the change, not the new value
   */
  record Jump(String state, String time, boolean isStep) {}

  /** A name, with the text between its brackets if it has any. */
  record Call(String name, String argument) {}

  private Heads() {}

  static Optional<Rate> rate(String head) {
    if (head.length() > LONGEST) {
      return Optional.empty();
    }
    String bare =
        tight(head)
            .replace("(t)", "")
            .replace("^{'}", "'")
            .replaceAll("([_^])\\{([^{}]*)}", "$1⌜$2⌝")
            .replaceAll("[(){}\\[\\]]", "")
            .replace('⌜', '{')
            .replace('⌝', '}')
            .replace("_{t}", "_t")
            .replaceFirst("^([^'\\u0307]+)['\\u0307]([^'\\u0307/]*)$", "$1$2'");
    for (Pattern form : RATES) {
      Matcher match = form.matcher(bare);
      if (match.matches()) {
        return Optional.of(
            new Rate(match.group("state"), Optional.ofNullable(match.group("factor")).orElse("")));
      }
    }
    return Optional.empty();
  }

  static Optional<Jump> jump(String head) {
    if (head.length() > LONGEST) {
      return Optional.empty();
    }
    String bare = tight(head);
    Matcher step = STEP.matcher(bare);
    if (step.matches()) {
      String time =
          Optional.ofNullable(step.group("when"))
              .or(() -> Optional.ofNullable(step.group("argument")))
              .orElse("t");
      return Optional.of(new Jump(step.group("state"), time, true));
    }
    Matcher raised = RAISED_PLUS.matcher(bare.replace("(t)", ""));
    if (raised.matches()) {
      return Optional.of(new Jump(raised.group("state"), "t", false));
    }
    return call(head)
        .flatMap(
            call ->
                Optional.of(AFTER.matcher(call.argument()))
                    .filter(after -> after.matches() && !"0".equals(after.group(1)))
                    .map(after -> new Jump(call.name(), after.group(1), false)));
  }

  static Optional<Call> call(String head) {
    if (head.length() > LONGEST
        || head.strip().matches(".*[\\p{L}}]\\s+\\p{L}.*\\(.*")
            && !head.strip().matches("\\p{L} \\p{L}{1,2} ?\\(.*")) {
      return Optional.empty();
    }
    Matcher call = CALL.matcher(tight(head));
    return call.matches()
        ? Optional.of(new Call(call.group("state"), call.group("argument")))
        : name(head).map(name -> new Call(name, ""));
  }

  static Optional<String> name(String head) {
    return Optional.of(head.strip()).filter(text -> text.length() <= LONGEST && text.matches(NAME));
  }

  private static String tight(String text) {
    return text.replaceAll("\\s+", "");
  }
}
