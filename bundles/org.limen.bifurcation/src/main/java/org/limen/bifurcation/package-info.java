/** How steady states, and the long run of a start, change with the parameters. */
package org.limen.bifurcation;
