package org.limen.analyses.planning;

import java.util.List;
import java.util.Optional;
import org.limen.analyses.CommonSettings;
import org.limen.analyses.threshold.Doubts;
import org.limen.ensemble.output.OutputFormula;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.planning.control.ControlProblem;
import org.limen.planning.control.ControlSearch;
import org.limen.planning.control.ControlledRun;
import org.limen.planning.control.OptimalControl;
import org.limen.planning.control.Subsets;
import org.limen.scenario.Analysis;
import org.limen.scenario.Question;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;
import org.limen.scenario.Sink;

/** Optimal control: how each control should change in time, to make a cost least. */
public final class Optimise implements Analysis {
  /** The command's name. */
  public static final String ID = "optimise";

  @Override
  public String id() {
    return ID;
  }

  @Override
  public String title() {
    return "Optimal control";
  }

  @Override
  public Question question() {
    return Question.CONTROL;
  }

  @Override
  public List<String> keywords() {
    return List.of("optimize", "Pontryagin", "bang-bang", "budget", "adjoint", "ICER", "doses");
  }

  @Override
  public String help() {
    return """
        Finds how each control should change in time, or the dose of each pulse, to make a cost least.

        The command prints the controls and the states as CSV; --json adds the cost and the checks. \
        The table "schedule" lists the controls' intervals, and "doses" each firing. The figures are \
        controls, states and, with --subsets, frontier. For the Hamiltonian and the adjoint system \
        as LaTeX, give the same options to export.""";
  }

  @Override
  public List<String> examples() {
    return List.of(
        "optimise four-controls --hold 7 --table schedule",
        "optimise sir.model --to 200 --vary u=0:0.9 --cost \"integral(u^2)\" --subject-to \"peak(I) < 100\"",
        "optimise sir.model --to 100 --vary u=0:1 --cost \"integral(I)\" --subject-to \"integral(u) <= 20\"");
  }

  @Override
  public List<Setting<?>> settings() {
    return OptimiseSettings.ALL;
  }

  @Override
  public boolean makesOffer() {
    return true;
  }

  @Override
  public Optional<String> whyNotApplicable(Model model) {
    return model.parameters().isEmpty()
        ? Optional.of("The model has no parameter to use as a control.")
        : Optional.empty();
  }

  @Override
  public void run(Request request, Sink sink, Progress progress) {
    ControlProblem problem = OptimiseSettings.problem(request);
    ControlCourses courses = new ControlCourses(request, problem, sink);
    Doubts.emitSlips(request.model(), sink);
    ControlSearch search =
        new ControlSearch(
            problem,
            request.get(OptimiseSettings.STARTS),
            request.get(CommonSettings.SEED),
            progress);
    List<Subsets.Subset> subsets =
        request.get(OptimiseSettings.SUBSETS)
            ? Subsets.of(
                search, request.find(OptimiseSettings.BURDEN).map(OutputFormula::expr), progress)
            : List.of();
    OptimalControl best =
        subsets.isEmpty() ? search.solve(problem.controls(), progress) : subsets.getLast().best();
    new ControlReport(search, best, sink).emit();
    courses.emit(new ControlledRun(search, best.profiles(), progress), subsets.isEmpty());
    if (!subsets.isEmpty()) {
      new SubsetsReport(subsets, request.find(OptimiseSettings.BURDEN), sink).emit();
    }
  }
}
