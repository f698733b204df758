package org.limen.bifurcation.branch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.limen.bifurcation.Examples.assertClose;
import static org.limen.bifurcation.Examples.diagram;
import static org.limen.bifurcation.Examples.shipped;
import static org.limen.bifurcation.branch.Expect.assertClears;
import static org.limen.bifurcation.branch.Expect.assertOnset;
import static org.limen.bifurcation.branch.Expect.assertSpecials;
import static org.limen.bifurcation.branch.NormalForm.Direction.BACKWARD;
import static org.limen.bifurcation.branch.NormalForm.Direction.FORWARD;
import static org.limen.bifurcation.branch.Special.Kind.FOLD;
import static org.limen.bifurcation.branch.Special.Kind.HOPF;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.limen.bifurcation.Examples;
import org.limen.model.Range;
import org.limen.model.Values;

class PublishedSystemsTest {
  @Test
  void cullingIsForward() {
    Diagram weekly = diagram(shipped("dengue-culling"), "phi", 0, 1);
    assertOnset(weekly, 0.8106833306, FORWARD);
    assertClears(weekly, 0.8106833306);
    assertSpecials(weekly, FOLD);
    assertOnset(diagram(shipped("dengue-culling", "T=2"), "phi", 0.3, 0.5), 0.3886325034, FORWARD);
  }

  @Test
  void cullingIsFollowedInItsPeriod() {
    Diagram diagram = diagram(shipped("dengue-culling"), "T", 0, 12);
    assertOnset(diagram, 4.8386500241, FORWARD);
    assertEquals(
        List.of(true, false),
        diagram.branches().getFirst().stretches().stream().map(Branch.Stretch::stable).toList());
  }

  @Test
  void dengueIsFollowedInItsDelay() {
    Diagram diagram = diagram(shipped("dengue-delay"), "tau1", 0, 20);
    assertOnset(diagram, 14.5049198705, FORWARD);
    assertSpecials(diagram, HOPF);
  }

  @Test
  void wildMosquitoesFoldOnABranchThatNoThresholdLeadsTo() {
    Diagram diagram = diagram(shipped("wolbachia-release"), "alpha", 0.5, 1);
    assertSpecials(diagram, FOLD, 0.9094526268);
    assertEquals(List.of(), diagram.onsets());
    assertClears(diagram(shipped("wolbachia-release"), "theta1", 0.1, 30), 0.1700220055);
    assertOnset(diagram(shipped("wolbachia-release"), "q", 0, 1), 0.4075094015, BACKWARD);
  }

  @Test
  void leakyInheritanceHasNoThresholdButIsStillFollowed() {
    Diagram diagram = diagram(shipped("wolbachia-release", "tau=0.97"), "alpha", 0.5, 1);
    assertTrue(diagram.whyNoThreshold().isPresent());
    double fold = diagram.specials(FOLD).getLast().value();
    Values values = diagram.family().values();
    assertEquals(3, Examples.search(values.withParameter("alpha", fold - 1e-4)).all().size());
    assertEquals(1, Examples.search(values.withParameter("alpha", fold + 1e-4)).all().size());
  }

  @Test
  void continuousRoguingIsBackward() {
    Diagram diagram = diagram(shipped("roguing-continuous"), "alpha", 0.02, 0.6);
    assertOnset(diagram, 0.0313333333, BACKWARD);
    assertSpecials(diagram, FOLD, 0.4512198018);
    assertClears(diagram, 0.4512198018);
  }

  /**
   * The values are AUTO-07p 0.9.2's, at tolerances of 1e-10. Its Jacobian is by differences, so it
   * knows the value of the fold far better than the state there.
   */
  @Test
  void theEndemicBranchIsTheOneThatAutoFinds() {
    Diagram diagram = diagram(shipped("roguing-continuous"), "alpha", 0.1, 0.4);
    List<Branch> endemic =
        diagram.branches().stream()
            .filter(Branch::isInfected)
            .sorted(
                Comparator.comparingDouble(
                    branch -> branch.points().getFirst().steady().state()[0]))
            .toList();
    double[][] auto = {
      {0.033531086784, 0.14640135124, 2078.8452455, 26.7107349},
      {0.080366062174, 0.036913601681, 1745.0656339, 7.2184049719},
      {2.0660751969, 0.10654754516, 3216.3481293, 3.809434953},
      {0.27105483317, 0.035964901328, 2489.9116713, 5.4587450071}
    };
    Special fold =
        diagram(shipped("roguing-continuous"), "alpha", 0.1, 0.6).specials(FOLD).getFirst();
    List<Point> points =
        endemic.stream()
            .flatMap(branch -> Stream.of(branch.points().getFirst(), branch.points().getLast()))
            .toList();
    assertEquals(auto.length, points.size());
    assertEquals(0.45121980176, fold.value(), 1e-11);
    for (int i = 0; i < auto.length; i++) {
      for (int state = 0; state < 4; state++) {
        assertEquals(auto[i][state], points.get(i).steady().state()[state], 1e-8 * auto[i][state]);
      }
    }
  }

  @Test
  void roguingIsBackwardExactlyWhenItsConditionHolds() {
    SplittableRandom random = new SplittableRandom(3);
    Set<Boolean> seen = new HashSet<>();
    for (int trial = 0; trial < 20; trial++) {
      double alpha = Math.pow(10, random.nextDouble(-3.3, -1.5));
      double mu = 0.12 * 0.12 * 0.015 * (0.002 + alpha) / (0.003 * 0.003 * 0.002);
      boolean backward = 0.12 * alpha / 0.002 > 0.12 + 0.003 + 2 * 0.86 * alpha;
      Diagram diagram =
          diagram(shipped("roguing-continuous").withParameter("mu", mu), "alpha", 0, 1);
      assertOnset(diagram, alpha, backward ? BACKWARD : FORWARD);
      assertEquals(backward, !diagram.specials(FOLD).isEmpty());
      seen.add(backward);
    }
    assertEquals(2, seen.size());
  }

  @Test
  void pulsedRoguingNeverClears() {
    Diagram diagram = diagram(shipped("roguing-pulsed"), "alpha", 0, 1);
    assertOnset(diagram, 0.7829115803, BACKWARD);
    assertSpecials(diagram, FOLD);
    assertClears(diagram);
    assertEquals(3, diagram.branches().size());
    Branch apart = diagram.branches().get(1);
    assertEquals(new Range(0, 1), apart.span());
    assertTrue(apart.points().stream().allMatch(apart::isStableAt));
    assertClose(10.175955095, apart.points().getLast().steady().state()[3]);
  }
}
