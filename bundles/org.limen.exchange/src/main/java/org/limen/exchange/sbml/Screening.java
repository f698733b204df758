package org.limen.exchange.sbml;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.sbml.jsbml.ASTNode;
import org.sbml.jsbml.JSBML;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.SBMLReader;

/**
 * Checks a document and hands JSBML a plain copy of it. JSBML passes over what it does not know,
 * and reads a malformed number or flag as a default, with no more than a line in its log.
 */
final class Screening {

  private static final Pattern PACKAGE =
      Pattern.compile("\\{http://www.sbml.org/sbml/level3/version\\d+/(\\w+)/.*");
  private static final Set<String> DRAWING_PACKAGES = Set.of("layout", "render", "groups");
  private static final Set<String> WITHOUT_EFFECT =
      Set.of(
          "notes",
          "annotation",
          "message",
          "listOfCompartmentTypes",
          "listOfSpeciesTypes",
          "listOfModifiers");
  private static final Set<String> NUMBERS =
      Set.of(
          "value",
          "size",
          "initialAmount",
          "initialConcentration",
          "stoichiometry",
          "spatialDimensions",
          "multiplier",
          "scale",
          "exponent");
  private static final Set<String> FLAGS =
      Set.of(
          "constant",
          "boundaryCondition",
          "hasOnlySubstanceUnits",
          "fast",
          "persistent",
          "initialValue",
          "useValuesFromTriggerTime");
  private static final Set<String> REFERENCES =
      Set.of("id", "species", "variable", "symbol", "compartment", "conversionFactor", "timeUnits");
  private static final Set<String> TEXTS = Set.of("name", "kind");
  private static final Set<String> GLOBAL_IDS =
      Set.of(
          "functionDefinition",
          "compartment",
          "species",
          "parameter",
          "reaction",
          "speciesReference");

  /** The elements that each may hold. Those that are not listed hold only {@code math}. */
  private static final Map<String, String> CONTENTS =
      Map.ofEntries(
          Map.entry("sbml", "model"),
          Map.entry(
              "model",
              "listOfFunctionDefinitions listOfUnitDefinitions listOfCompartments listOfSpecies"
                  + " listOfParameters listOfInitialAssignments listOfRules listOfConstraints"
                  + " listOfReactions listOfEvents"),
          Map.entry("listOfFunctionDefinitions", "functionDefinition"),
          Map.entry("listOfUnitDefinitions", "unitDefinition"),
          Map.entry("unitDefinition", "listOfUnits"),
          Map.entry("listOfUnits", "unit"),
          Map.entry("listOfCompartments", "compartment"),
          Map.entry("listOfSpecies", "species"),
          Map.entry("listOfParameters", "parameter"),
          Map.entry("listOfLocalParameters", "localParameter"),
          Map.entry("listOfInitialAssignments", "initialAssignment"),
          Map.entry("listOfRules", "assignmentRule rateRule algebraicRule"),
          Map.entry("listOfConstraints", "constraint"),
          Map.entry("listOfReactions", "reaction"),
          Map.entry("reaction", "listOfReactants listOfProducts kineticLaw"),
          Map.entry("listOfReactants", "speciesReference"),
          Map.entry("listOfProducts", "speciesReference"),
          Map.entry("speciesReference", "stoichiometryMath"),
          Map.entry("kineticLaw", "math listOfParameters listOfLocalParameters"),
          Map.entry("listOfEvents", "event"),
          Map.entry("event", "trigger delay priority listOfEventAssignments"),
          Map.entry("listOfEventAssignments", "eventAssignment"));

  private final Set<String> ids = new HashSet<>();

  private final Formulas formulas;

  private Screening(Formulas formulas) {
    this.formulas = formulas;
  }

  /**
   * What is needed of a document, so that its tree can be let go.
   *
   * @param plain the copy for JSBML
   * @param head the model's element, with nothing in it but its annotation
   */
  record Screened(String plain, Formulas formulas, Xml head, boolean hasDelays) {}

  static Screened screen(Xml root) {
    if (!root.is("sbml")) {
      throw new Refusal(
          "This is not an SBML file: it starts with <" + root.name() + ">, not <sbml>.");
    }
    String edition = root.get("level").strip() + "." + root.get("version").strip();
    if (!edition.matches("2\\.[1-5]|3\\.[12]")) {
      throw Refusal.unsupported(
          "SBML Level "
              + root.get("level")
              + " Version "
              + root.get("version")
              + ". Save the model as Level 2 or 3");
    }
    root.attributes()
        .forEach(
            (name, value) -> {
              if (name.endsWith("}required") && value.strip().matches("true|1")) {
                refusePackage(name);
              }
            });
    if (root.child("model").isEmpty()) {
      throw new Refusal("The file holds no <model>.");
    }
    int level = edition.charAt(0) - '0';
    int version = edition.charAt(2) - '0';
    Formulas formulas = new Formulas();
    Xml plain = new Screening(formulas).copy(root, false);
    plain.with("xmlns", JSBML.getNamespaceFrom(level, version));
    plain.with("level", String.valueOf(level)).with("version", String.valueOf(version));
    Xml model = root.child("model").orElseThrow();
    Xml head = new Xml(model.name());
    model.attributes().forEach(head::with);
    model.child("annotation").ifPresent(head::add);
    boolean hasDelays =
        model.anywhere(
            element -> element.get("definitionURL").strip().equals(ASTNode.URI_DELAY_DEFINITION));
    return new Screened(plain.toDocument(), formulas, head, hasDelays);
  }

  static synchronized Model parse(String plain) {
    // JSBML finds its parsers through the thread's loader, which in the workbench is not ours.
    Thread thread = Thread.currentThread();
    ClassLoader outer = thread.getContextClassLoader();
    thread.setContextClassLoader(Screening.class.getClassLoader());
    try {
      return new SBMLReader().readSBMLFromString(plain).getModel();
    } catch (XMLStreamException | RuntimeException e) {
      throw new Refusal("This is not valid SBML: " + e.getMessage(), e);
    } finally {
      thread.setContextClassLoader(outer);
    }
  }

  private static void refusePackage(String qualifiedName) {
    Matcher known = PACKAGE.matcher(qualifiedName);
    if (!known.matches()) {
      throw Refusal.unsupported("the extension " + qualifiedName);
    }
    if (!DRAWING_PACKAGES.contains(known.group(1))) {
      String remedy = "comp".equals(known.group(1)) ? ". Flatten the model first" : "";
      throw Refusal.unsupported("the SBML package \"" + known.group(1) + '"' + remedy);
    }
  }

  private Xml copy(Xml source, boolean local) {
    Xml copy = new Xml(source.name());
    source.attributes().forEach((name, value) -> copyAttribute(source, name, value.strip(), copy));
    if (GLOBAL_IDS.contains(source.name()) && !local) {
      requireFreshId(source);
    }
    List<String> allowed = List.of(CONTENTS.getOrDefault(source.name(), "math").split(" "));
    Set<String> seen = new HashSet<>();
    for (Xml child : source.children()) {
      if (child.name().startsWith("{")) {
        refusePackage(child.name());
      } else if (allowed.contains(child.name())
          && (source.name().startsWith("listOf") || seen.add(child.name()))) {
        if (child.is("math")) {
          MathScreening.read(child).map(formulas::standIn).ifPresent(copy::add);
        } else {
          copy.add(copy(child, local || child.is("kineticLaw")));
        }
      } else if (!WITHOUT_EFFECT.contains(child.name())) {
        throw Refusal.at(
            child, "This <" + child.name() + "> does not belong in <" + source.name() + ">.");
      }
    }
    return copy;
  }

  private void requireFreshId(Xml element) {
    String id = element.get("id").strip();
    if (id.isEmpty() && !element.is("speciesReference")) {
      throw Refusal.at(element, "This <" + element.name() + "> has no id.");
    }
    if (!id.isEmpty() && !ids.add(id)) {
      throw Refusal.at(element, "The id \"" + id + "\" is used twice.");
    }
  }

  private static void copyAttribute(Xml source, String name, String value, Xml copy) {
    String expected;
    boolean valid;
    if (NUMBERS.contains(name)) {
      expected = "a number";
      valid = MathScreening.number(value).isPresent();
    } else if (FLAGS.contains(name)) {
      expected = "true or false";
      valid = Set.of("true", "false", "0", "1").contains(value);
    } else if (REFERENCES.contains(name) && !source.is("model")
        || "conversionFactor".equals(name)) {
      expected = "an id of letters, digits and _";
      valid = MathScreening.ID.matcher(value).matches();
    } else {
      if (TEXTS.contains(name) || "timeUnits".equals(name)) {
        copy.with(name, value);
      }
      return;
    }
    if (!valid) {
      throw Refusal.at(
          source, name + "=\"" + value + "\" in <" + source.name() + "> is not " + expected + ".");
    }
    copy.with(name, value);
  }
}
