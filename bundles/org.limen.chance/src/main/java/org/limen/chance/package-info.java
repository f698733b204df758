/** A model as random events among whole individuals: its runs, and the fate of an introduction. */
package org.limen.chance;
