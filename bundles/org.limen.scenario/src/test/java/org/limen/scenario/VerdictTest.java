package org.limen.scenario;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class VerdictTest {
  private static final Finding FIRST_LOOK =
      Finding.headline(Finding.Tone.GOOD, "Kept out.").about(Finding.OUTCOME);
  private static final Finding BETTER =
      Finding.headline(Finding.Tone.MIXED, "It depends.").superseding(Finding.OUTCOME);
  private static final Finding DETAIL = Finding.detail("R0 is 0.9.");

  @Test
  void aBetterInformedHeadlineWinsInEitherOrder() {
    assertEquals(
        List.of(BETTER, DETAIL), Verdict.of(List.of(FIRST_LOOK, DETAIL, BETTER)).findings());
    assertEquals(
        List.of(BETTER, DETAIL),
        Verdict.of(List.of(BETTER, DETAIL, FIRST_LOOK, DETAIL)).findings());
  }

  @Test
  void theOutcomeLeadsTheOtherHeadlines() {
    Finding other = Finding.headline(Finding.Tone.NEUTRAL, "Five releases do.");
    Verdict verdict = Verdict.of(List.of(DETAIL, other, FIRST_LOOK));
    assertEquals(FIRST_LOOK, verdict.headline().orElseThrow());
    assertEquals(List.of(other, DETAIL), verdict.body());
  }

  @Test
  void ofTwoThatSupersedeTheirOwnTopicTheLastStands() {
    Finding last = FIRST_LOOK.superseding(Finding.OUTCOME);
    assertEquals(
        List.of(last), Verdict.of(List.of(BETTER.about(Finding.OUTCOME), last)).findings());
  }
}
