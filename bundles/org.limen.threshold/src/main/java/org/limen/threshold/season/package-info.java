/** R0 by date: what it would be if the weather and the seasons stayed as they are at one time. */
package org.limen.threshold.season;
