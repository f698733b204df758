/** Which starts lead to which attractor. */
package org.limen.dynamics.basins;
