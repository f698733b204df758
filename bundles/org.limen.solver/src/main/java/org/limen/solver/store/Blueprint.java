package org.limen.solver.store;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.limen.model.expr.Expr;
import org.limen.solver.code.Kernel;
import org.limen.solver.event.Switch;

/**
 * The formulas that the solver integrates, in terms of the parameters of a {@link Trajectory}.
 *
 * @param rates smooth within a step, as they read the switches' modes
 * @param constants the formula of each parameter that the solver has added for a constant term
 * @param dependents for each state and read, the rates that depend on it; only for a stiff model
 */
public record Blueprint(
    List<Expr.Delayed> reads,
    List<Expr> rates,
    Kernel rateKernel,
    Map<Expr, Expr> constants,
    List<Switch> switches,
    Supplier<int[][]> dependents) {}
