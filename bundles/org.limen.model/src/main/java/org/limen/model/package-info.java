/**
 * A checked, immutable model and the values that it runs with, and the few basics that every part
 * of Limen shares: the two kinds of failure, progress, number formats and safe file access.
 */
package org.limen.model;
