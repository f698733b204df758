/**
 * Formulas as straight-line programs: a {@link org.limen.solver.code.Tape} to interpret, and a
 * {@link org.limen.solver.code.Kernel} of JVM bytecode for loops. Generated classes are hidden, so
 * they are unloaded with their last user.
 */
package org.limen.solver.code;
