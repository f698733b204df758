package org.limen.model.text;

import java.util.ArrayList;
import java.util.List;
import org.limen.model.InputException;

/**
 * One item of a list such as {@code a=1,b=max(1,2)}.
 *
 * @param name in its canonical spelling
 * @param value the text after the equals sign
 */
public record Assignment(String name, String value) {

  /**
   * Reads the list, or throws an {@link InputException}.
   *
   * @param source where the text came from, such as {@code --set}
   */
  public static List<Assignment> parseList(String list, String source) {
    List<Assignment> assignments = new ArrayList<>();
    for (String item : split(list)) {
      int equals = item.indexOf('=');
      String name = Names.canonical(item.substring(0, Math.max(0, equals))).strip();
      if (!Names.isMember(name)) {
        boolean decimalComma = !assignments.isEmpty() && Characters.isDigit(item.charAt(0));
        throw new InputException(
            source
                + ": "
                + Problems.quote(item)
                + " is not of the form name=value. "
                + (decimalComma
                    ? "Write numbers with a decimal point and no commas."
                    : "Write it like a=1,b=2."));
      }
      assignments.add(new Assignment(name, item.substring(equals + 1).strip()));
    }
    return assignments;
  }

  /** Splits any list at the commas that no bracket encloses. Blank items are left out. */
  public static List<String> split(String list) {
    List<String> items = new ArrayList<>();
    int depth = 0;
    int from = 0;
    for (int i = 0; i < list.length(); i++) {
      char c = list.charAt(i);
      depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
      if (c == ',' && depth <= 0) {
        items.add(list.substring(from, i));
        from = i + 1;
      }
    }
    items.add(list.substring(from));
    return items.stream().map(String::strip).filter(item -> !item.isEmpty()).toList();
  }
}
