package org.limen.ensemble.output;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.limen.model.Model;
import org.limen.model.Progress;
import org.limen.solver.CompiledModel;
import org.limen.solver.Run;

/** A model, and its compiled copy with the parameters and states that some queries add. */
record Extension(Model model, CompiledModel compiled) {

  /** A run with these parameters, from this start; what was added starts at 0. */
  Run run(double[] parameters, double[] start, Horizon horizon, Progress progress) {
    Model extended = compiled.model();
    return new Run(
        Arrays.copyOf(parameters, extended.parameters().size()),
        Arrays.copyOf(start, extended.states().size()),
        horizon.from(),
        horizon.to(),
        horizon.tolerance(),
        true,
        Optional.empty(),
        progress);
  }

  /** The warnings that are about the model's own states: an integral may well be negative. */
  List<String> own(List<String> warnings) {
    if (warnings.isEmpty()) {
      return warnings;
    }
    List<String> added =
        compiled.model().stateNames().stream().skip(model.states().size()).toList();
    return warnings.stream().filter(text -> added.stream().noneMatch(text::contains)).toList();
  }
}
