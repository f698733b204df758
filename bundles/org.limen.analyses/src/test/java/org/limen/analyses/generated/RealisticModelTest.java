package org.limen.analyses.generated;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.limen.model.Values;
import org.limen.solver.CompiledModel;
import org.limen.solver.Run;

class RealisticModelTest {
  @Test
  void theSpellingsOfAModelRunAlike() {
    Spelling other = Spelling.OTHER;
    for (long seed : RealisticModel.seeds(20).toArray()) {
      RealisticModel model = new RealisticModel(seed);
      double plain = infectious(model, Spelling.PLAIN);
      assertEquals(plain, infectious(model, other) * other.heads(), 1e-5 * plain, model::toString);
    }
  }

  private static double infectious(RealisticModel model, Spelling spelling) {
    Values values = model.values(spelling);
    Run run = Run.of(values, 0, 100.5 / spelling.days());
    return CompiledModel.of(values.model())
        .simulator()
        .run(run)
        .state()[values.model().stateNames().indexOf(spelling.name("I"))];
  }
}
