package org.limen.exchange;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.limen.model.AnalysisException;

class SbmlEventsTest {

  private static final double CLOSE = 1e-7;
  private static final String EACH_HALF_TURN = "(gt (minus c (floor c)) 0.5)";

  /** x and y start at 1 and 0, and c is a clock. */
  private static Sbml model() {
    return new Sbml().parameter("x", 1).parameter("y", 0).parameter("c", 0).rule("rate", "c", "1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"(geq time 0)", "(geq time -1)", "(geq c 0)", "#true"})
  void theInitialValueDecidesWhatHappensAtTheStart(String trigger) {
    assertEquals(1, model().event(trigger, "", "x=5").at(1, "x"));
    assertEquals(5, model().event(trigger, "atStart", "x=5").at(1, "x"));
  }

  @Test
  void aTieThatCanChangeTheResultIsNoted() {
    assertEquals(1, ties("priority=1", "(geq time 4)", "x=(times x 2)"));
    assertEquals(0, ties("priority=2", "(geq time 4)", "x=(times x 2)"));
    assertEquals(0, ties("priority=1", "(geq time 5)", "x=(times x 2)"));
    assertEquals(0, ties("priority=1", "(geq time 4)", "c=7"));
  }

  private static long ties(String options, String trigger, String assignment) {
    Sbml sbml =
        model().event("(geq time 4)", "priority=1", "x=5").event(trigger, options, assignment);
    return Runs.translate(sbml.document()).notes().stream()
        .filter(note -> note.contains("at random"))
        .count();
  }

  @Test
  void aStrictTimeHasNotYetComeAtThatTime() {
    assertEquals(5, model().event("(geq time 4)", "", "x=5").at(4, "x"));
    assertEquals(1, model().event("(gt time 4)", "", "x=5").at(4, "x"));
    assertEquals(5, model().event("(gt time 4)", "", "x=5").at(4 + 1e-9, "x"));
    assertEquals(
        10,
        model()
            .event("(gt time 4)", "", "x=(times x 2)")
            .event("(geq time 4)", "", "x=5")
            .at(5, "x"));
  }

  @Test
  void aTriggerCanTurnTrueAtTheVeryStart() {
    assertEquals(5, model().event("(gt time 0)", "", "x=5").at(1, "x"));
    assertEquals(5, model().event("(gt c 0)", "", "x=5").at(1, "x"));
    assertEquals(
        5, model().event("(gt y 0)", "", "x=5").event("#true", "atStart", "y=1").at(1, "x"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"(geq time 1)", "(geq c 1)"})
  void aDelayedEventTakesItsValuesThenOrLater(String trigger) {
    assertEquals(1, model().event(trigger, "delay=2", "x=(times 10 c)").at(2.9, "x"));
    assertEquals(10, model().event(trigger, "delay=2", "x=(times 10 c)").at(3.1, "x"), CLOSE);
    assertEquals(
        30, model().event(trigger, "delay=2, fresh", "x=(times 10 c)").at(3.1, "x"), CLOSE);
    assertEquals(
        20, model().event(trigger, "delay=c, fresh", "x=(times 10 c)").at(3.1, "x"), CLOSE);
  }

  @Test
  void anEventThatIsNotPersistentIsCalledOff() {
    assertEquals(5, model().event("(lt 1 c 2)", "delay=1.5", "x=5").at(4, "x"));
    assertEquals(1, model().event("(lt 1 c 2)", "delay=1.5, transient", "x=5").at(4, "x"));
    assertEquals(5, model().event("(lt 1 c 2)", "delay=0.5, transient", "x=5").at(4, "x"));
    assertEquals(
        1,
        model()
            .event("(and (geq time 1) (eq y 0))", "priority=1, transient", "x=5")
            .event("(geq time 1)", "priority=2", "y=1")
            .at(2, "x"));
  }

  @Test
  void severalTurnsOfOneEventCanBePending() {
    Sbml sbml = model().event(EACH_HALF_TURN, "delay=3.2", "x=c");
    assertEquals(0.5, sbml.at(4, "x"), CLOSE);
    assertEquals(5.5, sbml.at(9, "x"), CLOSE);
  }

  @Test
  void tooManyPendingTurnsStopTheRunByName() {
    String message =
        assertThrows(
                AnalysisException.class,
                () -> model().event(EACH_HALF_TURN, "delay=30", "x=c").at(40, "x"))
            .getMessage();
    assertTrue(message.contains("event1_is_pending_too_often"), message);
  }

  @Test
  void eventsThatCoincideGoByPriority() {
    String now = "(geq time 1)";
    assertEquals(
        4,
        model()
            .event(now, "priority=1, fresh", "x=(times x 2)")
            .event(now, "priority=2, fresh", "x=(plus x 1)")
            .at(2, "x"));
    assertEquals(
        2,
        model()
            .event(now, "priority=1", "x=(times x 2)")
            .event(now, "priority=2", "x=(plus x 5)")
            .at(2, "x"));
    assertEquals(10, model().event(now, "", "x=y").event(now, "", "y=x").at(2, "x + 10*y"));
  }

  @Test
  void prioritiesAreWorkedOutAgainAfterEachEvent() {
    Sbml sbml = model().event("(geq time 1)", "priority=10, fresh", "y=7");
    sbml.event("(geq time 1)", "priority=5, fresh", "x=(times x 2)")
        .event("(geq time 1)", "priority=y, fresh", "x=(plus x 1)");
    assertEquals(4, sbml.at(2, "x"));
  }

  @Test
  void anEventTriggeredMeanwhileOvertakesLowerPriorities() {
    Sbml sbml =
        model()
            .event("(geq time 1)", "priority=2, fresh", "y=1")
            .event("(geq time 1)", "priority=1, fresh", "x=(times x 2)");
    assertEquals(4, sbml.event("(gt y 0)", "priority=3, fresh", "x=(plus x 1)").at(2, "x"));
  }

  @Test
  void aTriggerThatIsTrueForAnInstantStillFires() {
    Sbml sbml =
        model()
            .event("(geq time 1)", "", "y=1")
            .event("(gt y 0)", "", "y=0")
            .event("(gt y 0)", "delay=1", "x=(plus x y)");
    assertEquals(2, sbml.at(3, "x"));
  }

  @Test
  void aCountedTrainBecomesAPeriodicPulse() {
    Sbml sbml =
        model()
            .event(
                "(and (geq time (plus 1 (times 2 y))) (lt y 3))",
                "",
                "y=(plus y 1)",
                "x=(times x 2)");
    assertTrue(sbml.text().contains("every 2 from 1 times 3:"), sbml.text());
    assertEquals(8, sbml.at(20, "x"));
  }
}
