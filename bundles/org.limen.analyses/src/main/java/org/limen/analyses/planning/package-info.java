/** The least effort that reaches a goal. */
package org.limen.analyses.planning;
