package org.limen.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.limen.model.text.CheckedText;
import org.limen.model.text.ModelParser;

class AssistanceTest {
  private static final String MODEL =
      """
      param beta = 1/4 in [0, 2] "Contacts a day"
      param bias = 2
      hill(x) = x/(1 + x)
      N = S + I
      S' = -beta*S*I/N
      I' = beta*S*I/N - bias*hill(I)
      S(0) = 90
      I(0) = 10
      control beta
      """;
  private static final CheckedText CHECKED = ModelParser.check(MODEL, "test");

  private static List<String> offered(String line) {
    String text = MODEL + line;
    return Completions.at(text, text.length(), CHECKED.symbols()).stream()
        .map(Completions.Completion::text)
        .toList();
  }

  private static String hover(String name) {
    return Descriptions.of(CHECKED.symbolAt(MODEL.indexOf(name)).orElseThrow(), CHECKED.model());
  }

  @Test
  void completionOffersWhatFitsThePlace() {
    assertEquals(List.of("beta", "bias"), offered("x = 2*b"));
    assertEquals(List.of("history ", "hill()"), offered("hi"));
    assertEquals(List.of("sin()", "sinh()", "sqrt()", "S"), offered("x = s"));
    assertEquals(List.of("S", "I"), offered("infected I, "));
    assertEquals(List.of("weeks"), offered("time w"));
    assertEquals(List.of(), offered("# b"));
    assertEquals(List.of(), offered("title \"b"));
  }

  @Test
  void hoverGivesDefinitionDescriptionAndValue() {
    assertEquals(
        "beta = 1/4\nContacts a day\nParameter, 0.25, from 0 to 2, a control", hover("beta"));
    assertEquals("N = S + I\nFormula, 100 at the start", hover("N ="));
    assertEquals("hill(x) = x/(1 + x)\nFunction", hover("hill"));
  }

  @Test
  void everyTemplateIsCleanAndDescribesItself() {
    for (ModelTemplates.Template template : ModelTemplates.all()) {
      assertEquals(List.of(), ModelParser.check(template.text(), template.title()).diagnostics());
      assertFalse(template.description().isEmpty());
    }
  }

  @Test
  void tomlIsColouredAlsoWhenHalfTyped() {
    String text = "[[variant]] # c\nx2 = \"a#\\\"b\"\nv = { p = -1e-3, on = true }\nt = \"open";
    assertEquals(
        "KEYWORD [[variant]]|COMMENT # c|PARAMETER x2|STRING \"a#\\\"b\"|PARAMETER v|PARAMETER p|NUMBER -1e-3|PARAMETER on|NUMBER true|PARAMETER t|STRING \"open",
        TomlColors.of(text).stream()
            .map(each -> each.kind() + " " + text.substring(each.span().start(), each.span().end()))
            .collect(Collectors.joining("|")));
  }

  @Test
  void veryLongTomlTokensDoNotOverflowTheStack() {
    for (String text :
        List.of("a = \"" + "x\\\"".repeat(100_000), "a = \"\"\"" + "x\n".repeat(100_000))) {
      assertEquals(text.length(), TomlColors.of(text).getLast().span().end());
    }
  }
}
