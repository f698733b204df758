package org.limen.chance.events;

import java.util.List;
import java.util.Optional;
import org.limen.model.expr.Expr;

/**
 * A fixed delay: each time that one event happens, another is scheduled.
 *
 * @param start the position of the event that begins the wait
 * @param stage where the waiting are counted meanwhile, if anywhere
 */
public record Wait(int start, List<Exit> exits, Optional<Stage> stage) {

  /**
   * One way in which the wait ends.
   *
   * @param event the position of the event that then happens
   * @param share of those who begin, a formula of parameters and the time at which they do
   */
  public record Exit(int event, Expr lag, Expr share) {}

  /**
   * A state whose members all leave after a fixed time, unless they are lost first.
   *
   * @param losses the positions of the events by which they may be
   * @param hazards the rate of each of those for one member, a formula of parameters
   */
  public record Stage(int state, List<Integer> losses, List<Expr> hazards) {}
}
