package org.limen.exchange;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.exchange.Sbml.math;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.limen.exchange.sbml.SbmlReader;
import org.limen.model.InputException;

class SbmlRefusalsTest {

  private static final String LEVEL_3 =
      "xmlns='http://www.sbml.org/sbml/level3/version1/core' level='3' version='1' ";

  private static Sbml model() {
    return new Sbml()
        .compartment("C", 1)
        .species("S", "initialAmount='1'")
        .parameter("x", 1)
        .parameter("y", 1);
  }

  private static String assertRefused(String expected, String document) {
    String message =
        assertThrows(InputException.class, () -> Runs.translate(document)).getMessage();
    assertTrue(message.startsWith("test.xml: ") && message.contains(expected), message);
    return message;
  }

  private static void assertRefused(String expected, Sbml sbml) {
    assertRefused(expected, sbml.document());
  }

  @Test
  void refusesByNameWhatItCannotRun() {
    assertRefused(
        "fast reactions, such as \"J\"",
        model().level2().add("Reactions", "<reaction id='J' fast='true'/>"));
    assertRefused(
        "\"J\" has no kinetic law", model().reaction("J", "<speciesReference species='S'/>", ""));
    assertRefused(
        "not linear in y",
        model().rule("rate", "x", "1").rule("algebraic", "", "(minus (times y y) x)"));
    assertRefused("several unknowns: x, y", model().rule("algebraic", "", "(minus x y)"));
    assertRefused("delay whose length varies", model().rule("rate", "x", "(delay x (sin time))"));
    assertRefused("<diff>", model().rule("rate", "x", "(diff x)"));
    assertRefused(
        "Level 1", model().root("xmlns='http://www.sbml.org/sbml/level1' level='1' version='2'"));
    assertRefused(
        "package \"comp\"",
        model()
            .root(
                LEVEL_3
                    + "xmlns:c='http://www.sbml.org/sbml/level3/version1/comp/version1' c:required='true'"));
    assertRefused(
        "package \"fbc\"",
        model()
            .root(LEVEL_3 + "xmlns:f='http://www.sbml.org/sbml/level3/version1/fbc/version2'")
            .add("Rules", "<f:bound/>"));
  }

  @Test
  void refusesWhatJsbmlWouldPassOver() {
    assertRefused(
        "line 12: value=\"0,5\"", model().add("Parameters", "<parameter id='k' value='0,5'/>"));
    assertRefused("is not true or false", model().species("P", "boundaryCondition='yes'"));
    assertRefused("<ratRule> does not belong", model().rule("rat", "x", "1"));
    assertRefused("\"x\" is used twice", model().parameter("x", 2));
    assertRefused("\"1.2.3\" in <cn>", model().rule("rate", "x", "1.2.3"));
    assertRefused("<divide> has the wrong number", model().rule("rate", "x", "(divide 1 2 3)"));
  }

  @Test
  void refusesModelsThatAreNotValid() {
    assertRefused(
        "In the rate rule for \"x\", \"k\" is not defined", model().rule("rate", "x", "k"));
    assertRefused(
        "\"k\" has no value",
        model().add("Parameters", "<parameter id='k'/>").rule("rate", "x", "k"));
    assertRefused("function \"F\" is not defined", model().rule("rate", "x", "(F 1)"));
    assertRefused(
        "depends on itself", model().rule("assignment", "x", "y").rule("assignment", "y", "x"));
    assertRefused("x → y → x", model().initially("x", "y").initially("y", "x"));
    assertRefused(
        "also by another rule", model().rule("rate", "x", "1").rule("assignment", "x", "1"));
    assertRefused("line 1: The XML is broken", "<sbml><model></sbml>");
    assertRefused("not an SBML file", "<html/>");
    assertRefused("not an SBML file", "");
  }

  @Test
  void refusesWhatNestsOrMultipliesWithoutBound() {
    assertRefused(
        "nested more than",
        model().rule("rate", "x", "<apply><minus/>".repeat(5000) + "</apply>".repeat(5000)));
    Sbml doubling = model().rule("rate", "x", "(F40 x)");
    Sbml chain = model().rule("rate", "x", "p0");
    for (int k = 0; k <= 40; k++) {
      String inner = "(F" + Math.max(0, k - 1) + " (plus a a))";
      doubling.add(
          "FunctionDefinitions",
          "<functionDefinition id='F"
              + k
              + "'>"
              + math("(lambda (bvar a) " + (k == 0 ? "a" : inner) + ")")
              + "</functionDefinition>");
    }
    for (int k = 0; k < 1000; k++) {
      chain.parameter("p" + k, 0).rule("assignment", "p" + k, k == 999 ? "x" : "p" + (k + 1));
    }
    assertRefused("longer than", doubling);
    assertRefused("operations deep", chain);
    assertRefused(
        "calls itself",
        model()
            .add(
                "FunctionDefinitions",
                "<functionDefinition id='F'>" + math("(lambda (F))") + "</functionDefinition>")
            .rule("rate", "x", "(F)"));
  }

  @Test
  void followsNoEntity(@TempDir Path folder) throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "private words");
    String body = model().model("name='&other;'").document();
    String message =
        assertRefused(
            "<!DOCTYPE>",
            "<?xml version='1.0'?>\n<!-- -->\n<!DOCTYPE sbml [<!ENTITY other SYSTEM '"
                + other.toUri()
                + "'>]>"
                + body);
    assertFalse(message.contains("private"));
    assertRefused("The XML is broken", body);
  }

  @Test
  void readsAFileHoweverItWasSaved(@TempDir Path folder) throws IOException {
    String document =
        "<?xml version='1.0' encoding='UTF-8'?>\n"
            + model().model("name='Café'").rule("rate", "x", "y").document();
    String expected = Runs.translate(document).text();
    for (byte[] bytes :
        List.of(
            ("\ufeff\r\n" + document.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_8),
            document.getBytes(StandardCharsets.UTF_16),
            document.getBytes(StandardCharsets.ISO_8859_1),
            document
                .replaceAll(
                    "<(/?)(listOf|sbml|model|species|parameter|compartment|rate)", "<$1s:$2")
                .replaceFirst("xmlns=", "xmlns:s=")
                .getBytes(StandardCharsets.UTF_8))) {
      Path file = Files.write(folder.resolve("saved.xml"), bytes);
      assertTrue(new SbmlReader().accepts(file));
      assertEquals(expected, new SbmlReader().read(file).text());
    }
  }

  @Test
  void noDamageBreaksTheReader() {
    Sbml sbml =
        model()
            .parameter("z", 0)
            .parameter("n", 0)
            .rule("rate", "C", "(delay x y)")
            .rule("algebraic", "", "(minus z (rateOf C))");
    sbml.add(
        "FunctionDefinitions",
        "<functionDefinition id='F'>"
            + math("(lambda (bvar a) (root (degree 3) a))")
            + "</functionDefinition>");
    sbml.reaction(
            "J",
            "<speciesReference id='m' species='S'/>",
            math("(piecewise (piece (F S) (lt x 1)) (otherwise m))"))
        .initially("x", "S");
    sbml.event("(gt x 2)", "delay=y, priority=x", "x=J", "y=2")
        .event("(geq time n)", "atStart", "n=(plus n 1)");
    assertDoesNotThrow(sbml::text);
    List<String> pieces = List.of(sbml.document().split("(?=[<'])|(?<=[>'])"));
    Random random = new Random(7);
    for (int round = 0; round < Integer.getInteger("limen.fuzz", 400); round++) {
      String document = damaged(pieces, random);
      assertDoesNotThrow(() -> translateOrRefuse(document), document);
    }
  }

  private static void translateOrRefuse(String document) {
    try {
      Runs.translate(document);
    } catch (InputException refusal) {
      assertFalse(refusal.getMessage().contains("null"), refusal.getMessage());
    }
  }

  /**
   * Drops an element, or puts a word of the document in another's place. The XML mostly stays
   * whole.
   */
  private static String damaged(List<String> pieces, Random random) {
    List<String> copy = new ArrayList<>(pieces);
    for (int edits = 1 + random.nextInt(2); edits > 0; ) {
      int at = random.nextInt(copy.size());
      String other = pieces.get(random.nextInt(pieces.size()));
      int close =
          copy.subList(at, copy.size()).indexOf(copy.get(at).replaceFirst("^<(\\w+).*", "</$1>"));
      if (copy.get(at).matches("\\s?\\w+\\s?") && other.matches("\\s?\\w+\\s?")
          || copy.get(at).matches("<\\w+/>") && other.matches("<\\w+/>")) {
        copy.set(at, other);
        edits--;
      } else if (close > 0 && random.nextInt(4) == 0) {
        copy.subList(at, at + close + 1).clear();
        copy.add("");
        edits--;
      }
      edits = copy.size() < 30 ? 0 : edits;
    }
    return String.join("", copy);
  }
}
