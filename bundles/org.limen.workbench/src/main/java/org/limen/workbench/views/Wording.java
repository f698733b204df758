package org.limen.workbench.views;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.limen.scenario.Analysis;
import org.limen.scenario.Setting;

/** Puts an analysis's messages into the words of the form. */
final class Wording {
  private Wording() {}

  /** The message with each of the analysis's command-line options replaced by its label. */
  static String inForm(String message, Optional<Analysis> analysis) {
    String text = message;
    for (Setting<?> setting : analysis.map(Analysis::settings).orElse(List.of())) {
      String option = "(?<![\\w-])" + Pattern.quote(setting.option()) + "(?![\\w-])";
      String hint = "( " + Pattern.quote(setting.usage().hint()) + "(?!\\w))?";
      text = text.replaceAll(option + hint, Matcher.quoteReplacement("“" + setting.label() + "”"));
    }
    return text;
  }
}
