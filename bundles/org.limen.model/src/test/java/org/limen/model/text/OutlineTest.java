package org.limen.model.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class OutlineTest {

  @Test
  void coloursWordsByTheirPartNotTheirSpelling() {
    String text =
        "param period = 7 in [1, 9] \"d\" # c\nf(x) = exp(x)\ndx/dt = f(t)*y\nevery period: x = 0";
    String shown =
        Texts.check(text).highlights().stream()
            .filter(
                each ->
                    each.kind() != Highlight.Kind.OPERATOR && each.kind() != Highlight.Kind.NUMBER)
            .map(each -> text.substring(each.span().start(), each.span().end()) + ":" + each.kind())
            .collect(Collectors.joining(" "));
    assertEquals(
        "param:KEYWORD period:PARAMETER in:KEYWORD \"d\":STRING # c:COMMENT f:FUNCTION x:ARGUMENT exp:BUILT_IN"
            + " x:ARGUMENT d:KEYWORD x:STATE dt:KEYWORD f:FUNCTION t:BUILT_IN y:UNKNOWN every:KEYWORD"
            + " period:PARAMETER x:STATE",
        shown);
  }

  @Test
  void findsDefinitionsAndUsesInBrokenText() {
    String text = "param b = 1/7 \"Bites\"\nI' = b*(I +\nI(0) = b \"Ill\"";
    CheckedText checked = Texts.check(text);
    Symbol bites = checked.symbolAt(text.indexOf("b*")).orElseThrow();
    assertEquals(
        new Symbol(
            "b",
            Symbol.Kind.PARAMETER,
            new Span(6, 7),
            "1/7",
            List.of(),
            "Bites",
            List.of(new Span(27, 28), new Span(41, 42))),
        bites);
    assertEquals("Ill", checked.symbols().getLast().description());
    assertEquals(2, checked.symbols().getLast().uses().size());
  }
}
