package org.limen.exchange.printed;

import java.util.List;

/**
 * A printed text as a model.
 *
 * @param text the model
 * @param blanks the values that the source does not give, whether or not the user has since
 * @param notes what was left out or assumed
 * @param infected the names on the model's {@code infected} line
 * @param controls the names on its {@code control} line
 */
public record Reading(
    String text,
    List<Question> questions,
    List<Blank> blanks,
    List<String> notes,
    List<String> infected,
    List<String> controls) {

  /**
   * A value to fill in.
   *
   * @param name a parameter, or a start such as {@code S(0)}
   * @param hint what the source says of it
   */
  public record Blank(String name, String hint) {
    public boolean isStart() {
      return name.endsWith("(0)");
    }
  }
}
