package org.limen.exchange.sbml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a model says that SBML has no place for, such as its infected compartments. An export keeps
 * it in an annotation, which other tools pass over and an import reads back.
 *
 * @param statements lines of the model language
 * @param ranges the two ends of each parameter's range, as in {@code 0, 1}
 */
record Extras(List<String> statements, Map<String, String> ranges) {

  static final Extras NONE = new Extras(List.of(), Map.of());

  private static final String NAMESPACE = "urn:limen:sbml:1";
  private static final String STATEMENTS =
      "(description|citation) \".*\"|(infected|invading|hosts|control|period|new|continuous|population) [^;]*";

  static Extras of(Xml model, List<String> notes) {
    List<String> statements = new ArrayList<>();
    Map<String, String> ranges = new LinkedHashMap<>();
    List<Xml> parts =
        model
            .child("annotation")
            .flatMap(annotation -> annotation.child(qualified("model")))
            .map(Xml::children)
            .orElse(List.of());
    for (Xml part : parts) {
      // Another tool may have wrapped the text.
      String text = part.text().replaceAll("[\\p{Cc}\\p{Z}]+", " ").strip();
      if (part.is(qualified("range")) && text.matches("[-+.\\w]+, [-+.\\w]+")) {
        ranges.put(part.get("parameter"), text);
      } else if (part.is(qualified("statement")) && text.matches(STATEMENTS)) {
        statements.add(text);
      } else {
        notes.add(
            "The Limen annotation on line " + part.line() + " is not understood, and is left out.");
      }
    }
    return new Extras(statements, ranges);
  }

  /** The clause that follows a parameter's default, or nothing. */
  String range(String parameter) {
    return ranges.containsKey(parameter) ? " in [" + ranges.get(parameter) + "]" : "";
  }

  Optional<Xml> annotation() {
    Xml own = new Xml("limen:model").with("xmlns:limen", NAMESPACE);
    statements.forEach(statement -> own.add(new Xml("limen:statement").append(statement)));
    ranges.forEach(
        (parameter, ends) ->
            own.add(new Xml("limen:range").with("parameter", parameter).append(ends)));
    return equals(NONE) ? Optional.empty() : Optional.of(new Xml("annotation").add(own));
  }

  private static String qualified(String name) {
    return "{" + NAMESPACE + "}" + name;
  }
}
