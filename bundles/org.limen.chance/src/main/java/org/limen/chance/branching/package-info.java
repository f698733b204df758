/** The branching process of a rare infection, solved with no sampling. */
package org.limen.chance.branching;
