/**
 * Which runs to make: grids, random samples and sample files. A design gives its points one at a
 * time from any position, so that it takes no memory and any stretch of it can be a shard.
 */
package org.limen.ensemble.design;
