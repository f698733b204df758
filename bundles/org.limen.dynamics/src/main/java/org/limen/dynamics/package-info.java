/**
 * Where a start ends up: {@link org.limen.dynamics.LongRun} gives its {@link
 * org.limen.dynamics.Attractor}.
 */
package org.limen.dynamics;
