package org.limen.workbench.session;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.limen.scenario.Analysis;
import org.limen.scenario.Setting;

/** Puts an analysis's messages into the words of the form. */
public final class Wording {
  private static final int SHORT = 170;

  private Wording() {}

  /** The paragraph of an analysis's help that says what it does. */
  public static String purpose(Analysis analysis) {
    return inForm(
        analysis.help().strip().split("\\n\\s*\\n", 2)[0].replace('\n', ' '),
        Optional.of(analysis));
  }

  /** As many of a text's first sentences as make a short paragraph. */
  public static String opening(String text) {
    int end = text.length() <= SHORT ? text.length() : text.lastIndexOf(". ", SHORT) + 1;
    return end > 0 ? text.substring(0, end) : text.substring(0, SHORT) + "…";
  }

  /** The message with each of the analysis's command-line options replaced by its label. */
  public static String inForm(String message, Optional<Analysis> analysis) {
    return inForm(message, analysis.map(Analysis::settings).orElse(List.of()));
  }

  /** The message with the option of each of these settings replaced by its label. */
  public static String inForm(String message, List<Setting<?>> settings) {
    String text = message;
    for (Setting<?> setting : settings) {
      if (!text.contains(setting.option())) {
        continue;
      }
      String option = "(?<![\\w-])" + Pattern.quote(setting.option()) + "(?![\\w-])";
      String hint = "( " + Pattern.quote(setting.usage().hint()) + "(?!\\w))?";
      text = text.replaceAll(option + hint, Matcher.quoteReplacement("“" + setting.label() + "”"));
    }
    return text;
  }
}
