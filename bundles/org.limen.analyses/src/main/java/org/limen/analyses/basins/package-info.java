/** Which start values lead to which outcome. */
package org.limen.analyses.basins;
