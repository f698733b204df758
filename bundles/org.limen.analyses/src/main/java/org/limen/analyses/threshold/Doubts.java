package org.limen.analyses.threshold;

import java.util.List;
import org.limen.model.Model;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.structure.Slip;
import org.limen.model.structure.Structure;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;
import org.limen.threshold.infection.NewInfections;

/** Puts beside an answer the doubts about the terms that it rests on. */
public final class Doubts {
  /** Every place of an indexed model raises the same doubt. */
  private static final int MOST_READINGS = 4;

  private Doubts() {}

  /** Warns of mistyped terms, which may change any answer. */
  public static void emitSlips(Model model, Sink sink) {
    for (Slip slip : Structure.of(model).slips()) {
      sink.warning("mistyped-term", slip.cause(model) + " " + slip.remedy(model));
      sink.finding(
          Finding.caveat(
                  "The equation of "
                      + model.states().get(slip.state()).name()
                      + " may hold a typing error, in the term "
                      + ExprPrinter.text(slip.gain())
                      + ".")
              .about("mistyped-term"));
    }
  }

  /** Good news from a model that looks mistyped is not shown as good. */
  public static Finding tempered(Finding headline, Model model) {
    return headline.tone() == Finding.Tone.GOOD && !Structure.of(model).slips().isEmpty()
        ? headline.in(Finding.Tone.MIXED)
        : headline;
  }

  static void emit(Model model, Sink sink) {
    emitSlips(model, sink);
    emitReadings(model, sink);
  }

  /** Warns of terms that may or may not be new infections, which changes the size of R0 only. */
  static void emitReadings(Model model, Sink sink) {
    List<String> doubts = NewInfections.of(model).doubts();
    doubts.stream().limit(MOST_READINGS).forEach(doubt -> sink.warning("doubtful-term", doubt));
    if (doubts.size() > MOST_READINGS) {
      sink.warning(
          "doubtful-term", (doubts.size() - MOST_READINGS) + " more equations have such a term.");
    }
  }
}
