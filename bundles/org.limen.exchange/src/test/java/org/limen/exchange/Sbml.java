package org.limen.exchange;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.limen.solver.Grid;

/** Writes small SBML documents. Formulas are in prefix form, like {@code (times k (plus S 1))}. */
final class Sbml {

  private final Map<String, List<String>> lists = new LinkedHashMap<>();
  private String root =
      "xmlns='http://www.sbml.org/sbml/level3/version2/core' level='3' version='2'";
  private String modelAttributes = "";

  static String math(String prefix) {
    Iterator<String> words =
        Arrays.asList(prefix.replace("(", " ( ").replace(")", " ) ").strip().split("\\s+"))
            .iterator();
    return "<math xmlns='http://www.w3.org/1998/Math/MathML'>"
        + (prefix.startsWith("<") ? prefix : formula(words.next(), words))
        + "</math>";
  }

  private static String formula(String word, Iterator<String> rest) {
    if (!"(".equals(word)) {
      return atom(word);
    }
    String head = rest.next();
    StringBuilder parts = new StringBuilder();
    for (String next = rest.next(); !")".equals(next); next = rest.next()) {
      parts.append(formula(next, rest));
    }
    if (head.matches("piecewise|piece|otherwise|degree|logbase|lambda|bvar|semantics")) {
      return "<" + head + ">" + parts + "</" + head + ">";
    }
    return "<apply>"
        + (head.matches("delay|rateOf|[A-Z].*") ? atom(head) : "<" + head + "/>")
        + parts
        + "</apply>";
  }

  private static String atom(String word) {
    if (word.matches("time|delay|rateOf|avogadro")) {
      return "<csymbol encoding='text' definitionURL='http://www.sbml.org/sbml/symbols/"
          + word
          + "'>any</csymbol>";
    }
    if (word.startsWith("#")) {
      return "<" + word.substring(1) + "/>";
    }
    return word.matches("-?\\d.*") ? "<cn>" + word + "</cn>" : "<ci> " + word + " </ci>";
  }

  Sbml root(String attributes) {
    root = attributes;
    return this;
  }

  Sbml level2() {
    return root("xmlns='http://www.sbml.org/sbml/level2/version4' level='2' version='4'");
  }

  Sbml model(String attributes) {
    modelAttributes = attributes;
    return this;
  }

  Sbml add(String list, String element) {
    lists.computeIfAbsent("listOf" + list, key -> new ArrayList<>()).add(element);
    return this;
  }

  Sbml parameter(String id, double value) {
    return add("Parameters", "<parameter id='" + id + "' value='" + value + "' constant='false'/>");
  }

  Sbml compartment(String id, double size) {
    return add(
        "Compartments", "<compartment id='" + id + "' size='" + size + "' constant='false'/>");
  }

  /** A species in the compartment C. */
  Sbml species(String id, String attributes) {
    return add("Species", "<species id='" + id + "' compartment='C' " + attributes + "/>");
  }

  Sbml rule(String kind, String id, String formula) {
    return add(
        "Rules",
        "<"
            + kind
            + "Rule"
            + (id.isEmpty() ? "" : " variable='" + id + "'")
            + ">"
            + math(formula)
            + "</"
            + kind
            + "Rule>");
  }

  Sbml initially(String id, String formula) {
    return add(
        "InitialAssignments",
        "<initialAssignment symbol='" + id + "'>" + math(formula) + "</initialAssignment>");
  }

  /** A reaction that makes the given species references. */
  Sbml reaction(String id, String products, String law) {
    return add(
        "Reactions",
        "<reaction id='"
            + id
            + "'><listOfProducts>"
            + products
            + "</listOfProducts><kineticLaw>"
            + law
            + "</kineticLaw></reaction>");
  }

  /**
   * @param options any of {@code fresh}, {@code transient}, {@code atStart}, {@code delay=F} and
   *     {@code priority=F}, with commas between them
   * @param assignments each like {@code x=(plus x 1)}
   */
  Sbml event(String trigger, String options, String... assignments) {
    List<String> chosen = List.of(options.split(",\\s*"));
    StringBuilder event =
        new StringBuilder("<event useValuesFromTriggerTime='" + !chosen.contains("fresh") + "'>");
    event.append(
        "<trigger initialValue='"
            + !chosen.contains("atStart")
            + "' persistent='"
            + !chosen.contains("transient")
            + "'>");
    event.append(math(trigger)).append("</trigger>");
    chosen.stream()
        .filter(option -> option.contains("="))
        .map(option -> option.split("="))
        .forEach(
            option ->
                event.append("<" + option[0] + ">" + math(option[1]) + "</" + option[0] + ">"));
    event.append("<listOfEventAssignments>");
    Arrays.stream(assignments)
        .map(assignment -> assignment.split("="))
        .forEach(
            sides ->
                event.append(
                    "<eventAssignment variable='"
                        + sides[0]
                        + "'>"
                        + math(sides[1])
                        + "</eventAssignment>"));
    return add("Events", event + "</listOfEventAssignments></event>");
  }

  String document() {
    return lists.entrySet().stream()
        .map(
            list ->
                "<"
                    + list.getKey()
                    + ">\n"
                    + String.join("\n", list.getValue())
                    + "\n</"
                    + list.getKey()
                    + ">\n")
        .collect(
            Collectors.joining(
                "", "<sbml " + root + ">\n<model " + modelAttributes + ">\n", "</model></sbml>"));
  }

  String text() {
    return Runs.translate(document()).text();
  }

  /** The value of a formula of the translated model at a time. */
  double at(double time, String formula) {
    return Runs.rows(Runs.values(text()), Grid.at(0, time), List.of(formula)).getLast()[0];
  }
}
