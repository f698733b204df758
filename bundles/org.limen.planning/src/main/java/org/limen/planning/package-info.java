/**
 * The least effort that reaches a goal. A goal becomes a margin, which is above zero just where it
 * is reached; the searches find its edge without assuming that more effort is always better.
 */
package org.limen.planning;
