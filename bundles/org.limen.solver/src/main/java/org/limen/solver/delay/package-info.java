/** What constant delays need: the recent past of a run, and the times at which its jumps echo. */
package org.limen.solver.delay;
