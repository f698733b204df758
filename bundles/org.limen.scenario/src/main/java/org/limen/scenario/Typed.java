package org.limen.scenario;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.limen.model.InputException;
import org.limen.model.Suggestions;

/** Reads whole numbers, flags and choices as people type them. */
final class Typed {
  private static final int LONGEST_NUMBER = 40;

  private Typed() {}

  static int integer(String text, int min, int max) {
    String problem = "It must be a whole number from " + min + " to " + max + ".";
    if (text.length() > LONGEST_NUMBER) {
      throw new InputException(problem);
    }
    try {
      int value = new BigDecimal(text.replace("_", "")).intValueExact();
      if (value < min || value > max) {
        throw new InputException(problem);
      }
      return value;
    } catch (NumberFormatException | ArithmeticException e) {
      throw new InputException(problem, e);
    }
  }

  static boolean flag(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw new InputException("It must be true or false.");
    };
  }

  static String choice(String text, List<String> words) {
    for (String word : words) {
      if (word.equalsIgnoreCase(text)) {
        return word;
      }
    }
    String offer = Suggestions.closest(text, words).map(w -> " Did you mean " + w + "?").orElse("");
    throw new InputException("It must be one of " + String.join(", ", words) + "." + offer);
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
