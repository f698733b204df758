package org.limen.planning.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.limen.ensemble.output.Horizon;
import org.limen.model.Progress;
import org.limen.planning.control.Transcription.Draft;
import org.limen.planning.optimiser.SmoothProblem;

/**
 * A control problem whose only variables are the times at which bang-bang controls switch. A mesh
 * can only inch a switch along, where these move it freely. The slope by a switch's time is that by
 * the control in a sliver of time beside it.
 */
final class SwitchTimes implements SmoothProblem {
  /** The length of a sliver, as a share of the run. */
  private static final double SLIVER = 1e-9;

  private final Formulation form;
  private final Draft draft;
  private final int[] controls;
  private final Progress progress;
  private final Horizon span;

  /** The listed controls of the draft must be bang-bang, with their level neighbours joined. */
  SwitchTimes(Formulation form, Draft draft, int[] controls, Progress progress) {
    this.form = form;
    this.draft = draft;
    this.controls = controls;
    this.progress = progress;
    span = form.problem.horizon();
  }

  /** The draft's own switches, as shares of the run. */
  double[] start() {
    return Arrays.stream(controls)
        .mapToObj(c -> draft.profiles().get(c).pieces())
        .flatMap(pieces -> pieces.stream().skip(1))
        .mapToDouble(piece -> (piece.from() - span.from()) / (span.to() - span.from()))
        .toArray();
  }

  @Override
  public double[] upper() {
    return Arrays.stream(start()).map(share -> 1).toArray();
  }

  @Override
  public boolean isEquality(int limit) {
    return form.isEquality(limit);
  }

  /** Each level has two intervals: a sliver, and the rest. Switches keep their order. */
  Draft draftAt(double[] point) {
    List<Profile> profiles = new ArrayList<>(draft.profiles());
    double length = span.to() - span.from();
    int next = 0;
    for (int c : controls) {
      List<Profile.Piece> levels = draft.profiles().get(c).pieces();
      List<Profile.Piece> pieces = new ArrayList<>();
      double from = span.from();
      for (int k = 0; k < levels.size(); k++) {
        double value = levels.get(k).first();
        double latest = span.to() - 3 * SLIVER * length * (levels.size() - 1 - k);
        double asked = k + 1 < levels.size() ? span.from() + point[next++] * length : latest;
        double to = Math.min(Math.max(asked, from + 2 * SLIVER * length), latest);
        pieces.addAll(new Profile.Piece(from, to, value, value).cutAt(from + SLIVER * length));
        from = to;
      }
      profiles.set(c, new Profile(pieces));
    }
    return draft.with(profiles);
  }

  @Override
  public Trial at(double[] point) {
    Draft tried = draftAt(point);
    Transcription mesh = new Transcription(form, tried, progress);
    Trial trial = mesh.at(mesh.start());
    return new Trial(
        point,
        trial.cost(),
        trial.limits(),
        (costWeight, limitWeights) -> {
          double[] slopes = trial.slopes().of(costWeight, limitWeights);
          Arrays.setAll(slopes, i -> slopes[i] * mesh.upper()[i]);
          double[] gradient = new double[point.length];
          int next = 0;
          for (int c : controls) {
            List<Profile.Piece> pieces = tried.profiles().get(c).pieces();
            for (int k = 2; k < pieces.size(); k += 2) {
              double rise = Math.signum(pieces.get(k).first() - pieces.get(k - 1).last());
              double share = pieces.get(k).length() / (span.to() - span.from());
              gradient[next++] = -rise * mesh.sumOver(c, k, slopes) / share;
            }
          }
          return gradient;
        });
  }
}
