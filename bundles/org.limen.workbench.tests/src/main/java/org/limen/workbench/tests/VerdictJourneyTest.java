package org.limen.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.eclipse.swt.custom.StyledText;
import org.junit.jupiter.api.Test;

/** The verdict as it is read: its order, its words, its warnings and its room. */
class VerdictJourneyTest extends Journey {
  @Test
  void theHeadlineIsFollowedByWhatToDoTheCasesAndThenTheDetails() throws IOException {
    openSample("");
    Ui.click("No nets");
    List<String> lines = Ui.verdict().lines().toList();
    assertR0("2");
    assertTrue(
        lines.get(1).matches("What to do: .* p \\(share protected\\) to 0\\.75.*"), lines.get(1));
    assertTrue(
        lines
            .get(2)
            .matches("Cases: New infections come to .* in 60 days; .*“No nets”, .* are averted.*"),
        lines.get(2));
    assertTrue(lines.get(3).startsWith("No nets: "), lines.get(3));
    assertEquals("Threshold", lines.get(4));
    assertTrue(
        lines.get(5).startsWith("Baseline: ") && lines.get(6).startsWith("No nets: "),
        lines.toString());
  }

  @Test
  void namesAreSymbolsWithTheirSubscriptsLowered() throws IOException {
    open(
        write(
            "nets.model",
            Samples.MODEL.replace("gamma", "mu_v").replace("control p", "control mu_v")));
    String verdict = Ui.verdict();
    assertFalse(verdict.contains("mu_v"), verdict);
    assertTrue(
        Ui.find(StyledText.class, "Verdict").getStyleRangeAtOffset(verdict.indexOf("μv") + 1).rise
            < 0);
  }

  @Test
  void aWarningStandsUnderTheHeadlineAndOnItsTabAndNothingIsCutOff() throws IOException {
    openSample(
        "\n[[analysis]]\nrun = \"simulate\"\ntitle = \"Logarithm\"\noutput = \"ln(I - 20)\"\n");
    assertTrue(
        Ui.verdict().lines().toList().get(1).startsWith("Warning, Logarithm: "), Ui.verdict());
    Ui.click("Logarithm ⚠");
    Ui.waitForWords("is not a finite number");

    StyledText text = Ui.find(StyledText.class, "Verdict");
    int details = text.getText().lines().toList().indexOf("Threshold");
    Ui.waitUntil(
        "the answer has room", () -> text.getLinePixel(details) <= text.getClientArea().height);
    Ui.click("Details");
    Ui.waitUntil(
        "the details have room",
        () -> text.getLinePixel(text.getLineCount()) <= text.getClientArea().height);
  }
}
