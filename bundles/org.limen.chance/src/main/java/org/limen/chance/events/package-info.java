/** A model read as random events among whole individuals. */
package org.limen.chance.events;
