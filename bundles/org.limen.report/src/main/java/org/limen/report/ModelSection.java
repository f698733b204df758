package org.limen.report;

import static org.limen.report.Html.tag;
import static org.limen.report.Html.text;
import static org.limen.report.MathMl.math;
import static org.limen.report.MathMl.operator;

import java.util.ArrayList;
import java.util.List;
import org.limen.chart.diagram.FlowDiagram;
import org.limen.chart.draw.Svg;
import org.limen.chart.draw.TextMetrics;
import org.limen.chart.draw.Theme;
import org.limen.model.Invasion;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.Schedule;
import org.limen.model.State;
import org.limen.model.expr.Expr;

/** A model as a paper would print it: its diagram, equations and pulses. */
final class ModelSection {
  private static final int MAX_EQUATIONS = 120;
  private static final int DIAGRAM_WIDTH = 800;

  private final Model model;
  private final MathMl typeset;

  ModelSection(Model model) {
    this.model = model;
    this.typeset = new MathMl(model);
  }

  Html html() {
    List<Html> parts = new ArrayList<>();
    parts.add(Html.ifAny("p.strong", model.title()));
    parts.add(Html.ifAny("p", model.description()));
    parts.add(Html.ifAny("p.note", model.citation()));
    FlowDiagram.of(model, DIAGRAM_WIDTH, Theme.LIGHT, TextMetrics.ESTIMATED)
        .ifPresent(
            diagram -> parts.add(tag("figure", new Html(Svg.of(List.of(diagram.drawing()))))));
    parts.add(equations(model.states().stream().map(this::rate).toList()));
    if (!model.formulas().isEmpty()) {
      parts.add(tag("p.lead-in", "where"));
      parts.add(
          equations(
              model.formulas().stream()
                  .map(f -> equation(typeset.symbol(f.name()), f.body(), f.description()))
                  .toList()));
    }
    model.pulses().stream().limit(MAX_EQUATIONS).map(this::pulse).forEach(parts::add);
    parts.add(more(model.pulses().size(), "pulses"));
    for (State state : model.states()) {
      Html name = math(typeset.symbol(state.name()));
      state
          .history()
          .ifPresent(
              past ->
                  parts.add(
                      tag(
                          "p",
                          text("Before the start, "),
                          name,
                          text(" is "),
                          typeset.formula(past))));
      state.newInfection().ifPresent(part -> parts.add(newInfection(name, part)));
    }
    parts.add(facts());
    return Html.join(parts);
  }

  private Html newInfection(Html name, Expr part) {
    return tag("p", text("New infections of "), name, text(" are "), typeset.formula(part));
  }

  private Html rate(State state) {
    Html d = tag("mi", "d");
    Html derivative =
        tag("mfrac", tag("mrow", d, typeset.symbol(state.name())), tag("mrow", d, tag("mi", "t")));
    return equation(derivative, state.rate(), state.description());
  }

  private Html equation(Html left, Expr right, String description) {
    return tag(
        "tr",
        tag("td.sides", math(left, operator("=").with("form", "infix")), typeset.formula(right)),
        tag("td.note", description));
  }

  private static Html equations(List<Html> rows) {
    return Html.join(
        tag("div.wide", tag("table.equations", rows.stream().limit(MAX_EQUATIONS).toList())),
        more(rows.size(), "equations"));
  }

  private static Html more(int count, String things) {
    return count <= MAX_EQUATIONS
        ? Html.NONE
        : tag(
            "p.note",
            (count - MAX_EQUATIONS) + " more " + things + " are in the model's text below.");
  }

  private Html pulse(Pulse pulse) {
    List<Html> head = new ArrayList<>(schedule(pulse.schedule()));
    pulse
        .condition()
        .ifPresent(condition -> head.addAll(List.of(text(", if "), typeset.formula(condition))));
    head.add(text(":"));
    List<Html> rows = new ArrayList<>();
    List<Html> notes = new ArrayList<>();
    for (Pulse.Assignment assignment : pulse.assignments()) {
      Html name = typeset.symbol(model.states().get(assignment.state()).name());
      Html after =
          tag("mrow", name, MathMl.fenced("(", tag("msup", tag("mi", "t"), operator("+")), ")"));
      rows.add(equation(after, assignment.value(), ""));
      assignment.newInfection().ifPresent(part -> notes.add(newInfection(math(name), part)));
    }
    return Html.join(tag("p.lead-in", head), equations(rows), Html.join(notes));
  }

  private List<Html> schedule(Schedule schedule) {
    List<Html> words = new ArrayList<>();
    switch (schedule) {
      case Schedule.Every every -> {
        String unit = model.timeUnit().map(known -> " " + known.plural()).orElse("");
        words.addAll(
            List.of(
                text("Every "),
                typeset.formula(every.period()),
                text(unit + ", first at "),
                typeset.formula(every.first())));
        every
            .times()
            .ifPresent(
                times -> words.addAll(List.of(text(", "), typeset.formula(times), text(" times"))));
        every
            .until()
            .ifPresent(until -> words.addAll(List.of(text(", until "), typeset.formula(until))));
      }
      case Schedule.At at ->
          at.times()
              .forEach(
                  time ->
                      words.addAll(
                          List.of(text(words.isEmpty() ? "At " : ", "), typeset.formula(time))));
      case Schedule.When when ->
          words.addAll(
              List.of(
                  text("Each time that "), typeset.formula(when.trigger()), text(" turns true")));
    }
    return words;
  }

  private Html facts() {
    List<Html> sentences = new ArrayList<>();
    model.timeUnit().ifPresent(unit -> sentences.add(text("Time is in " + unit.plural() + ". ")));
    model
        .period()
        .ifPresent(
            period ->
                sentences.add(
                    Html.join(
                        text("Seasons have the period "), typeset.formula(period), text(". "))));
    model
        .invasion()
        .ifPresent(
            invasion -> {
              String before =
                  invasion.kind() == Invasion.Kind.INFECTED ? "Infected: " : "Invading: ";
              for (int state : invasion.states()) {
                sentences.add(
                    Html.join(
                        text(before), math(typeset.symbol(model.states().get(state).name()))));
                before = ", ";
              }
              sentences.add(text("."));
            });
    return Html.ifAny("p", sentences);
  }
}
